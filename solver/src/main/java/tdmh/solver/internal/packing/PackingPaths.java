package tdmh.solver.internal.packing;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.ConflictModel;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.overlap.Corridor;
import tdmh.solver.internal.overlap.CorridorPool;
import tdmh.solver.internal.overlap.CorridorSearch;
import tdmh.solver.internal.overlap.CorridorWidth;
import tdmh.solver.internal.overlap.PathCosts;
import tdmh.solver.internal.overlap.PenaltyTable;

/**
 * Finds the cheapest path for a {@link CollidingPlan}. A hop costs its penalty, its arc's price,
 * and the {@link FreeRowValues} if the plan has any.
 */
final class PackingPaths {
  /** Each hop's cost is raised by less than this, at random, to break ties. */
  static final int NOISE = 4;

  private static final CorridorWidth WIDTH = new CorridorWidth(26, 0, 0.7);
  private static final int GREATEST_PRICE_COST = 1 << 22;

  private final Instance instance;
  private final ConflictModel conflicts;
  private final CollidingPlan plan;
  private final PackingPrices prices;
  private final CorridorPool corridors;
  private final CorridorSearch search;
  private double costPerPrice;

  PackingPaths(
      Instance instance, CollidingPlan plan, PackingPrices prices, SplittableRandom random) {
    this.instance = instance;
    this.plan = plan;
    this.prices = prices;
    conflicts = instance.conflicts();
    corridors = new CorridorPool(instance, WIDTH, random);
    search = new CorridorSearch(instance, plan.penalties(), random);
  }

  long steps() {
    return search.steps() + corridors.steps();
  }

  /**
   * Sets what a hop of price 1 costs, as the weight of a path that it could collide with instead.
   */
  void weighPrices(double weight) {
    costPerPrice = CollidingPlan.COLLISION_COST_PER_WEIGHT * weight;
  }

  /** What the path would cost, while it is not in the plan. */
  long cost(Demand demand, ScheduledPath path) {
    Costs costs = new Costs(demand.period(), Long.MAX_VALUE);
    long cost = plan.penalties().penalty(demand.period(), path);
    for (int hop = 0; hop < path.hops(); hop++) {
      int arc = path.arc(hop);
      int slot = path.slot(hop) % demand.period().slots();
      cost += costs.ofArc(arc);
      cost += costs.ofRows(conflicts.rowsBlockedBySender(arc), slot);
      cost += costs.ofRows(conflicts.rowsBlockedByReceiver(arc), slot);
    }
    return cost;
  }

  /**
   * The cheapest path within the deadline of a stream that starts in {@code firstSlot}, if any.
   *
   * @param partner a route from which it must be spatially apart, or an empty one
   * @param present the route that the path has now, or an empty one
   * @param limit no path is wanted that costs this much
   */
  @Nullable ScheduledPath find(
      Demand demand, int firstSlot, int[] partner, int[] present, long limit) {
    corridors.setPrices(prices.routes());
    Corridor corridor = corridors.draw(demand, 0, partner, present);
    int lastSlot = instance.lastSlotInTime(demand, firstSlot);
    return corridor == null
        ? null
        : search.find(
            corridor, demand.period(), firstSlot, lastSlot, new Costs(demand.period(), limit));
  }

  /** Where gateways make one vertex, one of them stands for all. */
  private final class Costs implements PathCosts {
    private final Period period;
    private final int limit;
    private final @Nullable FreeRowValues values = plan.freeRows();

    Costs(Period period, long limit) {
      this.period = period;
      this.limit = (int) Math.min(limit, PenaltyTable.SHAREABLE);
    }

    @Override
    public int limit() {
      return limit;
    }

    @Override
    public int ofArc(int arc) {
      return (int) Math.min(GREATEST_PRICE_COST, costPerPrice * prices.routes().arcCost(arc));
    }

    @Override
    public int noise() {
      return NOISE;
    }

    @Override
    public void addSending(Corridor corridor, int rank, int[] costs) {
      if (values != null) {
        values.addTo(costs, conflicts.rowsBlockedBySender(corridor.anArcOutOf(rank)), period);
      }
    }

    @Override
    public int ofRelaying(Corridor corridor, int rank, int slot) {
      return ofRows(conflicts.rowsBlockedBySender(corridor.anArcOutOf(rank)), slot);
    }

    @Override
    public void addReceiving(Corridor corridor, int rank, int[] costs) {
      if (values != null) {
        values.addTo(costs, conflicts.rowsBlockedByReceiver(corridor.anArcInto(rank)), period);
      }
    }

    int ofRows(int[] rows, int slot) {
      return values == null ? 0 : values.valueOf(rows, period, slot);
    }
  }
}
