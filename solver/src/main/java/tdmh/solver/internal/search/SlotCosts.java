package tdmh.solver.internal.search;

import java.util.SplittableRandom;
import tdmh.solver.internal.core.Demand;
import tdmh.solver.internal.core.Mesh;
import tdmh.solver.internal.core.Period;
import tdmh.solver.internal.core.Task;

/** What each slot would cost one hop: whom it pushes aside, and how much room it newly bars. */
final class SlotCosts {
  static final float NEVER = Float.POSITIVE_INFINITY;

  /** Only so many free slots of a hop are priced; the others count as sharing nothing. */
  private static final int PRICED_SLOTS = 12;

  private static final int SAMPLED_REPETITIONS = 2;
  private static final float OVERRULE = 0.3f;

  private final Task task;
  private final Mesh mesh;
  private final Occupancy occupancy;
  private final SplittableRandom random;
  private final float[] periodShares;
  private int[] freeAt = new int[0];
  private long steps;

  SlotCosts(Task task, Occupancy occupancy, SplittableRandom random) {
    this.task = task;
    this.occupancy = occupancy;
    this.random = random;
    mesh = task.mesh();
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
      float[] costs, int from, int count, int arc, Demand demand, Tariff tariff, boolean forcing) {
    Period period = demand.period();
    if (freeAt.length < count) {
      freeAt = new int[count];
    }
    float unshared = 0;
    for (int node : mesh.earshot(mesh.head(arc))) {
      unshared += tariff.rowPrices()[Occupancy.sendRow(node)];
    }
    for (int node : mesh.earshot(mesh.tail(arc))) {
      unshared += tariff.rowPrices()[Occupancy.receiveRow(node)];
    }
    int free = 0;
    float least = NEVER;
    for (int i = 0, slot = from % period.slots();
        i < count;
        i++, slot = slot + 1 == period.slots() ? 0 : slot + 1) {
      float cost = NEVER;
      if (occupancy.isOpen(period, slot)) {
        int penalty = occupancy.penalty(arc, period, slot);
        if (penalty == 0) {
          freeAt[free++] = i;
          cost = unshared;
        } else if (forcing) {
          cost = unshared + OVERRULE * (penalty + random.nextFloat());
        }
      }
      costs[i] = cost;
      least = cost < least ? cost : least;
    }
    steps += 2L * count;
    for (int pick = 0; unshared > 0 && pick < Math.min(free, PRICED_SLOTS); pick++) {
      int drawn = pick + random.nextInt(free - pick);
      int i = freeAt[drawn];
      freeAt[drawn] = freeAt[pick];
      costs[i] = newlyBarred(arc, period, from + i, tariff.rowPrices());
      least = Math.min(least, costs[i]);
    }
    return least;
  }

  /** Room taken from hops of every period, each weighted by its share of the traffic. */
  private float newlyBarred(int arc, Period period, int slot, float[] rowPrices) {
    float cost = 0;
    for (Period other : task.instance().periods()) {
      int common = occupancy.commonSlots(period, other);
      float price = 0;
      int samples = 0;
      for (int at = slot % common;
          at < other.slots() && samples < SAMPLED_REPETITIONS;
          at += common) {
        price +=
            occupancy.isOpen(other, at) ? occupancy.newlyBarredPrice(arc, other, at, rowPrices) : 0;
        samples++;
      }
      cost += periodShares[other.index()] * price / samples;
      steps += 2L * samples * mesh.earshot(mesh.head(arc)).length;
    }
    return cost;
  }
}
