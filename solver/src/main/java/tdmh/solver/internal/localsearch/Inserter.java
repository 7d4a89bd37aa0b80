package tdmh.solver.internal.localsearch;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.model.SolveTask;

/**
 * Places all paths of one stream, destination by destination and copy by copy, with the {@link
 * PathFinder}. A placement that it returns meets the stream's deadline, redundancy and delivery
 * target, but it may miss one that exists. It makes at most four attempts, then falls back on the
 * shortest and the most reliable routes.
 */
final class Inserter {
  private static final double NOISE = 0.4;

  /** Later attempts care more about reliability and compactness, which is what tends to fail. */
  private static final int ATTEMPTS = 4;

  /** This attempt leaves out repeated routes, for a deadline that only overlapping copies meet. */
  private static final int ATTEMPT_WITHOUT_REPEATS = 2;

  private static final double LOSS_COST_GROWTH = 12;

  /** The work counted for each hop when a delivery probability is calculated. */
  private static final int DELIVERY_STEPS_PER_HOP = 600;

  private final SolveTask task;
  private final Instance instance;
  private final Mesh mesh;
  private final PathFinder finder;
  private final DeliveryRoutes deliveryRoutes;
  private final SplittableRandom random;
  private final CheapestRoutes fewestHops;
  private final CheapestRoutes leastLoss;
  private long steps;

  Inserter(SolveTask task, Occupancy occupancy, SplittableRandom random) {
    this.task = task;
    this.random = random;
    instance = task.instance();
    mesh = task.mesh();
    deliveryRoutes = new DeliveryRoutes(instance);
    finder = new PathFinder(task, occupancy, deliveryRoutes, random);
    fewestHops = CheapestRoutes.byCost(mesh, arc -> 1);
    leastLoss = CheapestRoutes.byCost(mesh, mesh::loss);
  }

  long steps() {
    return steps + finder.steps() + deliveryRoutes.steps() + fewestHops.steps() + leastLoss.steps();
  }

  DeliveryRoutes deliveryRoutes() {
    return deliveryRoutes;
  }

  /**
   * A placement that gives the stream all it asks for, or null if none is found.
   *
   * @param former paths to keep where they are still free, and to mend where they are not
   */
  @Nullable Placement find(
      Insertion insertion, List<ScheduledPath> former, InsertionCosts pricing) {
    Demand demand = insertion.demand();
    double lossCost = demand.spec().minDelivery() > 0 ? 1 : 0;
    boolean persists =
        insertion.forcing()
            || lossCost > 0
            || insertion.window().maxSpanMs() < demand.spec().periodMs();
    for (int attempt = 0;
        attempt < (persists ? ATTEMPTS : 1);
        attempt++, lossCost *= LOSS_COST_GROWTH) {
      boolean compact =
          attempt > 0
              && (demand.maxCopies() > 1 || demand.isMulticast())
              && pricing.spanCostPerMs() == 0;
      InsertionCosts paid =
          compact
              ? pricing.withSpanCostPerMs((float) attempt / instance.network().slotMs())
              : pricing;
      Router.RouteOptions options =
          new Router.RouteOptions(paid, NOISE * random.nextDouble(), lossCost);
      boolean repeats = DeliveryRoutes.appliesTo(demand) && attempt != ATTEMPT_WITHOUT_REPEATS;
      Placement placement =
          assemble(insertion, attempt == 0 ? former : List.of(), options, repeats);
      if (placement != null) {
        return placement;
      }
    }
    if (!persists) {
      return null;
    }
    Placement placement = onRoutes(insertion, fewestHops.forStream(demand), pricing);
    return placement != null || lossCost == 0
        ? placement
        : onRoutes(insertion, leastLoss.forStream(demand), pricing);
  }

  /** Slots for the given routes, one for each path. */
  @Nullable Placement onRoutes(Insertion insertion, List<int[]> routes, InsertionCosts pricing) {
    Demand demand = insertion.demand();
    InsertionCosts compact =
        pricing.withSpanCostPerMs(
            Math.max(pricing.spanCostPerMs(), 1f / instance.network().slotMs()));
    List<ScheduledPath> paths = new ArrayList<>();
    int first = random.nextInt(Math.max(demand.copies(), routes.size()));
    for (int index = 0; index < routes.size(); index++) {
      int[] route = routes.get((first + index) % routes.size());
      ScheduledPath path =
          finder.onRoute(insertion.pathTo(demand.destinationOf(route), paths), route, compact);
      if (path == null) {
        return null;
      }
      paths.add(path);
    }
    return complete(insertion, paths);
  }

  /** The former paths as they are, if they are all free and still give what is asked. */
  @Nullable Placement unchanged(Insertion insertion, List<ScheduledPath> former) {
    return complete(insertion, stillFree(insertion, former, new ArrayList<>()));
  }

  private @Nullable Placement assemble(
      Insertion insertion,
      List<ScheduledPath> former,
      Router.RouteOptions options,
      boolean repeats) {
    Demand demand = insertion.demand();
    List<ScheduledPath> broken = new ArrayList<>();
    List<ScheduledPath> paths = stillFree(insertion, former, broken);
    if (repeats && !broken.isEmpty() && !task.previous().isEstablished(demand)) {
      // A mended copy would fall out of step with the others, and merge less.
      paths.clear();
    }
    int destinations = demand.graphs().size();
    int first = demand.isMulticast() ? random.nextInt(destinations) : 0;
    for (int turn = 0; turn < destinations; turn++) {
      int destination = (first + turn) % destinations;
      if (repeats && demand.pathsTo(destination, paths).isEmpty()) {
        paths.addAll(finder.repeatedCopies(insertion, destination, paths, options));
      }
      if (!serve(insertion, destination, paths, demand.pathsTo(destination, broken), options)) {
        return demand.isSpatial() && insertion.forcing()
            ? onRoutes(insertion, options.pricing().routes().forStream(demand), options.pricing())
            : null;
      }
    }
    return complete(insertion, withoutSpareCopies(demand, paths));
  }

  /** Adds paths until the destination has all that it needs or may have; false if one fails. */
  private boolean serve(
      Insertion insertion,
      int destination,
      List<ScheduledPath> paths,
      List<ScheduledPath> broken,
      Router.RouteOptions options) {
    Demand demand = insertion.demand();
    for (int old = broken.size() - 1; ; old--) {
      List<ScheduledPath> own = demand.pathsTo(destination, paths);
      if (own.size() == demand.maxCopies()
          || (own.size() >= demand.copies() && deliversTo(destination, demand, paths))) {
        return true;
      }
      ScheduledPath path =
          finder.nextCopy(
              insertion.pathTo(destination, paths), own, old < 0 ? null : broken.get(old), options);
      if (path == null) {
        return false;
      }
      paths.add(path);
    }
  }

  /** Drops the copies that {@code redundancy: auto} can do without. */
  private List<ScheduledPath> withoutSpareCopies(Demand demand, List<ScheduledPath> paths) {
    List<ScheduledPath> kept = paths;
    for (int index = paths.size() - 1;
        demand.maxCopies() > demand.copies() && index >= 0;
        index--) {
      List<ScheduledPath> others = new Placement(kept).without(index);
      int destination = demand.destinationOf(kept.get(index));
      if (!demand.pathsTo(destination, others).isEmpty()
          && deliversTo(destination, demand, others)
          && instance.delivers(demand, others)) {
        kept = others;
      }
    }
    return kept;
  }

  private boolean deliversTo(int destination, Demand demand, List<ScheduledPath> paths) {
    steps += DELIVERY_STEPS_PER_HOP * (long) new Placement(paths).hops();
    return instance.rules().deliversTo(destination, demand, paths);
  }

  private List<ScheduledPath> stillFree(
      Insertion insertion, List<ScheduledPath> former, List<ScheduledPath> broken) {
    List<ScheduledPath> kept = new ArrayList<>(former.size());
    int period = insertion.demand().period().slots();
    TimeWindow window = insertion.window();
    int periods =
        window.isBounded() && !former.isEmpty()
            ? -Math.floorDiv(Placement.firstSlot(former) - window.firstSlot(), period)
            : 1;
    for (ScheduledPath old : former) {
      ScheduledPath path = old.shifted(periods * period);
      (fitsBeside(insertion, path, kept) ? kept : broken).add(path);
    }
    return kept;
  }

  /** A former path may come from another problem, so nothing about it is taken on trust. */
  private boolean fitsBeside(Insertion insertion, ScheduledPath path, List<ScheduledPath> kept) {
    Demand demand = insertion.demand();
    List<ScheduledPath> own = demand.pathsTo(demand.destinationOf(path), kept);
    int first = Math.min(path.firstSlot(), Placement.firstSlot(kept));
    if (own.size() == demand.maxCopies()
        || Math.max(path.lastSlot(), Placement.lastSlot(kept)) > insertion.lastSlotInTime(first)
        || !insertion.isFree(path)
        || instance.rules().collides(demand, path, kept)) {
      return false;
    }
    if (!instance.limits().isEmpty()
        && !insertion.keepsLimits(Stream.concat(kept.stream(), Stream.of(path)).toList(), false)) {
      return false;
    }
    boolean lastChanceOfPair =
        demand.isSpatial()
            && own.size() == demand.copies() - 1
            && !Placement.hasSpatialPair(own, mesh);
    return !lastChanceOfPair
        || own.stream().anyMatch(other -> other.isSpatiallyApartFrom(path, mesh));
  }

  private @Nullable Placement complete(Insertion insertion, List<ScheduledPath> paths) {
    Demand demand = insertion.demand();
    return insertion.keepsLimits(paths, insertion.forcing())
            && instance.rules().suffice(demand, paths)
        ? Placement.normalised(paths, demand.period())
        : null;
  }
}
