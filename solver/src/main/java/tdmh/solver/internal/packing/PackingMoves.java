package tdmh.solver.internal.packing;

import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.ScheduledPath;

/**
 * The moves on a {@link CollidingPlan}. Each keeps the routes, the deadline and the redundancy of
 * its stream valid, and makes the stream no costlier but for the noise that breaks ties.
 */
final class PackingMoves {
  private static final int[] NO_ROUTE = {};
  private static final long NOT_PLACED = Long.MAX_VALUE;
  private static final int INSERTION_ATTEMPTS = 8;

  /** One move in so many places all copies of its stream anew. */
  private static final int MOVES_PER_WHOLE_STREAM = 4;

  private final Instance instance;
  private final CollidingPlan plan;
  private final PackingPaths search;
  private final SplittableRandom random;

  PackingMoves(
      Instance instance, CollidingPlan plan, PackingPaths search, SplittableRandom random) {
    this.instance = instance;
    this.plan = plan;
    this.search = search;
    this.random = random;
  }

  /** Returns whether paths were found, which may collide. */
  boolean insert(Demand demand) {
    for (int attempt = 0; attempt < INSERTION_ATTEMPTS; attempt++) {
      if (placeAnew(demand) != NOT_PLACED) {
        return true;
      }
    }
    return false;
  }

  /** Moves a path. If it collides before and after, its weight grows by {@code gain}. */
  void move(WeightedPath copy, double gain) {
    if (random.nextInt(MOVES_PER_WHOLE_STREAM) == 0) {
      moveStream(copy.demand);
    } else {
      movePath(copy, gain);
    }
  }

  private void movePath(WeightedPath copy, double gain) {
    Demand demand = copy.demand;
    int firstSlot = drawFirstSlot(demand);
    boolean collided = copy.collides();
    ScheduledPath old = plan.remove(copy);
    long oldCost = search.cost(demand, old);
    // Noise may be added to each hop of a path that is a little longer and no costlier.
    long limit = oldCost + 2L * PackingPaths.NOISE * old.hops();
    ScheduledPath path =
        Objects.requireNonNullElse(
            search.find(demand, firstSlot, partner(demand), old.arcs(), limit), old);
    if (collided && !plan.isFree(demand, path)) {
      copy.weight += gain;
    }
    plan.place(copy, path);
  }

  private void moveStream(Demand demand) {
    List<WeightedPath> copies = plan.copiesOf(demand);
    List<ScheduledPath> old = copies.stream().map(WeightedPath::placed).toList();
    long oldCost = 0;
    for (WeightedPath copy : copies) {
      oldCost += search.cost(demand, plan.remove(copy));
    }
    if (placeAnew(demand) > oldCost) {
      plan.remove(demand);
      plan.place(demand, old);
    }
  }

  /** Returns the cost of the new paths, or places none. */
  private long placeAnew(Demand demand) {
    int firstSlot = random.nextInt(demand.period().slots());
    long cost = 0;
    for (WeightedPath copy : plan.copiesOf(demand)) {
      ScheduledPath path =
          search.find(demand, firstSlot, partner(demand), NO_ROUTE, Long.MAX_VALUE);
      if (path == null) {
        plan.remove(demand);
        return NOT_PLACED;
      }
      cost += search.cost(demand, path);
      plan.place(copy, path);
    }
    return cost;
  }

  /**
   * A slot from which the deadline reaches over all the stream's hops. These are first moved into
   * the second period, so that the slot is not negative.
   */
  private int drawFirstSlot(Demand demand) {
    int first = Integer.MAX_VALUE;
    int last = 0;
    for (WeightedPath copy : plan.copiesOf(demand)) {
      first = Math.min(first, copy.placed().firstSlot());
      last = Math.max(last, copy.placed().lastSlot());
    }
    int period = demand.period().slots();
    int shift = period - first / period * period;
    if (shift != 0) {
      plan.copiesOf(demand).forEach(copy -> copy.path = copy.placed().shifted(shift));
    }
    return random.nextInt(instance.firstSlotInTime(demand, last + shift), first + shift + 1);
  }

  /** The route that the next copy must be apart from, unless the others make a spatial pair. */
  private int[] partner(Demand demand) {
    int[] partner = NO_ROUTE;
    for (WeightedPath copy : plan.copiesOf(demand)) {
      if (demand.isSpatial() && copy.isPlaced()) {
        int[] route = copy.placed().arcs();
        if (partner.length > 0 && instance.mesh().areSpatiallyApart(partner, route)) {
          return NO_ROUTE;
        }
        partner = partner.length == 0 || random.nextBoolean() ? route : partner;
      }
    }
    return partner;
  }
}
