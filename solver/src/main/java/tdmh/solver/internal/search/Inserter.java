package tdmh.solver.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.core.CheapestRoutes;
import tdmh.solver.internal.core.Demand;
import tdmh.solver.internal.core.Instance;
import tdmh.solver.internal.core.Mesh;
import tdmh.solver.internal.core.Placement;
import tdmh.solver.internal.core.Task;
import tdmh.solver.internal.core.Track;

/** Finds a place for all copies of one stream, in free slots or by pushing others aside. */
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

  Inserter(Task task, Occupancy occupancy, SplittableRandom random) {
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
   * @param former tracks to keep where they are still free, and to mend where they are not
   * @param forcing whether it may collide with other streams
   */
  @Nullable Placement find(Demand demand, List<Track> former, Tariff tariff, boolean forcing) {
    double lossCost = demand.spec().minDelivery() > 0 ? 1 : 0;
    boolean demanding = lossCost > 0 || demand.spec().deadlineMs() < demand.spec().periodMs();
    for (int attempt = 0;
        attempt < (forcing || demanding ? ATTEMPTS : 1);
        attempt++, lossCost *= LOSS_COST_GROWTH) {
      boolean compact = attempt > 0 && demand.copies() > 1 && tariff.spanCostPerMs() == 0;
      Tariff paid =
          compact
              ? tariff.withSpanCostPerMs((float) attempt / instance.network().slotMs())
              : tariff;
      Router.Style style = new Router.Style(paid, forcing, NOISE * random.nextDouble(), lossCost);
      Placement placement = assemble(demand, attempt == 0 ? former : List.of(), style);
      if (placement != null) {
        return placement;
      }
    }
    if (!forcing && !demanding) {
      return null;
    }
    Placement placement = onRoutes(demand, fewestHops.forStream(demand), tariff, forcing);
    return placement != null || lossCost == 0
        ? placement
        : onRoutes(demand, leastLoss.forStream(demand), tariff, forcing);
  }

  /** Slots for the given routes, one for each copy. */
  @Nullable Placement onRoutes(Demand demand, List<int[]> routes, Tariff tariff, boolean forcing) {
    Tariff compact =
        tariff.withSpanCostPerMs(
            Math.max(tariff.spanCostPerMs(), 1f / instance.network().slotMs()));
    List<Track> tracks = new ArrayList<>();
    int first = random.nextInt(demand.copies());
    for (int copy = 0; copy < routes.size(); copy++) {
      SlotPlanner.Choice choice =
          planner.plan(
              demand, routes.get((first + copy) % routes.size()), tracks, -1, compact, forcing);
      if (choice == null) {
        return null;
      }
      tracks.add(choice.track());
    }
    return complete(demand, tracks);
  }

  /** The former tracks as they are, if they are all free and still give what is asked. */
  @Nullable Placement unchanged(Demand demand, List<Track> former) {
    return complete(demand, stillFree(demand, former, new ArrayList<>()));
  }

  private @Nullable Placement assemble(Demand demand, List<Track> former, Router.Style style) {
    List<Track> broken = new ArrayList<>();
    List<Track> tracks = stillFree(demand, former, broken);
    while (tracks.size() < demand.copies()) {
      Track old = broken.isEmpty() ? null : broken.remove(broken.size() - 1);
      Track track = nextTrack(demand, tracks, old, style);
      if (track == null) {
        return demand.isSpatial() && style.forcing()
            ? onRoutes(demand, style.tariff().routes().forStream(demand), style.tariff(), true)
            : null;
      }
      tracks.add(track);
    }
    return complete(demand, tracks);
  }

  private List<Track> stillFree(Demand demand, List<Track> former, List<Track> broken) {
    List<Track> kept = new ArrayList<>(demand.copies());
    for (Track old : former) {
      Track track = old.shifted(demand.period().slots());
      (kept.size() < demand.copies() && fitsBeside(demand, track, kept) ? kept : broken).add(track);
    }
    return kept;
  }

  /** A former track may come from another problem, so nothing about it is taken on trust. */
  private boolean fitsBeside(Demand demand, Track track, List<Track> kept) {
    int first = Math.min(track.firstSlot(), Placement.firstSlot(kept));
    if (Math.max(track.lastSlot(), Placement.lastSlot(kept))
        > instance.lastSlotInTime(demand, first)) {
      return false;
    }
    for (int hop = 0; hop < track.hops(); hop++) {
      if (!occupancy.isFree(track.arc(hop), demand.period(), track.slot(hop))) {
        return false;
      }
      for (Track other : kept) {
        if (other.collidesWith(track.arc(hop), track.slot(hop), mesh)) {
          return false;
        }
      }
    }
    boolean lastChanceOfPair =
        demand.isSpatial()
            && kept.size() == demand.copies() - 1
            && !Placement.hasSpatialPair(kept, mesh);
    return !lastChanceOfPair
        || kept.stream().anyMatch(other -> other.isSpatiallyApartFrom(track, mesh));
  }

  private @Nullable Track nextTrack(
      Demand demand, List<Track> siblings, @Nullable Track old, Router.Style style) {
    boolean needsPair =
        demand.isSpatial() && !siblings.isEmpty() && !Placement.hasSpatialPair(siblings, mesh);
    Track partner = needsPair ? siblings.get(random.nextInt(siblings.size())) : null;
    List<int[]> routes = new ArrayList<>();
    int[] fresh = router.route(demand, partner == null ? NOTHING : partner.arcs(), style);
    if (old != null
        && (partner == null || old.isSpatiallyApartFrom(partner, mesh))
        && !Arrays.equals(old.arcs(), fresh)) {
      routes.add(old.arcs());
    }
    if (fresh.length > 0) {
      routes.add(fresh);
    }
    Track best = null;
    double bestCost = Double.POSITIVE_INFINITY;
    for (int[] route : routes) {
      SlotPlanner.Choice choice =
          planner.plan(
              demand,
              route,
              siblings,
              old == null ? -1 : old.firstSlot(),
              style.tariff(),
              style.forcing());
      double cost =
          choice == null
              ? Double.POSITIVE_INFINITY
              : choice.cost() + style.tariff().routes().cost(route);
      if (choice != null && cost < bestCost) {
        best = choice.track();
        bestCost = cost;
      }
    }
    return best;
  }

  private @Nullable Placement complete(Demand demand, List<Track> tracks) {
    boolean whole =
        tracks.size() == demand.copies()
            && (!demand.isSpatial() || Placement.hasSpatialPair(tracks, mesh));
    return whole && instance.delivers(demand, tracks)
        ? Placement.normalised(tracks, demand.period())
        : null;
  }
}
