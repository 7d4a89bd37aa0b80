package tdmh.solver.internal.bound;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import tdmh.models.Rejection;
import tdmh.solver.internal.cpsat.PathDomain;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandChain;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.RoutingGraph;

/**
 * Proves that a stream fits no schedule even with the network to itself, by necessary conditions on
 * its routes: reachability, a disjoint pair, hops against the deadline, and best delivery. For a
 * group it also tests node limits and chain deadlines. What passes may still not fit. Each test
 * costs a cheapest-route search.
 */
public final class Presolve {
  /** The search for {@link #interleavedSlots} recurses once for each slot. */
  private static final int MOST_INTERLEAVED_SLOTS = 100;

  /**
   * No placement spans fewer open slots; if {@code exact}, the stream alone spans as many, or else
   * cannot keep its deadline.
   */
  public record InterleavedSlots(int least, boolean exact) {}

  private final Instance instance;
  private final RouteRelaxation relaxation;
  private final Obstacles obstacles;
  private final CheapestRoutes fewestHops;
  private final List<Capacity> nodeLimits;

  public Presolve(Instance instance) {
    this.instance = instance;
    relaxation = new RouteRelaxation(instance);
    obstacles = new Obstacles(instance);
    fewestHops = CheapestRoutes.byCost(instance.mesh(), arc -> 1);
    nodeLimits = Capacity.ofNodeLimits(instance);
  }

  /**
   * The streams that are proved impossible, with the reason. If there is any, the group is lost.
   */
  public Map<Demand, Rejection> obstacles(DemandGroup group) {
    Map<Demand, Rejection> found = new HashMap<>();
    for (Demand demand : group.demands()) {
      relaxation.needsOf(demand).stream()
          .flatMap(need -> obstacle(need).stream())
          .findFirst()
          .ifPresent(rejection -> found.put(demand, rejection));
    }
    if (found.isEmpty()) {
      overLimit(group)
          .or(() -> chainTooSlow(group))
          .ifPresent(
              reason -> group.demands().forEach(demand -> found.put(demand, reason.apply(demand))));
    }
    return found;
  }

  /** No placement of this stream has a lower latency. */
  public long leastLatencyMs(Demand demand) {
    return demand.period().leastSpanMs(leastSlots(demand));
  }

  /** No placement of this stream spans fewer open slots. */
  public int leastSlots(Demand demand) {
    return relaxation.needsOf(demand).stream().mapToInt(this::leastSlots).max().orElseThrow();
  }

  /** A tighter {@link #leastSlots}, which counts the conflicts between the stream's own copies. */
  public InterleavedSlots interleavedSlots(Demand demand, Budget budget) {
    int slots = leastSlots(demand);
    boolean decided = true;
    for (RouteRelaxation.Need need : relaxation.needsOf(demand)) {
      if (need.copies() > 1) {
        CopyInterleaving search = new CopyInterleaving(instance, need, budget);
        while (slots <= Math.min(demand.deadlineSlots(), MOST_INTERLEAVED_SLOTS)
            && !search.mayFit(slots)) {
          slots++;
        }
        decided &= !search.gaveUp() && slots <= MOST_INTERLEAVED_SLOTS;
      }
    }
    return new InterleavedSlots(slots, decided && hasOnlyRulesOfCopies(demand));
  }

  private boolean hasOnlyRulesOfCopies(Demand demand) {
    int offsets = instance.conflicts().offsetCount();
    return !demand.isMulticast()
        && demand.spec().minDelivery() == 0
        && !demand.graph().hasFixedRoutes()
        && relaxation.needsOf(demand).get(0).spatial() == demand.isSpatial()
        && (offsets == 1 || offsets >= demand.copies())
        && nodeLimits.isEmpty();
  }

  /** Whether this many slots are enough, because the shortest routes' hops can go one by one. */
  public boolean surelySuffice(int slots, Demand demand) {
    return demand.spec().minDelivery() == 0
        && relaxation.needsOf(demand).stream()
            .noneMatch(need -> need.domain().pairsThroughGateway())
        && fewestHops.cost(fewestHops.forStream(demand)) <= slots
        && nodeLimits.stream()
            .allMatch(limit -> limit.use(demand, fewestHops.forStream(demand)) <= limit.limit());
  }

  private Optional<Rejection> obstacle(RouteRelaxation.Need need) {
    PathDomain domain = need.domain();
    Demand demand = domain.demand();
    if (domain.shortestHops() == RoutingGraph.UNREACHABLE) {
      return Optional.of(obstacles.noRoute(domain));
    }
    if (need.spatial() && need.cheapest(fewestHops).isEmpty()) {
      return Optional.of(obstacles.noPair(domain, fewestHops.route(need.graph())));
    }
    double wanted = demand.spec().minDelivery();
    double reachable =
        wanted == 0
            ? 1
            : relaxation.delivery().mostByCopies(domain).applyAsDouble(demand.maxCopies());
    if (reachable < wanted - DeliveryBound.MARGIN) {
      return Optional.of(obstacles.tooLossy(domain, reachable));
    }
    int slots = leastSlots(need);
    return slots > demand.deadlineSlots()
        ? Optional.of(obstacles.tooFewSlots(need, slots))
        : Optional.empty();
  }

  /**
   * At most one end of a stream is the gateways, so at the other its copies take different slots.
   * The longer of a spatial pair has at least half the hops of the shortest pair.
   */
  private int leastSlots(RouteRelaxation.Need need) {
    int slots = need.domain().shortestHops() + need.copies() - 1;
    List<int[]> routes = need.spatial() ? need.cheapest(fewestHops) : List.of();
    return routes.isEmpty()
        ? slots
        : Math.max(slots, (routes.get(0).length + routes.get(1).length + 1) / 2);
  }

  private Optional<Function<Demand, Rejection>> overLimit(DemandGroup group) {
    if (nodeLimits.isEmpty()) {
      return Optional.empty();
    }
    Map<Demand, List<int[]>> shortest = new HashMap<>();
    group.demands().forEach(demand -> shortest.put(demand, shortestRoutes(demand)));
    for (Capacity limit : nodeLimits) {
      // A limit that the shortest routes keep cannot be an obstacle, which spares most searches.
      if (use(limit, group, demand -> shortest.getOrDefault(demand, List.of())) > limit.limit()) {
        CheapestRoutes sparing =
            CheapestRoutes.byCost(instance.mesh(), arc -> limit.arcs().get(arc) ? 1 : 0);
        long needed = use(limit, group, demand -> relaxation.costliest(demand, sparing));
        if (needed > limit.limit()) {
          return Optional.of(demand -> obstacles.overLimit(demand, limit, needed));
        }
      }
    }
    return Optional.empty();
  }

  private List<int[]> shortestRoutes(Demand demand) {
    return relaxation.needsOf(demand).stream()
        .flatMap(need -> need.cheapest(fewestHops).stream())
        .toList();
  }

  private static long use(Capacity limit, DemandGroup group, Function<Demand, List<int[]>> routes) {
    return group.demands().stream()
        .mapToLong(demand -> limit.use(demand, routes.apply(demand)))
        .sum();
  }

  private Optional<Function<Demand, Rejection>> chainTooSlow(DemandGroup group) {
    for (DemandChain chain : group.chains()) {
      long leastMs = ChainLatencyBound.leastMs(instance, chain, this::leastLatencyMs);
      if (leastMs > chain.spec().deadlineMs()) {
        return Optional.of(demand -> obstacles.chainTooSlow(demand, chain, leastMs));
      }
    }
    return Optional.empty();
  }
}
