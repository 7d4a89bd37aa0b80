package tdmh.mac.internal.wire;

/**
 * How many of a neighbour's latest uplink turns a node missed.
 *
 * @param turns a power of two in a report
 */
public record TurnCounts(int turns, int misses) {
  public static final TurnCounts NONE = new TurnCounts(0, 0);
  public static final int FEWEST_TURNS = 16;
  public static final int MOST_TURNS = 1_024;

  public TurnCounts plus(TurnCounts other) {
    return new TurnCounts(turns + other.turns, misses + other.misses);
  }
}
