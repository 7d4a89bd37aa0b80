package tdmh.solver.internal.packing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.ConflictModel;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.RoutingGraph;
import tdmh.solver.internal.model.ScheduledPath;

/**
 * Chooses the route and the slots of one path together, by dynamic programming over a {@link
 * RouteCorridor}. A hop costs its penalty, its arc's price, and the {@link FreeRowValues} if the
 * plan has any. It takes O(arcs of the corridor × slots of the period), in loops that the compiler
 * can vectorise.
 */
final class CorridorSearch {
  private static final int UNREACHED = 1 << 29;
  private static final int GREATEST_PRICE_COST = 1 << 22;
  private static final int NOISE_LENGTH = 1 << 12;

  /** Each hop's cost is raised by less than this, at random, to break ties. */
  static final int NOISE = 4;

  private final Instance instance;
  private final ConflictModel conflicts;
  private final CollidingPlan plan;
  private final PackingPrices prices;
  private final RouteCorridor corridor;
  private final SplittableRandom random;
  private final int longestPeriodSlots;
  private final int[] noise;

  /** By rank and slot of the period, the least cost of a path whose last hop is in that slot. */
  private final List<int[]> arrivals = new ArrayList<>();

  /** Likewise, the least cost of being ready to send in that slot. */
  private final List<int[]> departures = new ArrayList<>();

  private final int[] noiseStarts;
  private double costPerPrice;
  private long steps;

  CorridorSearch(
      Instance instance, CollidingPlan plan, PackingPrices prices, SplittableRandom random) {
    this.instance = instance;
    this.plan = plan;
    this.prices = prices;
    this.random = random;
    conflicts = instance.conflicts();
    corridor = new RouteCorridor(instance.mesh(), random);
    longestPeriodSlots = instance.periods().stream().mapToInt(Period::slots).max().orElse(0);
    noise = random.ints(NOISE_LENGTH + longestPeriodSlots, 0, NOISE).toArray();
    noiseStarts = new int[instance.mesh().nodeCount()];
  }

  long steps() {
    return steps + corridor.steps();
  }

  /**
   * Sets what a hop of price 1 costs, as the weight of a path that it could collide with instead.
   */
  void weighPrices(double weight) {
    costPerPrice = CollidingPlan.COLLISION_COST_PER_WEIGHT * weight;
  }

  /** What the path would cost, while it is not in the plan. */
  long cost(Demand demand, ScheduledPath path) {
    long cost = 0;
    for (int hop = 0; hop < path.hops(); hop++) {
      int arc = path.arc(hop);
      int slot = path.slot(hop) % demand.period().slots();
      cost += hopCost(arc, demand, slot);
      cost += rowValue(conflicts.rowsBlockedBySender(arc), demand, slot);
      cost += rowValue(conflicts.rowsBlockedByReceiver(arc), demand, slot);
    }
    return cost;
  }

  /**
   * The cheapest path within the deadline of a stream that starts in {@code firstSlot}, if any.
   *
   * @param partner a route from which it must be spatially apart, or an empty one
   */
  @Nullable ScheduledPath find(Demand demand, int firstSlot, int[] partner) {
    if (!corridor.build(demand.graph(), prices.routes(), partner)) {
      return null;
    }
    while (arrivals.size() < corridor.size()) {
      arrivals.add(new int[longestPeriodSlots]);
      departures.add(new int[longestPeriodSlots]);
    }
    int period = demand.period().slots();
    int length = Math.min(period, instance.lastSlotInTime(demand, firstSlot) - firstSlot + 1);
    int start = firstSlot % period;
    int unwrapped = Math.min(length, period - start);
    Arrays.fill(departures.get(0), 0, period, 0);
    int least = UNREACHED;
    for (int rank = 1; rank < corridor.size(); rank++) {
      addRowValues(departures.get(rank - 1), sendingRows(demand, rank - 1), demand);
      arrive(demand, rank);
      noiseStarts[rank] = random.nextInt(NOISE_LENGTH);
      least =
          depart(rank, 0, length - unwrapped, depart(rank, start, start + unwrapped, UNREACHED));
      steps += length;
    }
    return least < PenaltyTable.CLOSED ? traceBack(demand, least, firstSlot + length) : null;
  }

  private void arrive(Demand demand, int rank) {
    RoutingGraph graph = demand.graph();
    int[][] penalties = plan.penalties().of(demand.period());
    int[] arrival = arrivals.get(rank);
    Arrays.fill(arrival, 0, demand.period().slots(), UNREACHED);
    for (int arc : graph.arcsIn(corridor.vertex(rank))) {
      int from = corridor.rankOfTail(graph, arc);
      if (from < rank) {
        int[] sending = penalties[conflicts.senderRow(arc)];
        int[] receiving = penalties[conflicts.receiverRow(arc)];
        relax(arrival, departures.get(from), sending, receiving, priceCost(arc));
        steps += 20 + sending.length / 4;
      }
    }
    addRowValues(arrival, receivingRows(demand, rank), demand);
  }

  /** Takes the minimum without a branch, so that the loop is vectorised. */
  private static void relax(int[] arrival, int[] from, int[] sending, int[] receiving, int price) {
    for (int slot = 0; slot < sending.length; slot++) {
      int gain = from[slot] + price + sending[slot] + receiving[slot] - arrival[slot];
      arrival[slot] += gain & (gain >> 31);
    }
  }

  /** Carries the least cost of an earlier arrival through some slots, and returns it. */
  private int depart(int rank, int from, int to, int leastBefore) {
    int[] arrival = arrivals.get(rank);
    int[] departure = departures.get(rank);
    int noiseStart = noiseStarts[rank];
    int least = leastBefore;
    for (int slot = from; slot < to; slot++) {
      departure[slot] = least;
      least = Math.min(least, arrival[slot] + noise[noiseStart + slot]);
    }
    return least;
  }

  private ScheduledPath traceBack(Demand demand, int least, int endSlot) {
    int period = demand.period().slots();
    int[] arcs = new int[corridor.size()];
    int[] slots = new int[arcs.length];
    int hop = arcs.length;
    int cost = least;
    int slot = endSlot;
    int at = endSlot % period;
    for (int rank = corridor.size() - 1; rank > 0; ) {
      int[] arrival = arrivals.get(rank);
      do {
        slot--;
        at = (at == 0 ? period : at) - 1;
      } while (arrival[at] + noise[noiseStarts[rank] + at] != cost);
      arcs[--hop] = arcInto(demand, rank, at);
      slots[hop] = slot;
      rank = corridor.rankOfTail(demand.graph(), arcs[hop]);
      cost = departures.get(rank)[at] - rowValue(sendingRows(demand, rank), demand, at);
    }
    return new ScheduledPath(
        Arrays.copyOfRange(arcs, hop, arcs.length), Arrays.copyOfRange(slots, hop, slots.length));
  }

  private int arcInto(Demand demand, int rank, int slot) {
    int best = -1;
    int least = Integer.MAX_VALUE;
    for (int arc : demand.graph().arcsIn(corridor.vertex(rank))) {
      int from = corridor.rankOfTail(demand.graph(), arc);
      int cost = from < rank ? departures.get(from)[slot] + hopCost(arc, demand, slot) : least;
      best = cost < least ? arc : best;
      least = Math.min(least, cost);
    }
    return best;
  }

  private int hopCost(int arc, Demand demand, int slot) {
    return priceCost(arc) + plan.penalties().penalty(arc, demand.period(), slot);
  }

  private int priceCost(int arc) {
    return (int) Math.min(GREATEST_PRICE_COST, costPerPrice * prices.routes().arcCost(arc));
  }

  /** Where gateways make one vertex, the first of them stands for all. */
  private int[] sendingRows(Demand demand, int rank) {
    return conflicts.rowsBlockedBySender(demand.graph().arcsOut(corridor.vertex(rank))[0]);
  }

  private int[] receivingRows(Demand demand, int rank) {
    return conflicts.rowsBlockedByReceiver(demand.graph().arcsIn(corridor.vertex(rank))[0]);
  }

  private void addRowValues(int[] costs, int[] rows, Demand demand) {
    FreeRowValues values = plan.freeRows();
    if (values != null) {
      values.addTo(costs, rows, demand.period());
    }
  }

  private int rowValue(int[] rows, Demand demand, int slot) {
    FreeRowValues values = plan.freeRows();
    return values == null ? 0 : values.valueOf(rows, demand.period(), slot);
  }
}
