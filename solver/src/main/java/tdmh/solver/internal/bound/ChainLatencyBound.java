package tdmh.solver.internal.bound;

import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import tdmh.models.NetworkConfig;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandChain;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Period;

/**
 * A lower bound on a chain's latency. From each possible start it gives every stream the next open
 * slots, as many as the stream needs, and ignores all collisions. So it counts the control slots
 * that the chain must wait out. It costs O(slots of the control superframe × slots of the chain).
 */
final class ChainLatencyBound {
  private ChainLatencyBound() {}

  /** {@code leastMs} bounds each stream's own latency. */
  static long leastMs(Instance instance, DemandChain chain, ToLongFunction<Demand> leastMs) {
    Period period = chain.demands().get(0).period();
    if (chain.demands().get(0).deadlineSlots() == 0) {
      return 0;
    }
    int[] slotCounts =
        chain.demands().stream()
            .mapToInt(
                demand ->
                    slotsThatSpan(
                        period, Math.min(leastMs.applyAsLong(demand), demand.spec().deadlineMs())))
            .toArray();
    return IntStream.range(0, period.patternSlots())
        .filter(period::isOpen)
        .mapToLong(first -> latencyMsFrom(first, slotCounts, instance, chain))
        .min()
        .orElseThrow();
  }

  /**
   * Alone, only the order of a stream's slots matters, so a least latency is a least slot count.
   */
  private static int slotsThatSpan(Period period, long leastMs) {
    int slots = 1;
    while (period.leastSpanMs(slots) < leastMs) {
      slots++;
    }
    return slots;
  }

  private static long latencyMsFrom(
      int first, int[] slotCounts, Instance instance, DemandChain chain) {
    NetworkConfig network = instance.network();
    Period period = chain.demands().get(0).period();
    long patternMs = network.slotStartMs(period.patternSlots());
    long readyMs = network.slotStartMs(first);
    for (int slotCount : slotCounts) {
      long skippedMs = readyMs - readyMs % patternMs;
      int slot = instance.firstSlotFrom(readyMs - skippedMs) - 1;
      for (int taken = 0; taken < slotCount; ) {
        taken += period.isOpen(++slot) ? 1 : 0;
      }
      readyMs =
          skippedMs + network.slotStartMs(slot) + network.slotMs() + chain.spec().processingMs();
    }
    return readyMs - chain.spec().processingMs() - network.slotStartMs(first);
  }
}
