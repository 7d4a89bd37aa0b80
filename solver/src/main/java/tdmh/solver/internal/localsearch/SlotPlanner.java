package tdmh.solver.internal.localsearch;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.model.SolveTask;

/**
 * Chooses rising slots for a route by dynamic programming. For a given first slot the choice is the
 * cheapest, and takes O(hops × slots within the deadline). Only a sample of first slots is tried:
 * they are spread over the period, and there are more when the deadline is short.
 */
final class SlotPlanner {
  /** A path of a longer period is planned within a random stretch of about this many slots. */
  private static final int LONGEST_WINDOW_SLOTS = 768;

  /** First slots tried for each deadline's length of the stretch. */
  private static final int STARTS_PER_DEADLINE = 3;

  private static final int STEPS_PER_PLAN = 500;
  private static final int STEPS_PER_START = 30;

  /** A path with what its slots cost. */
  record PricedPath(ScheduledPath path, float cost) {}

  private final SolveTask task;
  private final Instance instance;
  private final Occupancy occupancy;
  private final SlotCosts slotCosts;
  private final SplittableRandom random;
  private float[][] costs = new float[0][0];
  private float[][] totals = new float[0][0];
  private long steps;

  SlotPlanner(SolveTask task, Occupancy occupancy, SplittableRandom random) {
    this.task = task;
    this.occupancy = occupancy;
    this.random = random;
    instance = task.instance();
    slotCosts = new SlotCosts(task, occupancy, random);
  }

  long steps() {
    return steps + slotCosts.steps();
  }

  /**
   * Slots for one more copy beside its {@code siblings}, which stand at least a period after slot
   * 0.
   *
   * @param likelyStart a first slot that is worth trying, or -1
   */
  @Nullable PricedPath plan(
      Demand demand,
      int[] route,
      List<ScheduledPath> siblings,
      int likelyStart,
      InsertionCosts pricing,
      boolean forcing) {
    steps += STEPS_PER_PLAN;
    SlotWindow window = new SlotWindow(demand, route, siblings, pricing);
    if (!window.price(forcing)) {
      return null;
    }
    if (likelyStart >= 0) {
      window.tryStart(Math.floorMod(likelyStart - window.from, demand.period().slots()));
    }
    int reach = instance.lastSlotInTime(demand, 0) + 1;
    int segment = Math.max(1, Math.min(window.starts, reach) / STARTS_PER_DEADLINE);
    if (pricing.spanCostPerMs() > 0) {
      segment = Math.min(segment, Math.max(1, window.starts / 64));
    }
    int segments = (window.starts + segment - 1) / segment;
    int first = random.nextInt(Math.max(1, segments));
    for (int i = 0; i < segments && !window.isUnbeatable(); i++) {
      int from = (first + i) % segments * segment;
      window.tryStart(cheapest(costs[0], from, Math.min(window.starts, from + segment)));
    }
    return window.best;
  }

  private static int cheapest(float[] values, int from, int to) {
    int best = from;
    for (int i = from + 1; i < to; i++) {
      best = values[i] < values[best] ? i : best;
    }
    return best;
  }

  /** The run of slots in which one copy is planned; indices count from {@code from}. */
  private final class SlotWindow {
    private final Demand demand;
    private final int[] route;
    private final List<ScheduledPath> siblings;
    private final InsertionCosts pricing;
    private final int siblingsFirst;
    private final int siblingsLast;
    private final int from;
    private final int starts;
    private final int length;
    private float leastCost;
    private @Nullable PricedPath best;

    SlotWindow(Demand demand, int[] route, List<ScheduledPath> siblings, InsertionCosts pricing) {
      this.demand = demand;
      this.route = route;
      this.siblings = siblings;
      this.pricing = pricing;
      siblingsFirst = Placement.firstSlot(siblings);
      siblingsLast = Placement.lastSlot(siblings);
      int period = demand.period().slots();
      int longest = LONGEST_WINDOW_SLOTS + 8 * route.length;
      int end;
      if (!siblings.isEmpty()) {
        from = Math.max(instance.firstSlotInTime(demand, siblingsLast), siblingsFirst - longest);
        end = Math.min(instance.lastSlotInTime(demand, siblingsFirst), siblingsLast + longest) + 1;
        starts = end - from;
      } else if (period > longest) {
        int window = occupancy.windowSlots(demand.period());
        from = period + random.nextInt(window == period ? period : Math.max(1, window - longest));
        end = from + longest;
        starts = longest;
      } else {
        from = period;
        end = instance.lastSlotInTime(demand, 2 * period - 1) + 1;
        starts = period;
      }
      length = Math.max(starts, end - from);
    }

    /** Fills the cost of every hop in every slot; false if some hop has no slot at all. */
    boolean price(boolean forcing) {
      if (length < route.length) {
        return false;
      }
      if (costs.length < route.length || costs[0].length < length) {
        int rows = Math.max(costs.length, route.length);
        costs = new float[rows][Math.max(length, costs.length == 0 ? 0 : costs[0].length)];
        totals = new float[rows][costs[0].length];
      }
      int once = Math.min(length, demand.period().slots());
      for (int hop = 0; hop < route.length && leastCost < SlotCosts.NEVER; hop++) {
        float[] row = costs[hop];
        leastCost += slotCosts.fill(row, from, once, route[hop], demand, pricing, forcing);
        chargeMoves(row, route[hop], once);
        keepClearOfSiblings(row, route[hop], once);
        for (int done = once; done < length; done += once) {
          System.arraycopy(row, 0, row, done, Math.min(once, length - done));
        }
      }
      return leastCost < SlotCosts.NEVER;
    }

    private void chargeMoves(float[] row, int arc, int count) {
      if (pricing.moveCost() > 0 && task.previous().isEstablished(demand)) {
        boolean known = task.previous().used(demand, arc);
        for (int i = 0; i < count; i++) {
          row[i] += known && task.previous().had(demand, arc, from + i) ? 0 : pricing.moveCost();
        }
      }
    }

    private void keepClearOfSiblings(float[] row, int arc, int count) {
      for (ScheduledPath sibling : siblings) {
        for (int hop = 0; hop < sibling.hops(); hop++) {
          int i = Math.floorMod(sibling.slot(hop) - from, demand.period().slots());
          if (i < count && task.conflicts().conflict(arc, sibling.arc(hop))) {
            row[i] = SlotCosts.NEVER;
          }
        }
      }
    }

    boolean isUnbeatable() {
      return best != null
          && best.cost
              <= leastCost + pricing.spanCostPerMs() * route.length * instance.network().slotMs();
    }

    void tryStart(int start) {
      if (start >= starts || costs[0][start] == SlotCosts.NEVER) {
        return;
      }
      int end = Math.min(length, instance.lastSlotInTime(demand, from + start) - from + 1);
      if (best != null && pricing.spanCostPerMs() > 0) {
        double affordableSlots =
            (best.cost - leastCost) / pricing.spanCostPerMs() / instance.network().slotMs();
        end = (int) Math.min(end, start + affordableSlots + 1);
      }
      if (end - start < route.length) {
        return;
      }
      Arrays.fill(totals[0], start, end, SlotCosts.NEVER);
      totals[0][start] = costs[0][start];
      for (int hop = 1; hop < route.length; hop++) {
        extend(totals[hop - 1], costs[hop], totals[hop], start, end);
      }
      steps += (long) route.length * (end - start) + STEPS_PER_START;
      finish(start, end);
    }

    private void extend(float[] before, float[] cost, float[] after, int start, int end) {
      float cheapestEarlier = SlotCosts.NEVER;
      for (int i = start; i < end; i++) {
        after[i] = cheapestEarlier + cost[i];
        if (before[i] < cheapestEarlier) {
          cheapestEarlier = before[i];
        }
      }
    }

    private void finish(int start, int end) {
      float[] last = totals[route.length - 1];
      for (int i = start; pricing.spanCostPerMs() > 0 && i < end; i++) {
        if (last[i] < SlotCosts.NEVER) {
          last[i] +=
              pricing.spanCostPerMs()
                  * (float)
                      instance
                          .network()
                          .spanMs(
                              Math.min(from + start, siblingsFirst),
                              Math.max(from + i, siblingsLast));
        }
      }
      int at = cheapest(last, start, end);
      float cost = last[at];
      if (cost < (best == null ? SlotCosts.NEVER : best.cost)) {
        int[] slots = new int[route.length];
        slots[route.length - 1] = from + at;
        for (int hop = route.length - 2; hop >= 0; hop--) {
          at = cheapest(totals[hop], start, at);
          slots[hop] = from + at;
        }
        best = new PricedPath(new ScheduledPath(route, slots), cost);
      }
    }
  }
}
