package tdmh.solver.internal.localsearch;

import java.util.Arrays;
import java.util.SplittableRandom;
import tdmh.solver.internal.model.ConflictModel;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.SolveTask;

/**
 * Prices each slot for one hop. A free slot costs the capacity that the hop would newly block for
 * others. A taken slot also costs a penalty for the streams that would be ejected.
 */
final class SlotCosts {
  static final float NEVER = Float.POSITIVE_INFINITY;

  /** Only so many free slots of a hop are priced; the others count as sharing nothing. */
  private static final int PRICED_SLOTS = 24;

  private static final int SAMPLED_REPETITIONS = 2;

  /** The cost of a unit of penalty; a typical hop that shares nothing costs 1. */
  static final float COST_PER_PENALTY = 0.3f;

  private final SolveTask task;
  private final ConflictModel conflicts;
  private final Occupancy occupancy;
  private final SplittableRandom random;
  private final float[] periodShares;
  private int[] freeAt = new int[0];
  private long steps;

  SlotCosts(SolveTask task, Occupancy occupancy, SplittableRandom random) {
    this.task = task;
    this.occupancy = occupancy;
    this.random = random;
    conflicts = task.conflicts();
    periodShares = new float[task.instance().periods().size()];
    double total = task.demands().stream().mapToDouble(Demand::repetitions).sum();
    for (Demand demand : task.demands()) {
      periodShares[demand.period().index()] += (float) (demand.repetitions() / total);
    }
  }

  long steps() {
    return steps;
  }

  /**
   * Fills {@code costs[i]} for slot {@code from + i}, for {@code count} slots of at most one
   * period.
   *
   * @return the least of them
   */
  float fill(
      float[] costs,
      int from,
      int count,
      int arc,
      Demand demand,
      InsertionCosts pricing,
      boolean forcing) {
    Period period = demand.period();
    if (freeAt.length < count) {
      freeAt = new int[count];
    }
    float unshared = pricing.unsharedPrice(conflicts, task.mesh(), arc);
    Arrays.fill(costs, 0, count, NEVER);
    int free = 0;
    float least = NEVER;
    for (int done = 0; done < count; ) {
      // One word of the bitsets at a time, or what is left of it within the period and the count.
      int slot = (from + done) % period.slots();
      int length =
          Math.min(Long.SIZE - slot % Long.SIZE, Math.min(count - done, period.slots() - slot));
      long inRun = -1L >>> (Long.SIZE - length);
      long freeBits = (occupancy.freeSlots(arc, period, slot / Long.SIZE) >>> slot) & inRun;
      long takenBits =
          forcing
              ? (occupancy.openSlots(period, slot / Long.SIZE) >>> slot) & inRun & ~freeBits
              : 0;
      for (; freeBits != 0; freeBits &= freeBits - 1) {
        freeAt[free] = done + Long.numberOfTrailingZeros(freeBits);
        costs[freeAt[free++]] = unshared;
      }
      for (; takenBits != 0; takenBits &= takenBits - 1) {
        int bit = Long.numberOfTrailingZeros(takenBits);
        float cost =
            unshared
                + COST_PER_PENALTY
                    * (occupancy.leastPenalty(arc, period, slot + bit) + random.nextFloat());
        costs[done + bit] = cost;
        least = cost < least ? cost : least;
      }
      done += length;
    }
    least = free > 0 ? unshared : least;
    steps += 2L * count;
    for (int pick = 0; unshared > 0 && pick < Math.min(free, PRICED_SLOTS); pick++) {
      int drawn = pick + random.nextInt(free - pick);
      int i = freeAt[drawn];
      freeAt[drawn] = freeAt[pick];
      costs[i] = newlyBlocked(arc, period, from + i, pricing.rowPrices());
      least = Math.min(least, costs[i]);
    }
    return least;
  }

  /** Room taken from hops of every period, each weighted by its share of the traffic. */
  private float newlyBlocked(int arc, Period period, int slot, float[] rowPrices) {
    int offset = occupancy.cheapestOffset(arc, period, slot % period.slots());
    float cost = 0;
    for (Period other : task.instance().periods()) {
      int common = occupancy.commonSlots(period, other);
      float price = 0;
      int samples = 0;
      for (int at = slot % common;
          at < other.slots() && samples < SAMPLED_REPETITIONS;
          at += common) {
        price +=
            occupancy.isOpen(other, at)
                ? occupancy.newlyBlockedPrice(arc, offset, other, at, rowPrices)
                : 0;
        samples++;
      }
      cost += periodShares[other.index()] * price / samples;
      steps += 2L * samples * conflicts.rowsBlockedByReceiver(arc).length;
    }
    return cost;
  }
}
