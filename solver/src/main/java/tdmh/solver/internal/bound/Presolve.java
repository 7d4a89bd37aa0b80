package tdmh.solver.internal.bound;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Rejection;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.RoutingGraph;
import tdmh.support.Spelling;
import tdmh.support.input.Numbers;

/**
 * Proves that a stream fits no schedule even with the network to itself, by necessary conditions on
 * its routes: reachability, a disjoint pair, hops against the deadline, and best delivery. A stream
 * that passes may still not fit. Each test costs a cheapest-route search.
 */
public final class Presolve {
  private static final double MARGIN = 1e-9;
  private static final int LEAST_DECIMALS = 6;

  /** Past these, a probability that went through logarithms holds only noise. */
  private static final int SURE_DECIMALS = 12;

  private final Instance instance;
  private final Mesh mesh;
  private final CheapestRoutes fewestHops;
  private final CheapestRoutes leastLoss;

  public Presolve(Instance instance) {
    this.instance = instance;
    mesh = instance.mesh();
    fewestHops = CheapestRoutes.byCost(mesh, arc -> 1);
    leastLoss = CheapestRoutes.byCost(mesh, mesh::loss);
  }

  /** A proof that the stream fits no schedule, if one of the simple ones applies. */
  public Optional<Rejection> obstacle(Demand demand) {
    if (demand.graph().shortestHops() == RoutingGraph.UNREACHABLE) {
      return proved(demand, Rejection.Cause.NO_ROUTE, noRoute(demand));
    }
    if (demand.isSpatial() && fewestHops.forStream(demand).isEmpty()) {
      return proved(demand, Rejection.Cause.NO_DISJOINT_ROUTES, noPair(demand));
    }
    int slots = leastSlots(demand);
    if (slots > demand.deadlineSlots()) {
      int hops = demand.graph().shortestHops();
      String needs =
          demand.copies() == 1
              ? "its shortest route has " + Spelling.count(hops, "hop")
              : "its " + demand.copies() + " copies need at least " + slots + " slots";
      return proved(
          demand,
          Rejection.Cause.DEADLINE,
          "Too few slots: %s, but its deadline of %s ms holds at most %s that it can use in every period."
              .formatted(
                  needs,
                  demand.spec().deadlineMs(),
                  Spelling.count(demand.deadlineSlots(), "data slot")));
    }
    double wanted = demand.spec().minDelivery();
    double reachable =
        wanted == 0
            ? 1
            : 1
                - StrictMath.pow(
                    -StrictMath.expm1(-leastLoss.leastCost(demand.graph())), demand.copies());
    if (reachable < wanted - MARGIN) {
      return proved(
          demand,
          Rejection.Cause.DELIVERY,
          "Too lossy: with redundancy %s its best routes deliver at most %s, and it asks for %s."
              .formatted(
                  demand.spec().redundancy(),
                  roundedUpBelow(reachable, wanted),
                  Numbers.plain(wanted)));
    }
    return Optional.empty();
  }

  /** No placement of this stream has a lower latency. */
  public long leastLatencyMs(Demand demand) {
    return demand.period().leastSpanMs(leastSlots(demand));
  }

  /** Whether this many slots are enough, because the shortest routes' hops can go one by one. */
  public boolean surelySuffice(int slots, Demand demand) {
    return demand.spec().minDelivery() == 0
        && fewestHops.cost(fewestHops.forStream(demand)) <= slots;
  }

  /**
   * The rejection of a stream for which the exact model has no place even in an empty network.
   *
   * @param lacksSlots whether it is proved to have none even without its {@code minDelivery}
   */
  public static Rejection failsAlone(Demand demand, boolean lacksSlots) {
    StreamSpec spec = demand.spec();
    String copies =
        "even with the network to itself, no choice of routes and slots for redundancy "
            + spec.redundancy();
    return !lacksSlots
        ? impossible(
            demand,
            Rejection.Cause.DELIVERY,
            "Too lossy: %s delivers %s within %s ms."
                .formatted(copies, Numbers.plain(spec.minDelivery()), spec.deadlineMs()))
        : impossible(
            demand,
            Rejection.Cause.DEADLINE,
            "Too few slots: %s fits the %s that its deadline of %s ms holds."
                .formatted(
                    copies,
                    Spelling.count(demand.deadlineSlots(), "data slot"),
                    spec.deadlineMs()));
  }

  /**
   * Copies reach the destination in different slots, and none before its route allows. The longer
   * of a spatial pair has at least half the hops of the shortest pair.
   */
  public int leastSlots(Demand demand) {
    int slots = demand.graph().shortestHops() + demand.copies() - 1;
    List<int[]> routes = demand.isSpatial() ? fewestHops.forStream(demand) : List.of();
    return routes.isEmpty()
        ? slots
        : Math.max(slots, (routes.get(0).length + routes.get(1).length + 1) / 2);
  }

  /** With as many decimals as it takes to show that the probability falls short. */
  private static String roundedUpBelow(double probability, double wanted) {
    BigDecimal shown =
        BigDecimal.valueOf(probability).setScale(SURE_DECIMALS, RoundingMode.HALF_UP);
    int decimals = LEAST_DECIMALS;
    while (shown.setScale(decimals, RoundingMode.UP).doubleValue() >= wanted) {
      decimals++;
    }
    return Numbers.plain(shown.setScale(decimals, RoundingMode.UP).doubleValue());
  }

  private String noRoute(Demand demand) {
    short[] fromSource = demand.graph().hopsFromSource();
    Topology topology = instance.problem().topology();
    Predicate<NodeId> reached =
        node -> fromSource[topology.indexOf(node)] != RoutingGraph.UNREACHABLE;
    String bridge =
        topology.links().stream()
            .filter(link -> reached.test(link.a()) != reached.test(link.b()))
            .max(Comparator.comparingDouble(Link::reliability))
            .map(
                link ->
                    " The best link onward is %s, whose reliability of %s is below %s."
                        .formatted(link, link.reliability(), topology.minReliability()))
            .orElse("");
    return "No route: no chain of usable links joins %s to %s.%s"
        .formatted(demand.spec().src(), demand.spec().dst(), bridge);
  }

  private String noPair(Demand demand) {
    String ends = demand.spec().src() + " to " + demand.spec().dst();
    int[] route = fewestHops.route(demand);
    for (int hop = 1; hop < route.length; hop++) {
      int relay = mesh.tail(route[hop]);
      CheapestRoutes around =
          CheapestRoutes.byCost(
              mesh, arc -> mesh.tail(arc) == relay ? Double.POSITIVE_INFINITY : 1);
      if (Double.isInfinite(around.leastCost(demand.graph()))) {
        return "No two disjoint routes: every route from %s passes the cut node %s."
            .formatted(ends, mesh.name(relay));
      }
    }
    return "No two disjoint routes: the direct link is the only route from %s.".formatted(ends);
  }

  private static Optional<Rejection> proved(Demand demand, Rejection.Cause cause, String reason) {
    return Optional.of(impossible(demand, cause, reason));
  }

  private static Rejection impossible(Demand demand, Rejection.Cause cause, String reason) {
    return new Rejection(demand.spec().id(), reason + " Proved impossible.", cause, true);
  }
}
