package tdmh.solver.internal.latency;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import tdmh.models.NetworkConfig;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandChain;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.RoutingGraph;
import tdmh.solver.internal.model.ScheduledPath;

/**
 * Gives single paths of a group new routes and slots, while its other paths stay. What it returns
 * keeps the rules of each stream, and may miss only a deadline.
 */
final class PathMoves {
  /** A path may start or end up to twice this many open slots outside its stream's span. */
  private static final int REACH = 12;

  private static final int LONGEST_DETOUR_HOPS = 4;

  /** A stream in the middle of a chain adds no latency, but leaves more room if it is compact. */
  private static final double INNER_COST_PER_MS = 0.2;

  private final Instance instance;
  private final List<SlotRanks> openSlots;
  private final OwnHops own;
  private final TimedPathSearch search;
  private final SplittableRandom random;

  PathMoves(Instance instance, List<SlotRanks> openSlots, SplittableRandom random) {
    this.instance = instance;
    this.openSlots = openSlots;
    this.random = random;
    own = new OwnHops(instance);
    search = new TimedPathSearch(instance, own, random);
  }

  long steps() {
    return search.steps();
  }

  /** Replaces one path in {@code draft} if there is one that costs less, give or take the noise. */
  void improve(
      DemandGroup group,
      List<Placement> draft,
      int member,
      int copy,
      HopCosts costs,
      double noise) {
    Demand demand = group.demands().get(member);
    ScheduledPath old = draft.get(member).paths().get(copy);
    List<ScheduledPath> paths = draft.get(member).without(copy);
    SlotRanks open = openSlots.get(demand.period().index());
    SpanCosts span = spanCosts(group, draft, member, paths);
    double oldCost =
        costs.of(old)
            + span.ofStart(open.startMs(open.rank(old.firstSlot())))
            + span.ofEnd(open.startMs(open.rank(old.lastSlot())));
    keep(group, draft, member, paths, old);
    ScheduledPath path =
        search.find(
            routes(demand, old, paths), open, span, costs, noise, oldCost + noise * old.hops());
    if (path != null && !path.sameAs(old)) {
      paths.add(copy, path);
      replace(demand, draft, member, paths);
    }
  }

  /** Replaces all paths of a stream in {@code draft}, one by one, whatever they cost. */
  void rebuild(
      DemandGroup group,
      List<Placement> draft,
      int member,
      HopCosts costs,
      double noise,
      double below) {
    Demand demand = group.demands().get(member);
    List<ScheduledPath> olds = draft.get(member).paths();
    List<ScheduledPath> paths = new ArrayList<>();
    SlotRanks open = openSlots.get(demand.period().index());
    int first = random.nextInt(olds.size());
    for (int copy = 0; copy < olds.size(); copy++) {
      ScheduledPath old = olds.get((first + copy) % olds.size());
      keep(group, draft, member, paths, old);
      SpanCosts span = spanCosts(group, draft, member, paths);
      double base = paths.isEmpty() ? span.ofStart(span.freeUntilMs()) : 0;
      ScheduledPath path =
          search.find(routes(demand, old, paths), open, span, costs, noise, base + below);
      if (path == null) {
        return;
      }
      paths.add(path);
    }
    replace(demand, draft, member, paths);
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

  private void keep(
      DemandGroup group,
      List<Placement> draft,
      int member,
      List<ScheduledPath> kept,
      ScheduledPath old) {
    Demand demand = group.demands().get(member);
    own.clear(demand.period());
    for (ScheduledPath path : kept) {
      own.add(path, demand.destinationOf(path) != demand.destinationOf(old));
    }
    for (int other = 0; other < draft.size(); other++) {
      if (other != member) {
        draft.get(other).paths().forEach(path -> own.add(path, false));
      }
    }
  }

  private TimedPathSearch.Routes routes(
      Demand demand, ScheduledPath old, List<ScheduledPath> kept) {
    int destination = demand.destinationOf(old);
    RoutingGraph graph = demand.graphs().get(destination);
    if (isRouteBound(demand) && random.nextBoolean()) {
      return new TimedPathSearch.Routes(
          graph, old.hops(), arc -> Arrays.stream(old.arcs()).anyMatch(used -> used == arc));
    }
    int maxHops =
        Math.max(old.hops(), graph.shortestHops() + random.nextInt(LONGEST_DETOUR_HOPS + 1));
    List<ScheduledPath> siblings = demand.pathsTo(destination, kept);
    if (!demand.isSpatial()
        || siblings.size() < demand.copies() - 1
        || Placement.hasSpatialPair(siblings, instance.mesh())) {
      return new TimedPathSearch.Routes(graph, maxHops, arc -> true);
    }
    int[] partner = siblings.get(random.nextInt(siblings.size())).arcs();
    return new TimedPathSearch.Routes(graph, maxHops, arc -> avoids(arc, partner));
  }

  /** Whether the arc is not on a route, and enters none of its relays. */
  private boolean avoids(int arc, int[] route) {
    for (int hop = 1; hop < route.length; hop++) {
      if (instance.mesh().head(arc) == instance.mesh().tail(route[hop])) {
        return false;
      }
    }
    return arc != route[0];
  }

  private SpanCosts spanCosts(
      DemandGroup group, List<Placement> draft, int member, List<ScheduledPath> kept) {
    Demand demand = group.demands().get(member);
    SlotRanks open = openSlots.get(demand.period().index());
    List<ScheduledPath> around = kept.isEmpty() ? draft.get(member).paths() : kept;
    int reach = kept.isEmpty() ? open.count() / 2 + REACH / 2 : REACH + random.nextInt(REACH);
    int firstRank = open.rank(Placement.firstSlot(around)) - reach;
    int lastRank = open.rank(Placement.lastSlot(around)) + reach;
    if (!kept.isEmpty()) {
      firstRank =
          Math.max(
              firstRank, open.rank(instance.firstSlotInTime(demand, Placement.lastSlot(kept))));
      lastRank =
          Math.min(
              lastRank,
              open.rank(instance.lastSlotInTime(demand, Placement.firstSlot(kept)) + 1) - 1);
    }
    double perEarlyMs = group.chains().isEmpty() ? 1 : INNER_COST_PER_MS;
    double perLateMs = perEarlyMs;
    NetworkConfig network = instance.network();
    long startMs = draft.get(member).startMs(network);
    long endMs = startMs + draft.get(member).latencyMs(network);
    for (DemandChain chain : instance.chainsOf(demand)) {
      int position = chain.demands().indexOf(demand);
      if (position == 0) {
        perEarlyMs++;
      } else {
        long waitMs = waitMs(group, draft, chain, position);
        firstRank = Math.max(firstRank, open.rank(instance.firstSlotFrom(startMs - waitMs)));
      }
      if (position == chain.demands().size() - 1) {
        perLateMs++;
      } else {
        long waitMs = waitMs(group, draft, chain, position + 1);
        lastRank = Math.min(lastRank, open.rank(instance.lastSlotBy(endMs + waitMs) + 1) - 1);
      }
    }
    return new SpanCosts(
        firstRank,
        lastRank,
        open.startMs(kept.isEmpty() ? lastRank : open.rank(Placement.firstSlot(kept))),
        open.startMs(kept.isEmpty() ? firstRank : open.rank(Placement.lastSlot(kept))),
        perEarlyMs,
        perLateMs);
  }

  /** How long a stream of a chain waits after the packet before it has been processed. */
  private long waitMs(DemandGroup group, List<Placement> draft, DemandChain chain, int position) {
    NetworkConfig network = instance.network();
    Placement before = draft.get(group.demands().indexOf(chain.demands().get(position - 1)));
    Placement after = draft.get(group.demands().indexOf(chain.demands().get(position)));
    long readyMs =
        before.startMs(network) + before.latencyMs(network) + chain.spec().processingMs();
    return Math.floorMod(after.startMs(network) - readyMs, group.first().spec().periodMs());
  }
}
