package tdmh.mac.sim.internal;

import java.util.Arrays;

/**
 * The next event of each station, in a tournament tree: reading the earliest takes constant time,
 * and changing one logarithmic time. Ties go to the lower index, which keeps runs repeatable.
 */
public final class EventQueue {
  static final long NEVER = Long.MAX_VALUE;

  private final int leaves;
  private final long[] nanos;
  private final int[] winners;

  public EventQueue(int stations) {
    leaves = Integer.highestOneBit(2 * Math.max(2, stations) - 1);
    nanos = new long[leaves];
    winners = new int[2 * leaves];
    Arrays.fill(nanos, NEVER);
    for (int at = 2 * leaves - 1; at > 0; at--) {
      winners[at] = at >= leaves ? at - leaves : winners[2 * at];
    }
  }

  void set(int station, long atNanos) {
    nanos[station] = atNanos;
    for (int at = (leaves + station) / 2; at > 0; at /= 2) {
      int left = winners[2 * at];
      int right = winners[2 * at + 1];
      winners[at] = nanos[left] <= nanos[right] ? left : right;
    }
  }

  public int first() {
    return winners[1];
  }

  public long firstNanos() {
    return nanos[winners[1]];
  }
}
