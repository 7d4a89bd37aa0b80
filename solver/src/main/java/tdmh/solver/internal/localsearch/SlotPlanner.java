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
 * they are spread over the period, and there are more when the deadline is short. Each hop then
 * gets the channel offset that its slot was priced for.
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
   * Slots and offsets for one more path.
   *
   * @param likelyStart a first slot that is worth trying, or -1
   */
  @Nullable PricedPath plan(
      PathInsertion path, int[] route, int likelyStart, InsertionCosts pricing) {
    steps += STEPS_PER_PLAN;
    Demand demand = path.stream().demand();
    SlotWindow window = new SlotWindow(path, route, pricing);
    if (!window.price()) {
      return null;
    }
    if (likelyStart >= 0) {
      window.tryStart(Math.floorMod(likelyStart - window.from, demand.period().slots()));
    }
    int reach = instance.lastSlotBy(path.stream().window().maxSpanMs()) + 1;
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
    PricedPath best = window.best;
    return best == null || task.conflicts().offsetCount() == 1 ? best : withOffsets(best, path);
  }

  private static PricedPath withOffsets(PricedPath priced, PathInsertion path) {
    int[] arcs = priced.path.arcs();
    int[] slots = new int[arcs.length];
    int[] offsets = new int[arcs.length];
    Arrays.setAll(slots, priced.path::slot);
    Arrays.setAll(offsets, hop -> path.offset(arcs[hop], slots[hop]));
    return new PricedPath(new ScheduledPath(arcs, slots, offsets), priced.cost);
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
    private final PathInsertion path;
    private final Insertion stream;
    private final Demand demand;
    private final int[] route;
    private final InsertionCosts pricing;

    /** The stream's span, or its chain's wait, already runs from and to these slots. */
    private final int spanFirst;

    private final int spanLast;
    private final int from;
    private final int starts;
    private final int length;
    private float leastCost;
    private @Nullable PricedPath best;

    SlotWindow(PathInsertion path, int[] route, InsertionCosts pricing) {
      this.path = path;
      this.route = route;
      this.pricing = pricing;
      stream = path.stream();
      demand = stream.demand();
      TimeWindow offered = stream.window();
      int siblingsFirst = Placement.firstSlot(path.siblings());
      int siblingsLast = Placement.lastSlot(path.siblings());
      spanFirst = Math.min(siblingsFirst, offered.waitFrom());
      spanLast = Math.max(siblingsLast, offered.waitUntil());
      int period = demand.period().slots();
      int longest = LONGEST_WINDOW_SLOTS + 8 * route.length;
      int end;
      if (!path.siblings().isEmpty()) {
        from = Math.max(stream.firstSlotInTime(siblingsLast), siblingsFirst - longest);
        end = Math.min(stream.lastSlotInTime(siblingsFirst), siblingsLast + longest) + 1;
        starts = end - from;
      } else if (offered.isBounded()) {
        starts = Math.min(longest, offered.lastSlot() + 1 - offered.firstSlot());
        from =
            offered.waitFrom() == offered.firstSlot()
                ? offered.firstSlot()
                : offered.lastSlot() + 1 - starts;
        end = from + starts;
      } else if (period > longest) {
        int window = occupancy.windowSlots(demand.period());
        from = period + random.nextInt(window == period ? period : Math.max(1, window - longest));
        end = from + longest;
        starts = longest;
      } else {
        from = period;
        end = stream.lastSlotInTime(2 * period - 1) + 1;
        starts = period;
      }
      length = Math.max(starts, end - from);
    }

    /** Fills the cost of every hop in every slot; false if some hop has no slot at all. */
    boolean price() {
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
        float least =
            slotCosts.fill(row, from, once, route[hop], demand, pricing, stream.forcing());
        chargeMoves(row, route[hop], once);
        least = Math.min(least, repriceBeside(path.siblings(), row, route[hop], once));
        repriceBeside(stream.groupPaths(), row, route[hop], once);
        leastCost += least;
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
          row[i] += known && isUnmoved(arc, from + i, row[i]) ? 0 : pricing.moveCost();
        }
      }
    }

    private boolean isUnmoved(int arc, int slot, float cost) {
      return cost < SlotCosts.NEVER
          && task.previous()
              .had(
                  demand,
                  arc,
                  slot,
                  task.conflicts().offsetCount() == 1 ? 0 : path.offset(arc, slot));
    }

    /**
     * Corrects the slots that paths of the same group use, which the occupancy does not know. There
     * a hop is barred, needs another offset, or shares a frame.
     *
     * @return the least cost of a shared frame
     */
    private float repriceBeside(List<ScheduledPath> others, float[] row, int arc, int count) {
      float least = SlotCosts.NEVER;
      for (ScheduledPath other : others) {
        for (int hop = 0; hop < other.hops(); hop++) {
          int i = Math.floorMod(other.slot(hop) - from, demand.period().slots());
          if (i >= count
              || row[i] == SlotCosts.NEVER
              || !task.conflicts().conflict(arc, other.arc(hop))) {
            continue;
          }
          int offset = path.offset(arc, from + i);
          if (offset == PathInsertion.NO_OFFSET) {
            row[i] = SlotCosts.NEVER;
            continue;
          }
          float ejecting = SlotCosts.COST_PER_PENALTY * path.penalty(arc, from + i, offset);
          double saving = path.saving(arc, from + i, offset) * pricing.routes().arcCost(arc);
          if (saving > 0) {
            boolean moves = task.previous().isEstablished(demand) && !isUnmoved(arc, from + i, 0);
            row[i] = ejecting - (float) saving + (moves ? pricing.moveCost() : 0);
            least = Math.min(least, row[i]);
          } else {
            row[i] = Math.max(row[i], ejecting);
          }
        }
      }
      return least;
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
      int end = Math.min(length, stream.lastSlotInTime(from + start) - from + 1);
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
                          .spanMs(Math.min(from + start, spanFirst), Math.max(from + i, spanLast));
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
