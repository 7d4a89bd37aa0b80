package tdmh.solver.internal.portfolio;

/**
 * Decides when every second worker abandons the best plan and starts from an empty one. An early
 * choice, such as where the short periods lie, can be too deep for any ejection chain to undo.
 */
final class RestartPolicy {
  /** A fresh search of more streams needs more rounds to catch up. */
  private static final int STREAMS_PER_ROUND = 100;

  /** What every second worker does in a round. */
  enum Move {
    FOLLOW_BEST,
    START_AFRESH,
    GO_ON_ALONE
  }

  private final int leastRounds;
  private long weight = -1;
  private long rounds;
  private long roundOfLastGain;
  private long roundsLeftAlone;
  private int starts;

  RestartPolicy(int streams) {
    leastRounds = 1 + streams / STREAMS_PER_ROUND;
  }

  /** The search has stalled once it has gone on for twice as long as it took to find the best. */
  Move nextRound(long bestWeight) {
    rounds++;
    if (bestWeight > weight) {
      weight = bestWeight;
      roundOfLastGain = rounds;
      roundsLeftAlone = 0;
    }
    if (rounds < 2 * roundOfLastGain + leastRounds) {
      return Move.FOLLOW_BEST;
    }
    if (roundsLeftAlone-- > 0) {
      return Move.GO_ON_ALONE;
    }
    // Lengths of 1, 2, 1, 4, 1, 2, 1, 8 give short and long tries equal time.
    roundsLeftAlone = (long) leastRounds * Integer.lowestOneBit(++starts) - 1;
    return Move.START_AFRESH;
  }
}
