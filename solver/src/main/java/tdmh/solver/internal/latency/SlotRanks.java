package tdmh.solver.internal.latency;

import java.util.Arrays;
import java.util.stream.IntStream;
import tdmh.models.NetworkConfig;
import tdmh.solver.internal.model.Period;

/**
 * Numbers the open slots of a period from 0, on through later periods. That number is a slot's
 * rank. Adding the same to the ranks of a stream's hops keeps their order and avoids control slots.
 */
final class SlotRanks {
  private final int periodSlots;
  private final int periodMs;
  private final int[] slots;
  private final int[] slotsOfTwoPeriods;
  private final int[] ranks;
  private final int[] startsMs;
  private final int[] slotStartsMs;

  SlotRanks(Period period, NetworkConfig network) {
    periodSlots = period.slots();
    periodMs = (int) network.slotStartMs(periodSlots);
    slots = IntStream.range(0, periodSlots).filter(period::isOpen).toArray();
    slotsOfTwoPeriods = IntStream.concat(Arrays.stream(slots), Arrays.stream(slots)).toArray();
    ranks = new int[periodSlots];
    for (int slot = 1; slot < periodSlots; slot++) {
      ranks[slot] = ranks[slot - 1] + (period.isOpen(slot - 1) ? 1 : 0);
    }
    slotStartsMs =
        IntStream.range(0, periodSlots).map(slot -> (int) network.slotStartMs(slot)).toArray();
    startsMs = Arrays.stream(slots).map(slot -> slotStartsMs[slot]).toArray();
  }

  /**
   * The open slots of two periods, each counted within its period. The array must not be changed.
   */
  int[] slotsOfTwoPeriods() {
    return slotsOfTwoPeriods;
  }

  int periodMs() {
    return periodMs;
  }

  /** For every slot of the period, open or not. The array must not be changed. */
  int[] slotStartsMs() {
    return slotStartsMs;
  }

  /** How many one period has. */
  int count() {
    return slots.length;
  }

  /** The rank of the first open slot from this one on. */
  int rank(int slot) {
    return Math.floorDiv(slot, periodSlots) * slots.length
        + ranks[Math.floorMod(slot, periodSlots)];
  }

  int slot(int rank) {
    return Math.floorDiv(rank, slots.length) * periodSlots
        + slots[Math.floorMod(rank, slots.length)];
  }

  long startMs(int rank) {
    return rank >= 0 && rank < slots.length
        ? startsMs[rank]
        : (long) Math.floorDiv(rank, slots.length) * periodMs
            + startsMs[Math.floorMod(rank, slots.length)];
  }
}
