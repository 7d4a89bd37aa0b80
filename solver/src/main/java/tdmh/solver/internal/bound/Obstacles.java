package tdmh.solver.internal.bound;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm.SingleSourcePaths;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.AsWeightedGraph;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Redundancy;
import tdmh.models.Rejection;
import tdmh.models.Rejection.Cause;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.solver.internal.cpsat.PathDomain;
import tdmh.solver.internal.cpsat.SingleStreamFeasibility;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandChain;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.RoutingGraph;
import tdmh.support.Spelling;
import tdmh.support.input.Numbers;

/** Words the rejection of a stream that is proved not to fit even an empty network. */
public final class Obstacles {
  private static final int LEAST_DECIMALS = 6;

  /** Past these, a probability that went through logarithms holds only noise. */
  private static final int SURE_DECIMALS = 12;

  /** Breaks ties between routes with equally many nodes that do not relay. */
  private static final double HOP_WEIGHT = 1e-6;

  private final Instance instance;
  private final Topology topology;
  private final Mesh mesh;

  public Obstacles(Instance instance) {
    this.instance = instance;
    topology = instance.problem().topology();
    mesh = instance.mesh();
  }

  /** Whether a rejection holds whatever else is admitted. */
  public static boolean holdsAlone(Rejection rejection) {
    return rejection.proved()
        && rejection.cause() != Cause.SATURATED
        && rejection.cause() != Cause.UNSPECIFIED;
  }

  /** For a stream for which the exact model has no place. */
  public Rejection failsAlone(Demand demand, SingleStreamFeasibility.Shortage shortage) {
    StreamSpec spec = demand.spec();
    String noChoice =
        "even with the network to itself, no choice of routes and slots for redundancy "
            + spec.redundancy();
    return switch (shortage) {
      case DELIVERY ->
          proved(
              demand,
              Cause.DELIVERY,
              "Too lossy: %s delivers %s within %s ms."
                  .formatted(noChoice, Numbers.plain(spec.minDelivery()), spec.deadlineMs()));
      case SLOTS ->
          proved(
              demand,
              Cause.DEADLINE,
              "Too few slots: %s fits the %s that its deadline of %s ms holds."
                  .formatted(
                      noChoice,
                      Spelling.count(demand.deadlineSlots(), "data slot"),
                      spec.deadlineMs()));
      case NODE_LIMITS ->
          proved(
              demand,
              Cause.NODE_LIMIT,
              "Node limits: %s serves it within the nodes' maxDutyCycle and maxCells."
                  .formatted(noChoice));
    };
  }

  /** For a stream of a group for which the exact model has no place. */
  public Rejection failsWithGroup(Demand demand) {
    DemandGroup group = instance.groupOf(demand);
    return proved(
        demand,
        Cause.CHAIN,
        "No room for its chain: even with the network to themselves, no choice of routes and slots fits all streams of %s%s."
            .formatted(
                group.chains().stream()
                    .map(
                        chain ->
                            "%s within %s ms"
                                .formatted(chain.spec().id(), chain.spec().deadlineMs()))
                    .collect(Collectors.joining(" and ")),
                instance.limits().isEmpty() ? "" : ", and within the nodes' limits"));
  }

  Rejection chainTooSlow(Demand demand, DemandChain chain, long leastMs) {
    return proved(
        demand,
        Cause.CHAIN,
        "Chain too slow: %s%s needs at least %s ms from end to end, and its deadline is %s ms."
            .formatted(
                chain.demands().contains(demand) ? "" : "it stands or falls with a chain, and ",
                chain.spec().id(),
                leastMs,
                chain.spec().deadlineMs()));
  }

  /** {@code needed} is what the stream's whole group uses of the limit. */
  Rejection overLimit(Demand demand, Capacity limit, long needed) {
    NodeId node = mesh.name(limit.node());
    String amounts =
        limit.kind() == Capacity.Kind.CELLS
            ? "%s, and its maxCells is %s".formatted(Spelling.count(needed, "cell"), limit.limit())
            : "%s of every %s slots, and its maxDutyCycle of %s allows %s"
                .formatted(
                    needed,
                    instance.problem().dataSuperframeSlots(),
                    Numbers.plain(topology.settings(node).maxDutyCycle().orElseThrow()),
                    limit.limit());
    return proved(
        demand,
        Cause.NODE_LIMIT,
        "Node limit: on any routes %s node %s in at least %s."
            .formatted(
                instance.chainsOf(demand).isEmpty()
                    ? "it needs"
                    : "it and the streams chained to it need",
                node,
                amounts));
  }

  Rejection tooFewSlots(RouteRelaxation.Need need, int slots) {
    Demand demand = need.domain().demand();
    String copies =
        demand.spec().redundancy() == Redundancy.AUTO
            ? "its minDelivery takes "
                + need.copies()
                + " or more copies"
                + toward(need.domain())
                + ", which"
            : "its " + need.copies() + " copies" + toward(need.domain());
    String needs =
        need.copies() == 1
            ? "its shortest route%s has %s"
                .formatted(toward(need.domain()), Spelling.count(slots, "hop"))
            : copies + " need at least " + slots + " slots";
    return proved(
        demand,
        Cause.DEADLINE,
        "Too few slots: %s, but its deadline of %s ms holds at most %s that it can use in every period."
            .formatted(
                needs,
                demand.spec().deadlineMs(),
                Spelling.count(demand.deadlineSlots(), "data slot")));
  }

  Rejection tooLossy(PathDomain domain, double reachable) {
    StreamSpec spec = domain.demand().spec();
    return proved(
        domain.demand(),
        Cause.DELIVERY,
        "Too lossy: with redundancy %s its best routes%s deliver at most %s, and it asks for %s."
            .formatted(
                spec.redundancy(),
                toward(domain),
                roundedUpBelow(reachable, spec.minDelivery()),
                Numbers.plain(spec.minDelivery())));
  }

  Rejection noRoute(PathDomain domain) {
    String reason =
        domain.isFixed()
            ? faultOf(domain.demand().spec().routes().stream().filter(domain::leadsHere).toList())
            : blockingRelay(domain).orElseGet(() -> missingLink(domain));
    return proved(domain.demand(), Cause.NO_ROUTE, "No route: " + reason);
  }

  /** {@code route} is any one route to the destination. */
  Rejection noPair(PathDomain domain, int[] route) {
    return proved(
        domain.demand(),
        Cause.NO_DISJOINT_ROUTES,
        "No two disjoint routes: " + whyNoPair(domain, route));
  }

  private String whyNoPair(PathDomain domain, int[] route) {
    String ends = domain.demand().spec().src() + " to " + domain.destination();
    if (domain.isFixed()) {
      return "no two of its usable routes from %s differ and share no relay.".formatted(ends);
    }
    String aside =
        topology.nodes().stream().allMatch(node -> topology.settings(node).relay())
            ? ""
            : ", apart from any through nodes with relay: false";
    for (int hop = 1; hop < route.length; hop++) {
      int relay = mesh.tail(route[hop]);
      CheapestRoutes around =
          CheapestRoutes.byCost(
              mesh, arc -> mesh.tail(arc) == relay ? Double.POSITIVE_INFINITY : 1);
      if (Double.isInfinite(around.leastCost(domain.graph()))) {
        return "every route from %s passes the cut node %s%s."
            .formatted(ends, mesh.name(relay), aside);
      }
    }
    return "the direct link is the only route from %s%s.".formatted(ends, aside);
  }

  /** What is wrong with the first of some routes, none of which can be used. */
  private String faultOf(List<List<NodeId>> routes) {
    List<NodeId> route = routes.get(0);
    String subject =
        (routes.size() == 1 ? "its route " : "none of its routes can be used; ") + route;
    for (int hop = 1; hop < route.size(); hop++) {
      NodeId tx = route.get(hop - 1);
      Optional<Link> link = topology.link(tx, route.get(hop));
      if (hop > 1 && !topology.settings(tx).relay()) {
        return "%s passes %s, which has relay: false.".formatted(subject, tx);
      } else if (link.isEmpty()) {
        return "%s needs a link from %s to %s, and there is none."
            .formatted(subject, tx, route.get(hop));
      } else if (!topology.isUsable(link.get())) {
        return "%s takes the link %s.".formatted(subject, weakness(link.get()));
      }
    }
    throw new IllegalStateException("The route " + route + " has no fault");
  }

  /** Names the nodes that would have to relay, on the route that needs the fewest of them. */
  private Optional<String> blockingRelay(PathDomain domain) {
    List<NodeId> refusing =
        topology.nodes().stream().filter(node -> !topology.settings(node).relay()).toList();
    if (refusing.isEmpty()) {
      return Optional.empty();
    }
    StreamSpec spec = domain.demand().spec();
    Graph<NodeId, Link> usable =
        new AsWeightedGraph<>(
            topology.usableGraph(),
            link ->
                Stream.of(link.a(), link.b())
                        .filter(node -> !topology.settings(node).relay())
                        .count()
                    + HOP_WEIGHT,
            false,
            false);
    SingleSourcePaths<NodeId, Link> paths =
        new DijkstraShortestPath<>(usable)
            .getPaths(topology.isGateway(spec.src()) ? domain.destination() : spec.src());
    return topology
        .wiredTo(topology.isGateway(spec.src()) ? spec.src() : domain.destination())
        .stream()
        .map(paths::getPath)
        .filter(Objects::nonNull)
        .min(Comparator.comparingDouble(GraphPath::getWeight))
        .map(path -> path.getVertexList().subList(1, path.getLength()))
        .map(
            relays ->
                "every usable route from %s to %s passes a node with relay: false. One would open if %s could relay."
                    .formatted(
                        spec.src(),
                        domain.destination(),
                        relays.stream()
                            .filter(refusing::contains)
                            .map(NodeId::name)
                            .collect(Collectors.joining(" and "))));
  }

  private String missingLink(PathDomain domain) {
    RoutingGraph graph = domain.graph();
    short[] fromSource = graph.hopsFromSource();
    Predicate<NodeId> reached =
        node ->
            domain.starts().contains(topology.indexOf(node))
                || fromSource[topology.indexOf(node)] != RoutingGraph.UNREACHABLE;
    String bridge =
        topology.links().stream()
            .filter(
                link ->
                    !topology.isUsable(link) && reached.test(link.a()) != reached.test(link.b()))
            .max(Comparator.comparingDouble(Link::reliability))
            .map(link -> " The best link onward is " + weakness(link) + ".")
            .orElse("");
    return "no chain of usable links joins %s to %s.%s"
        .formatted(domain.demand().spec().src(), domain.destination(), bridge);
  }

  private String weakness(Link link) {
    return "%s, whose reliability of %s is below %s"
        .formatted(link, link.reliability(), topology.minReliability());
  }

  private static String toward(PathDomain domain) {
    return domain.demand().isMulticast() ? " to " + domain.destination() : "";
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

  private static Rejection proved(Demand demand, Cause cause, String reason) {
    return new Rejection(demand.spec().id(), reason + " Proved impossible.", cause, true);
  }
}
