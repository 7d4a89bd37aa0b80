package tdmh.solver.internal.latency;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.overlap.Corridor;
import tdmh.solver.internal.overlap.CorridorPool;
import tdmh.solver.internal.overlap.CorridorSearch;
import tdmh.solver.internal.overlap.CorridorWidth;
import tdmh.solver.internal.overlap.PathCosts;
import tdmh.solver.internal.overlap.PenaltyTable;

/**
 * Gives single paths of a group new routes and slots, while its other paths stay. What it returns
 * keeps the rules of each stream, and may miss only a deadline.
 */
final class PathMoves {
  /** Detours pay on a full network, so corridors are wide. */
  private static final CorridorWidth WIDTH = new CorridorWidth(36, 10, 0.8);

  private static final int LONGEST_DETOUR_HOPS = 6;

  /** A path that neither collides nor adds latency has nothing to gain, but may make room. */
  private static final double COSTLESS_MOVE_CHANCE = 0.3;

  private static final int STEPS_PER_SEARCH = 500;

  private final Instance instance;
  private final List<SlotRanks> openSlots;
  private final PathSpans spans;
  private final CorridorPool corridors;
  private final CorridorSearch search;
  private final SplittableRandom random;
  private long steps;

  PathMoves(
      Instance instance, PenaltyTable table, List<SlotRanks> openSlots, SplittableRandom random) {
    this.instance = instance;
    this.openSlots = openSlots;
    this.random = random;
    spans = new PathSpans(instance, random);
    corridors = new CorridorPool(instance, WIDTH, random);
    search = new CorridorSearch(instance, table, random);
  }

  long steps() {
    return steps + search.steps() + corridors.steps();
  }

  /** Replaces one path in {@code draft} if there is one that costs less, give or take the noise. */
  void improve(
      DemandGroup group,
      List<Placement> draft,
      int member,
      int copy,
      HopCosts costs,
      double noiseMs) {
    ScheduledPath old = draft.get(member).paths().get(copy);
    List<ScheduledPath> paths = draft.get(member).without(copy);
    PathRequest request = new PathRequest(group, draft, member, paths, old);
    SpanCosts span = spans.of(request);
    double penaltiesMs = costs.penaltiesOf(old);
    double spanMs = span.of(old, instance.network());
    if (penaltiesMs + spanMs == 0 && random.nextDouble() >= COSTLESS_MOVE_CHANCE) {
      return;
    }
    double hopsMs = penaltiesMs + (costs.perHop() + noiseMs) * old.hops();
    int mostHops = drawMostHops(request);
    if (paths.isEmpty()) {
      // Each hop of a stream's only path adds a slot to its latency.
      double latencyMs = (double) instance.network().spanMs(old.firstSlot(), old.lastSlot());
      double perHopMs = costs.perHop() + span.perLateMs() * instance.network().slotMs();
      mostHops = (int) Math.min(mostHops, (hopsMs + span.perLateMs() * latencyMs) / perHopMs);
    } else {
      span = span.upTo(hopsMs + spanMs, instance);
    }
    ScheduledPath path =
        find(request, span, costs, new LatencyPathCosts.Leeway(noiseMs, hopsMs + spanMs, mostHops));
    if (path != null && !path.equals(old)) {
      paths.add(copy, path);
      replace(request.demand(), draft, member, paths);
    }
  }

  /** Replaces all paths of a stream in {@code draft}, one by one, whatever they cost. */
  void rebuild(
      DemandGroup group, List<Placement> draft, int member, HopCosts costs, double noiseMs) {
    List<ScheduledPath> olds = draft.get(member).paths();
    List<ScheduledPath> paths = new ArrayList<>();
    int first = random.nextInt(olds.size());
    for (int copy = 0; copy < olds.size(); copy++) {
      PathRequest request =
          new PathRequest(group, draft, member, paths, olds.get((first + copy) % olds.size()));
      ScheduledPath path =
          find(
              request,
              spans.of(request),
              costs,
              new LatencyPathCosts.Leeway(
                  noiseMs, Double.POSITIVE_INFINITY, drawMostHops(request)));
      if (path == null) {
        return;
      }
      paths.add(path);
    }
    replace(group.demands().get(member), draft, member, paths);
  }

  private void replace(
      Demand demand, List<Placement> draft, int member, List<ScheduledPath> paths) {
    Placement placement = Placement.normalised(paths, demand.period());
    boolean isPlain = !demand.isMulticast() && !isRouteBound(demand);
    if (isPlain
        ? !demand.isSpatial() || Placement.hasSpatialPair(paths, instance.mesh())
        : instance.rules().areKeptBy(demand, placement.paths())) {
      draft.set(member, placement);
    }
  }

  /** Whether many routes of its graph will not do for the stream. */
  private static boolean isRouteBound(Demand demand) {
    return demand.spec().minDelivery() > 0 || demand.graph().hasFixedRoutes();
  }

  private int drawMostHops(PathRequest request) {
    int shortestHops = request.demand().graphs().get(request.destination()).shortestHops();
    return Math.max(request.old().hops(), shortestHops + random.nextInt(LONGEST_DETOUR_HOPS + 1));
  }

  private @Nullable ScheduledPath find(
      PathRequest request, SpanCosts span, HopCosts costs, LatencyPathCosts.Leeway leeway) {
    steps += STEPS_PER_SEARCH;
    Corridor corridor =
        isRouteBound(request.demand()) && random.nextBoolean()
            ? Corridor.of(request.old().arcs())
            : corridors.draw(
                request.demand(),
                request.destination(),
                request.drawPartner(instance.mesh(), random),
                request.old().arcs());
    if (corridor == null) {
      return null;
    }
    Period period = costs.period();
    PathCosts pathCosts =
        new LatencyPathCosts(
            costs, span, openSlots.get(period.index()), leeway, request.shareable());
    request.markOwnHops(costs.table());
    ScheduledPath path =
        search.find(corridor, period, span.firstSlot(), span.lastSlot(), pathCosts);
    costs.table().clearMarks();
    return path;
  }
}
