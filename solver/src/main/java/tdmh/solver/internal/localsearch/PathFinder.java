package tdmh.solver.internal.localsearch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.model.SolveTask;

/**
 * Finds paths to one destination, route first and slots second: the {@link Router} picks a route
 * and the {@link SlotPlanner} its slots. Where a second route is worth trying, the cheaper wins.
 */
final class PathFinder {
  private static final int[] NOTHING = {};

  private final Mesh mesh;
  private final Router router;
  private final SlotPlanner planner;
  private final DeliveryRoutes deliveryRoutes;
  private final SplittableRandom random;

  PathFinder(
      SolveTask task, Occupancy occupancy, DeliveryRoutes deliveryRoutes, SplittableRandom random) {
    this.deliveryRoutes = deliveryRoutes;
    this.random = random;
    mesh = task.mesh();
    router = new Router(task, occupancy, random);
    planner = new SlotPlanner(task, occupancy, random);
  }

  long steps() {
    return router.steps() + planner.steps();
  }

  @Nullable ScheduledPath onRoute(PathInsertion insertion, int[] route, InsertionCosts pricing) {
    SlotPlanner.PricedPath choice = planner.plan(insertion, route, -1, pricing);
    return choice == null ? null : choice.path();
  }

  /**
   * One more copy, or null if none is found.
   *
   * @param own the paths that the destination has already
   * @param old a former path whose route is worth trying again
   */
  @Nullable ScheduledPath nextCopy(
      PathInsertion insertion,
      List<ScheduledPath> own,
      @Nullable ScheduledPath old,
      Router.RouteOptions options) {
    boolean needsPair =
        insertion.stream().demand().isSpatial()
            && !own.isEmpty()
            && !Placement.hasSpatialPair(own, mesh);
    ScheduledPath partner = needsPair ? own.get(random.nextInt(own.size())) : null;
    List<int[]> routes = new ArrayList<>();
    int[] fresh = router.route(insertion, partner == null ? NOTHING : partner.arcs(), 1, options);
    if (old != null
        && (partner == null || old.isSpatiallyApartFrom(partner, mesh))
        && !Arrays.equals(old.arcs(), fresh)) {
      routes.add(old.arcs());
    }
    if (fresh.length > 0) {
      routes.add(fresh);
    }
    ScheduledPath best = null;
    double bestCost = Double.POSITIVE_INFINITY;
    for (int[] route : routes) {
      SlotPlanner.PricedPath choice =
          planner.plan(insertion, route, old == null ? -1 : old.firstSlot(), options.pricing());
      double cost =
          choice == null
              ? Double.POSITIVE_INFINITY
              : choice.cost()
                  + options.pricing().routes().cost(route)
                  + insertion.limitCost(route, 1);
      if (choice != null && cost < bestCost) {
        best = choice.path();
        bestCost = cost;
      }
    }
    return best;
  }

  /** All copies to a destination on one route that meets the delivery target; empty if none. */
  List<ScheduledPath> repeatedCopies(
      Insertion stream,
      int destination,
      List<ScheduledPath> siblings,
      Router.RouteOptions options) {
    Demand demand = stream.demand();
    PathInsertion insertion = stream.pathTo(destination, siblings);
    RepeatedRoute leanest = deliveryRoutes.best(demand, insertion.graph()).orElse(null);
    if (leanest == null) {
      return List.of();
    }
    List<RepeatedRoute> candidates = new ArrayList<>(List.of(leanest));
    int[] fresh = router.route(insertion, NOTHING, leanest.copies(), options);
    if (!Arrays.equals(fresh, leanest.route())) {
      deliveryRoutes.on(fresh, demand).ifPresent(candidates::add);
    }
    List<ScheduledPath> best = List.of();
    double bestCost = Double.POSITIVE_INFINITY;
    for (RepeatedRoute candidate : candidates) {
      List<ScheduledPath> paths = new ArrayList<>(siblings);
      double cost =
          layOut(stream, destination, candidate, paths, options.pricing())
              + candidate.copies() * options.pricing().routes().cost(candidate.route())
              + insertion.limitCost(candidate.route(), candidate.copies());
      if (cost < bestCost) {
        best = paths.subList(siblings.size(), paths.size());
        bestCost = cost;
      }
    }
    return best;
  }

  /**
   * Adds the copies to the paths, and returns what their slots cost, which is infinite on failure.
   * Copies that need not merge go one by one, since they can then overlap in time.
   */
  private double layOut(
      Insertion stream,
      int destination,
      RepeatedRoute repeated,
      List<ScheduledPath> paths,
      InsertionCosts pricing) {
    boolean merging = deliveryRoutes.needsMerging(stream.demand(), repeated);
    RepeatedRoute part = merging ? repeated : new RepeatedRoute(repeated.route(), 1);
    double cost = 0;
    for (int laid = 0; laid < repeated.copies(); laid += part.copies()) {
      SlotPlanner.PricedPath choice =
          planner.plan(stream.pathTo(destination, paths), part.arcs(), -1, pricing);
      if (choice == null) {
        return Double.POSITIVE_INFINITY;
      }
      paths.addAll(part.split(choice.path()));
      cost += choice.cost();
    }
    return cost;
  }
}
