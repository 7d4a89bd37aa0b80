package tdmh.verifier.internal.bound;

import java.util.List;
import tdmh.models.NetworkConfig;

/** The least time that streams of one period take, if each needs some number of open slots. */
final class LatencyFloor {
  private final NetworkConfig network;
  private final int patternSlots;
  private final int[] open;
  private final WorkMeter work;

  LatencyFloor(NetworkConfig network, int periodMs, WorkMeter work) {
    this.network = network;
    this.work = work;
    OpenSlots slots = OpenSlots.ofPeriod(network, periodMs);
    patternSlots = slots.patternSlots();
    work.spend(patternSlots);
    open = slots.inPattern();
  }

  /**
   * Tries every start. Each stream takes the next open slots, {@code processingMs} or more after
   * the one before it has ended.
   */
  long leastMs(List<Integer> slotCounts, int processingMs) {
    work.spend((long) open.length * slotCounts.size());
    long leastMs = Long.MAX_VALUE;
    for (int first = 0; first < open.length; first++) {
      long readyMs = startMs(first);
      long endMs = readyMs;
      for (int slots : slotCounts) {
        endMs = startMs(firstFrom(readyMs) + slots - 1) + network.slotMs();
        readyMs = endMs + processingMs;
      }
      leastMs = Math.min(leastMs, endMs - startMs(first));
    }
    return leastMs;
  }

  /** The rank of the first open slot that starts no earlier, by binary search in one pattern. */
  private long firstFrom(long ms) {
    long low = ms / network.slotStartMs(patternSlots) * open.length;
    long high = low + open.length;
    while (low < high) {
      long middle = (low + high) / 2;
      if (startMs(middle) < ms) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private long startMs(long rank) {
    return network.slotStartMs(
        rank / open.length * patternSlots + open[(int) (rank % open.length)]);
  }
}
