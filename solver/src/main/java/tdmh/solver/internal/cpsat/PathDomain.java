package tdmh.solver.internal.cpsat;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.RoutingGraph;

/**
 * The paths that a proof must consider from a stream's source to one of its destinations.
 *
 * <p>A {@link RoutingGraph} treats all gateways as one end, so its paths never pass a gateway on
 * the way to or from another. Cutting a path short at that gateway breaks no rule and costs
 * nothing, except in three cases, which this class adds: a fixed route, a spatial pair that needs
 * the gateway as its relay, and merged copies, where the extra hops can raise the delivery.
 */
public final class PathDomain {
  private final Instance instance;
  private final Topology topology;
  private final Demand demand;
  private final NodeId destination;
  private final RoutingGraph graph;
  private final List<Integer> starts;
  private final List<Integer> ends;
  private final boolean pairsThroughGateway;
  private final boolean followsGraph;

  private PathDomain(Instance instance, Demand demand, int index) {
    this.instance = instance;
    this.demand = demand;
    StreamSpec spec = demand.spec();
    topology = instance.problem().topology();
    destination = spec.destinations().get(index);
    graph = demand.graphs().get(index);
    starts = Arrays.stream(graph.sourceNodes()).boxed().toList();
    ends = Arrays.stream(graph.sinkNodes()).boxed().toList();
    boolean wired = starts.size() + ends.size() > 2;
    pairsThroughGateway = wired && !isFixed() && demand.isSpatial() && hasGatewayAsRelay();
    followsGraph = !isFixed() && !pairsThroughGateway && !(wired && mergesCopies(instance, spec));
  }

  /** One for each destination, in the stream's order. */
  public static List<PathDomain> allOf(Instance instance, Demand demand) {
    return IntStream.range(0, demand.graphs().size())
        .mapToObj(index -> new PathDomain(instance, demand, index))
        .toList();
  }

  /** Whether the stream has a delivery target towards which one path can help another. */
  public static boolean mergesCopies(Instance instance, StreamSpec spec) {
    return instance.rules().mergesCopies()
        && spec.minDelivery() > 0
        && (spec.isMulticast() || spec.redundancy().maxCopies() > 1);
  }

  public Demand demand() {
    return demand;
  }

  public NodeId destination() {
    return destination;
  }

  /** Every path contains a route of this graph. */
  public RoutingGraph graph() {
    return graph;
  }

  /** The nodes at which a path may start. */
  public List<Integer> starts() {
    return starts;
  }

  /** The nodes at which a path may end. */
  public List<Integer> ends() {
    return ends;
  }

  public boolean isFixed() {
    return graph.hasFixedRoutes();
  }

  /** Whether a route ends at this destination. */
  public boolean leadsHere(List<NodeId> route) {
    return topology.wiredTo(destination).contains(route.get(route.size() - 1));
  }

  /**
   * Whether a direct link to a gateway forms a spatial pair with a path that takes the same link,
   * and uses that gateway as a relay for another.
   */
  public boolean pairsThroughGateway() {
    return pairsThroughGateway;
  }

  /** The hops of the shortest path, or {@link RoutingGraph#UNREACHABLE}. */
  public int shortestHops() {
    return isFixed()
        ? graph.fixedRoutes().stream()
            .mapToInt(arcs -> arcs.length)
            .min()
            .orElse(RoutingGraph.UNREACHABLE)
        : graph.shortestHops();
  }

  /** The most paths: one end has a single radio, so each further copy takes a further slot. */
  int mostCopies() {
    return Math.max(
        demand.spec().redundancy().copies(),
        Math.min(
            demand.spec().redundancy().maxCopies(), demand.deadlineSlots() - shortestHops() + 1));
  }

  int channelCount() {
    return instance.network().channels().size();
  }

  /** False only if no path of at most {@code maxHops} hops needs the arc. */
  public boolean mayUse(int arc, int maxHops) {
    if (followsGraph) {
      return graph.mayUse(arc, maxHops);
    }
    if (isFixed()) {
      return graph.fixedRoutes().stream()
          .flatMapToInt(Arrays::stream)
          .anyMatch(used -> used == arc);
    }
    Mesh mesh = instance.mesh();
    return shortestHops() <= maxHops
        && mayServe(mesh.tail(arc), starts, ends)
        && mayServe(mesh.head(arc), ends, starts);
  }

  /**
   * Whether the arc is on a fixed route, or on a route at most this much longer than the shortest.
   */
  boolean isWithinDetour(int arc, int extraHops) {
    return isFixed()
        ? mayUse(arc, Integer.MAX_VALUE)
        : graph.mayUse(arc, graph.shortestHops() + extraHops);
  }

  /** No path takes fewer hops before the arc, which it must be able to use. */
  int hopsBefore(int arc) {
    return followsGraph ? graph.hopsBefore(arc) : 0;
  }

  /** No path takes fewer hops after the arc, which it must be able to use. */
  int hopsAfter(int arc) {
    return followsGraph ? graph.hopsAfter(arc) : 0;
  }

  /** Whether a node can be a path's {@code near} end, or a relay. */
  private boolean mayServe(int node, List<Integer> near, List<Integer> far) {
    return near.contains(node) || (instance.mesh().mayRelay(node) && !far.equals(List.of(node)));
  }

  private boolean hasGatewayAsRelay() {
    NodeId unwired = starts.size() > 1 ? destination : demand.spec().src();
    return topology.gateways().stream()
        .anyMatch(
            gateway ->
                instance.mesh().arc(unwired, gateway) >= 0 && reachesAnother(gateway, unwired));
  }

  private boolean reachesAnother(NodeId gateway, NodeId avoided) {
    Set<NodeId> seen = new HashSet<>(Set.of(gateway, avoided));
    Deque<NodeId> open = new ArrayDeque<>(List.of(gateway));
    while (!open.isEmpty()) {
      NodeId node = open.remove();
      if (topology.isGateway(node) && !node.equals(gateway)) {
        return true;
      }
      for (Link link : topology.linksOf(node)) {
        if (topology.settings(node).relay()
            && topology.isUsable(link)
            && seen.add(link.other(node))) {
          open.add(link.other(node));
        }
      }
    }
    return false;
  }
}
