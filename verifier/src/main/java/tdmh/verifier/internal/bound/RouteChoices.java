package tdmh.verifier.internal.bound;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;

/** The routes that a problem's rules allow each stream, whatever they cost. */
final class RouteChoices {
  private final Topology topology;
  private final UsableArcs arcs;
  private final RelayGraph graph;
  private final WorkMeter work;
  private final Map<NodeId, Integer> streamsByEnd = new HashMap<>();

  RouteChoices(Problem problem, WorkMeter work) {
    this.work = work;
    topology = problem.topology();
    arcs = new UsableArcs(topology);
    graph = new RelayGraph(arcs, work);
    for (StreamSpec stream : problem.streams()) {
      streamsByEnd.merge(stream.src(), 1, Integer::sum);
      stream.destinations().forEach(end -> streamsByEnd.merge(end, 1, Integer::sum));
    }
  }

  UsableArcs arcs() {
    return arcs;
  }

  RelayGraph graph() {
    return graph;
  }

  WorkMeter work() {
    return work;
  }

  RouteCosts priced(IntToDoubleFunction arcCost) {
    return new RouteCosts(this, arcCost);
  }

  /** How many streams start or end at the node. */
  int streamsAt(NodeId node) {
    return streamsByEnd.getOrDefault(node, 0);
  }

  /** The stream's {@code routes} to this destination that break no rule, each once, as arcs. */
  List<int[]> fixedRoutes(StreamSpec stream, NodeId destination) {
    work.spend(stream.routes().stream().mapToLong(List::size).sum());
    return stream.routes().stream()
        .distinct()
        .filter(nodes -> nodes.size() > 1 && Set.copyOf(nodes).size() == nodes.size())
        .filter(nodes -> topology.wiredTo(stream.src()).contains(nodes.get(0)))
        .filter(nodes -> topology.wiredTo(destination).contains(nodes.get(nodes.size() - 1)))
        .map(
            nodes ->
                IntStream.range(1, nodes.size())
                    .map(hop -> arcs.between(nodes.get(hop - 1), nodes.get(hop)))
                    .toArray())
        .filter(route -> Arrays.stream(route).noneMatch(arc -> arc == UsableArcs.NONE))
        .filter(route -> Arrays.stream(route).skip(1).allMatch(arc -> arcs.mayRelay(arcs.tx(arc))))
        .toList();
  }

  /**
   * A path over a direct link to a gateway is spatially apart from one that takes the same link and
   * goes on to another gateway. That is the one pair which the {@link RelayGraph} lacks.
   */
  int[] hopsThatPairWithThemselves(StreamSpec stream, NodeId destination) {
    boolean downward = topology.isGateway(stream.src());
    NodeId unwired = downward ? destination : stream.src();
    List<NodeId> gateways = topology.wiredTo(downward ? stream.src() : destination);
    return gateways.stream()
        .filter(gateway -> gateways.size() > 1 && arcs.between(gateway, unwired) != UsableArcs.NONE)
        .filter(gateway -> graph.relaysToAnother(gateway, unwired))
        .mapToInt(gateway -> arcs.between(gateway, unwired) ^ (downward ? 0 : 1))
        .toArray();
  }
}
