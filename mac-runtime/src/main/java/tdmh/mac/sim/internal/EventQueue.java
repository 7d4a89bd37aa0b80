package tdmh.mac.sim.internal;

import java.util.Arrays;
import tdmh.mac.internal.time.FrameTiming;

/**
 * The next event of each station, in a tournament tree: reading the earliest takes constant time,
 * and changing one logarithmic time. Ties go to the lower index, which keeps runs repeatable.
 */
public final class EventQueue {
  /** Later than any simulation lasts, and small enough to share a number with an index. */
  static final long NEVER = Long.MAX_VALUE / FrameTiming.MAX_NODES;

  private static final int INDEX_BITS = Integer.numberOfTrailingZeros(FrameTiming.MAX_NODES);

  private final int leaves;

  /** Each entry is a time followed by a station's index, so that a match needs no branch. */
  private final long[] tree;

  public EventQueue(int stations) {
    leaves = Integer.highestOneBit(2 * Math.max(2, stations) - 1);
    tree = new long[2 * leaves];
    Arrays.fill(tree, NEVER << INDEX_BITS);
  }

  void set(int station, long atNanos) {
    long winner = (Math.min(atNanos, NEVER) << INDEX_BITS) | station;
    for (int at = leaves + station; at > 1; at >>= 1) {
      tree[at] = winner;
      long lead = tree[at ^ 1] - winner;
      winner += lead & (lead >> (Long.SIZE - 1));
    }
    tree[1] = winner;
  }

  public int first() {
    return (int) tree[1] & (FrameTiming.MAX_NODES - 1);
  }

  public long firstNanos() {
    return tree[1] >> INDEX_BITS;
  }
}
