package tdmh.verifier.internal.bound;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jgrapht.Graph;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm.SingleSourcePaths;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.AsWeightedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DirectedPseudograph;
import org.jgrapht.graph.MaskSubgraph;
import org.jgrapht.traverse.BreadthFirstIterator;
import tdmh.models.NodeId;
import tdmh.models.Topology;

/**
 * The usable links as a JGraphT graph whose paths are the routes that the rules allow. Each node is
 * two vertices, one that receives and one that sends, and an edge joins them if the node may relay.
 * So routes without a common edge have no common relay. Two more vertices stand for the wire
 * between the gateways, one as a source and one as a destination.
 *
 * <p>Dijkstra's algorithm gives the cheapest route, and Suurballe's second search the cheapest pair
 * (J. W. Suurballe, "Disjoint paths in a network", Networks 4(2), 1974). Each takes O(arcs log
 * nodes), and is exact while costs are whole numbers whose sums stay below 2^53.
 */
final class RelayGraph {
  private static final class ArcEdge extends DefaultEdge {
    private static final long serialVersionUID = 1;

    /** {@link UsableArcs#NONE} for an edge that is no transmission. */
    final int arc;

    ArcEdge(int arc) {
      this.arc = arc;
    }
  }

  private final Graph<Integer, ArcEdge> graph = new DirectedPseudograph<>(null, null, false);
  private final UsableArcs arcs;
  private final Topology topology;
  private final WorkMeter work;
  private final int wire;

  RelayGraph(UsableArcs arcs, WorkMeter work) {
    this.arcs = arcs;
    this.work = work;
    topology = arcs.topology();
    wire = topology.nodes().size();
    for (int node = 0; node <= wire; node++) {
      graph.addVertex(receiving(node));
      graph.addVertex(sending(node));
      if (node < wire && arcs.mayRelay(node)) {
        join(receiving(node), sending(node), UsableArcs.NONE);
      }
    }
    for (int arc = 0; arc < arcs.count(); arc++) {
      join(sending(arcs.tx(arc)), receiving(arcs.rx(arc)), arc);
    }
    for (NodeId gateway : topology.gateways()) {
      // Both routes of a pair may use the same gateway.
      for (int copy = 0; copy < 2; copy++) {
        join(sending(wire), sending(topology.indexOf(gateway)), UsableArcs.NONE);
        join(receiving(topology.indexOf(gateway)), receiving(wire), UsableArcs.NONE);
      }
    }
  }

  /** The cheapest routes from one end of a stream to everywhere. */
  final class RouteTree {
    private final int root;
    private final IntToDoubleFunction arcCost;
    private final SingleSourcePaths<Integer, ArcEdge> paths;

    RouteTree(NodeId start, IntToDoubleFunction arcCost) {
      this.arcCost = arcCost;
      root = sending(end(start));
      paths = search(this::cost).getPaths(root);
    }

    /** Infinite if there is no route. */
    double routeCost(NodeId end) {
      return paths.getWeight(receiving(end(end)));
    }

    /** The arcs of a cheapest route, which must exist. */
    int[] route(NodeId end) {
      return paths.getPath(receiving(end(end))).getEdgeList().stream()
          .mapToInt(edge -> edge.arc)
          .filter(arc -> arc != UsableArcs.NONE)
          .toArray();
    }

    /** The cost of two routes without a common relay or hop; infinite if there are none. */
    double pairCost(NodeId end) {
      int sink = receiving(end(end));
      if (Double.isInfinite(paths.getWeight(sink))) {
        return Double.POSITIVE_INFINITY;
      }
      Set<ArcEdge> first = new HashSet<>(paths.getPath(sink).getEdgeList());
      List<ArcEdge> reversed = new ArrayList<>();
      for (ArcEdge edge : first) {
        reversed.add(join(graph.getEdgeTarget(edge), graph.getEdgeSource(edge), UsableArcs.NONE));
      }
      Set<ArcEdge> free = new HashSet<>(reversed);
      try {
        return 2 * paths.getWeight(sink)
            + search(
                    edge ->
                        first.contains(edge)
                            ? Double.POSITIVE_INFINITY
                            : free.contains(edge) ? 0 : reducedCost(edge))
                .getPathWeight(root, sink);
      } finally {
        graph.removeAllEdges(reversed);
      }
    }

    private double cost(ArcEdge edge) {
      return edge.arc == UsableArcs.NONE ? 0 : arcCost.applyAsDouble(edge.arc);
    }

    private double reducedCost(ArcEdge edge) {
      return cost(edge)
          + paths.getWeight(graph.getEdgeSource(edge))
          - paths.getWeight(graph.getEdgeTarget(edge));
    }
  }

  RouteTree from(NodeId start, IntToDoubleFunction arcCost) {
    return new RouteTree(start, arcCost);
  }

  /** Whether a gateway can relay to another one on a route that avoids a node. */
  boolean relaysToAnother(NodeId gateway, NodeId avoided) {
    work.spend(graph.edgeSet().size());
    int start = topology.indexOf(gateway);
    int closed = receiving(topology.indexOf(avoided));
    var reached =
        new BreadthFirstIterator<>(
            new MaskSubgraph<>(
                graph, vertex -> vertex == closed || vertex / 2 == wire, edge -> false),
            receiving(start));
    while (reached.hasNext()) {
      int node = reached.next() / 2;
      if (node != start && topology.isGateway(arcs.name(node))) {
        return true;
      }
    }
    return false;
  }

  private DijkstraShortestPath<Integer, ArcEdge> search(Function<ArcEdge, Double> cost) {
    work.spend(graph.edgeSet().size());
    return new DijkstraShortestPath<>(new AsWeightedGraph<>(graph, cost, false, false));
  }

  private ArcEdge join(int from, int to, int arc) {
    ArcEdge edge = new ArcEdge(arc);
    graph.addEdge(from, to, edge);
    return edge;
  }

  private int end(NodeId node) {
    return topology.isGateway(node) ? wire : topology.indexOf(node);
  }

  private static int receiving(int node) {
    return 2 * node;
  }

  private static int sending(int node) {
    return 2 * node + 1;
  }
}
