package tdmh.solver.internal.localsearch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.model.SolveTask;

/**
 * Places all copies of one stream with a route-first, slots-second heuristic: {@link Router} picks
 * each copy's route and {@link SlotPlanner} its slots. A placement that it returns meets the
 * stream's deadline, redundancy and delivery target, but it may miss one that exists. It makes at
 * most four attempts, then falls back on the shortest and the most reliable routes.
 */
final class Inserter {
  private static final int[] NOTHING = {};
  private static final double NOISE = 0.4;

  /** Later attempts care more about reliability and compactness, which is what tends to fail. */
  private static final int ATTEMPTS = 4;

  private static final double LOSS_COST_GROWTH = 12;

  private final Instance instance;
  private final Mesh mesh;
  private final Occupancy occupancy;
  private final Router router;
  private final SlotPlanner planner;
  private final SplittableRandom random;
  private final CheapestRoutes fewestHops;
  private final CheapestRoutes leastLoss;

  Inserter(SolveTask task, Occupancy occupancy, SplittableRandom random) {
    instance = task.instance();
    mesh = task.mesh();
    this.occupancy = occupancy;
    this.random = random;
    router = new Router(task, occupancy, random);
    planner = new SlotPlanner(task, occupancy, random);
    fewestHops = CheapestRoutes.byCost(mesh, arc -> 1);
    leastLoss = CheapestRoutes.byCost(mesh, mesh::loss);
  }

  long steps() {
    return router.steps() + planner.steps() + fewestHops.steps() + leastLoss.steps();
  }

  /**
   * A placement that gives the stream all it asks for, or null if none is found.
   *
   * @param former paths to keep where they are still free, and to mend where they are not
   * @param forcing whether it may collide with other streams
   */
  @Nullable Placement find(
      Demand demand, List<ScheduledPath> former, InsertionCosts pricing, boolean forcing) {
    double lossCost = demand.spec().minDelivery() > 0 ? 1 : 0;
    boolean demanding = lossCost > 0 || demand.spec().deadlineMs() < demand.spec().periodMs();
    for (int attempt = 0;
        attempt < (forcing || demanding ? ATTEMPTS : 1);
        attempt++, lossCost *= LOSS_COST_GROWTH) {
      boolean compact = attempt > 0 && demand.copies() > 1 && pricing.spanCostPerMs() == 0;
      InsertionCosts paid =
          compact
              ? pricing.withSpanCostPerMs((float) attempt / instance.network().slotMs())
              : pricing;
      Router.RouteOptions options =
          new Router.RouteOptions(paid, forcing, NOISE * random.nextDouble(), lossCost);
      Placement placement = assemble(demand, attempt == 0 ? former : List.of(), options);
      if (placement != null) {
        return placement;
      }
    }
    if (!forcing && !demanding) {
      return null;
    }
    Placement placement = onRoutes(demand, fewestHops.forStream(demand), pricing, forcing);
    return placement != null || lossCost == 0
        ? placement
        : onRoutes(demand, leastLoss.forStream(demand), pricing, forcing);
  }

  /** Slots for the given routes, one for each copy. */
  @Nullable Placement onRoutes(
      Demand demand, List<int[]> routes, InsertionCosts pricing, boolean forcing) {
    InsertionCosts compact =
        pricing.withSpanCostPerMs(
            Math.max(pricing.spanCostPerMs(), 1f / instance.network().slotMs()));
    List<ScheduledPath> paths = new ArrayList<>();
    int first = random.nextInt(demand.copies());
    for (int copy = 0; copy < routes.size(); copy++) {
      SlotPlanner.PricedPath choice =
          planner.plan(
              demand, routes.get((first + copy) % routes.size()), paths, -1, compact, forcing);
      if (choice == null) {
        return null;
      }
      paths.add(choice.path());
    }
    return complete(demand, paths);
  }

  /** The former paths as they are, if they are all free and still give what is asked. */
  @Nullable Placement unchanged(Demand demand, List<ScheduledPath> former) {
    return complete(demand, stillFree(demand, former, new ArrayList<>()));
  }

  private @Nullable Placement assemble(
      Demand demand, List<ScheduledPath> former, Router.RouteOptions options) {
    List<ScheduledPath> broken = new ArrayList<>();
    List<ScheduledPath> paths = stillFree(demand, former, broken);
    while (paths.size() < demand.copies()) {
      ScheduledPath old = broken.isEmpty() ? null : broken.remove(broken.size() - 1);
      ScheduledPath path = nextPath(demand, paths, old, options);
      if (path == null) {
        return demand.isSpatial() && options.forcing()
            ? onRoutes(
                demand, options.pricing().routes().forStream(demand), options.pricing(), true)
            : null;
      }
      paths.add(path);
    }
    return complete(demand, paths);
  }

  private List<ScheduledPath> stillFree(
      Demand demand, List<ScheduledPath> former, List<ScheduledPath> broken) {
    List<ScheduledPath> kept = new ArrayList<>(demand.copies());
    for (ScheduledPath old : former) {
      ScheduledPath path = old.shifted(demand.period().slots());
      (kept.size() < demand.copies() && fitsBeside(demand, path, kept) ? kept : broken).add(path);
    }
    return kept;
  }

  /** A former path may come from another problem, so nothing about it is taken on trust. */
  private boolean fitsBeside(Demand demand, ScheduledPath path, List<ScheduledPath> kept) {
    int first = Math.min(path.firstSlot(), Placement.firstSlot(kept));
    if (Math.max(path.lastSlot(), Placement.lastSlot(kept))
        > instance.lastSlotInTime(demand, first)) {
      return false;
    }
    for (int hop = 0; hop < path.hops(); hop++) {
      if (!occupancy.isFree(path.arc(hop), demand.period(), path.slot(hop))) {
        return false;
      }
      for (ScheduledPath other : kept) {
        if (other.collidesWith(path.arc(hop), path.slot(hop), 0, false, instance.conflicts())) {
          return false;
        }
      }
    }
    boolean lastChanceOfPair =
        demand.isSpatial()
            && kept.size() == demand.copies() - 1
            && !Placement.hasSpatialPair(kept, mesh);
    return !lastChanceOfPair
        || kept.stream().anyMatch(other -> other.isSpatiallyApartFrom(path, mesh));
  }

  private @Nullable ScheduledPath nextPath(
      Demand demand,
      List<ScheduledPath> siblings,
      @Nullable ScheduledPath old,
      Router.RouteOptions options) {
    boolean needsPair =
        demand.isSpatial() && !siblings.isEmpty() && !Placement.hasSpatialPair(siblings, mesh);
    ScheduledPath partner = needsPair ? siblings.get(random.nextInt(siblings.size())) : null;
    List<int[]> routes = new ArrayList<>();
    int[] fresh = router.route(demand, partner == null ? NOTHING : partner.arcs(), options);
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
          planner.plan(
              demand,
              route,
              siblings,
              old == null ? -1 : old.firstSlot(),
              options.pricing(),
              options.forcing());
      double cost =
          choice == null
              ? Double.POSITIVE_INFINITY
              : choice.cost() + options.pricing().routes().cost(route);
      if (choice != null && cost < bestCost) {
        best = choice.path();
        bestCost = cost;
      }
    }
    return best;
  }

  private @Nullable Placement complete(Demand demand, List<ScheduledPath> paths) {
    boolean whole =
        paths.size() == demand.copies()
            && (!demand.isSpatial() || Placement.hasSpatialPair(paths, mesh));
    return whole && instance.delivers(demand, paths)
        ? Placement.normalised(paths, demand.period())
        : null;
  }
}
