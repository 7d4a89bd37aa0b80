package tdmh.solver.internal.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import tdmh.models.NodeId;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;

/**
 * Builds the {@link RoutingGraph} to each destination of a stream. This is the one place that
 * decides where a stream may start, pass and end, by gateways, {@code relay} and {@code routes}.
 */
final class RoutingRules {
  /** Stands for any sink that may relay, since all of those share one subgraph. */
  private static final int ANY_RELAY = -1;

  private record Restriction(boolean mergesGateways, int sink) {}

  private final Topology topology;
  private final Mesh mesh;
  private final int[] gateways;
  private final Map<Restriction, Subgraph> subgraphs = new ConcurrentHashMap<>();

  RoutingRules(Topology topology, Mesh mesh) {
    this.topology = topology;
    this.mesh = mesh;
    gateways = topology.gateways().stream().mapToInt(topology::indexOf).toArray();
  }

  List<RoutingGraph> graphsOf(StreamSpec stream) {
    return stream.destinations().stream().map(end -> graphTo(end, stream)).toList();
  }

  private RoutingGraph graphTo(NodeId destination, StreamSpec stream) {
    int[] sources = nodesAt(stream.src());
    int[] sinks = nodesAt(destination);
    boolean merges = sources.length > 1 || sinks.length > 1;
    Subgraph throughRelays =
        subgraphs.computeIfAbsent(new Restriction(merges, ANY_RELAY), this::throughRelays);
    Subgraph subgraph =
        Arrays.stream(sinks).allMatch(mesh::mayRelay)
            ? throughRelays
            : subgraphs.computeIfAbsent(
                new Restriction(merges, sinks[0]), unused -> throughRelays.withArcsInto(sinks));
    RoutingGraph free = new RoutingGraph(subgraph, sources, sinks);
    if (stream.routes().isEmpty()) {
      return free;
    }
    List<int[]> routes =
        stream.routes().stream().distinct().map(this::arcs).filter(free::accepts).toList();
    BitSet used = new BitSet();
    routes.forEach(route -> Arrays.stream(route).forEach(used::set));
    return new RoutingGraph(subgraph.withOnly(used), sources, sinks, routes);
  }

  /** No arc enters a node that may not relay, so a route can only start there. */
  private Subgraph throughRelays(Restriction restriction) {
    return new Subgraph(
        mesh,
        arc -> mesh.mayRelay(mesh.head(arc)),
        node ->
            restriction.mergesGateways && topology.isGateway(mesh.name(node)) ? gateways[0] : node);
  }

  private int[] nodesAt(NodeId end) {
    return topology.isGateway(end) ? gateways : new int[] {topology.indexOf(end)};
  }

  private int[] arcs(List<NodeId> route) {
    return IntStream.range(1, route.size())
        .map(hop -> mesh.arc(route.get(hop - 1), route.get(hop)))
        .toArray();
  }
}
