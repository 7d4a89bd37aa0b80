package tdmh.report.drawing;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.drawing.IndexedFRLayoutAlgorithm2D;
import org.jgrapht.alg.drawing.model.Box2D;
import org.jgrapht.alg.drawing.model.LayoutModel2D;
import org.jgrapht.alg.drawing.model.MapLayoutModel2D;
import org.jgrapht.alg.drawing.model.Point2D;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.jgrapht.traverse.BreadthFirstIterator;
import tdmh.models.Topology;

/**
 * Places nodes by their links alone, with the force-directed method of Fruchterman and Reingold, as
 * JGraphT implements it.
 *
 * <p>A random start leaves a large mesh folded, so the start is worked out from hop distances to
 * four outlying nodes. The result is a heuristic one, and the same on every run. Larger graphs get
 * fewer rounds, which limits the work.
 */
final class ForceLayout extends IndexedFRLayoutAlgorithm2D<Integer, DefaultEdge> {
  private static final int MOST_ROUNDS = 300;
  private static final int FEWEST_ROUNDS = 5;

  /** Rounds times the graph's size, in which a node counts as this many links. */
  private static final int WORK = 2_000_000;

  private static final int LINKS_PER_NODE = 20;
  private static final double APPROXIMATION = 0.7;
  private static final double HOP = 100;

  private ForceLayout(int rounds, double spacingFactor) {
    super(rounds, APPROXIMATION, spacingFactor, new Random(0));
    temperatureModelSupplier = (model, all) -> (round, unused) -> HOP / 2 * (all - round) / all;
  }

  /** A point for each node, in the topology's order and on no particular scale. */
  static List<Point2D> of(Topology topology) {
    Graph<Integer, DefaultEdge> graph = joined(topology);
    int nodes = graph.vertexSet().size();
    int links = graph.edgeSet().size();
    if (nodes == 1) {
      return List.of(Point2D.of(0, 0));
    }
    int[] fromWest = hops(graph, farthest(nodes, hops(graph, 0)));
    int[] fromEast = hops(graph, farthest(nodes, fromWest));
    int[] fromNorth = hops(graph, farthest(nodes, fromWest, fromEast));
    int[] fromSouth = hops(graph, farthest(nodes, fromWest, fromEast, fromNorth));
    double side = 4 * HOP * (Arrays.stream(fromWest).max().orElse(0) + Math.sqrt(nodes));
    // At this spacing the forces balance when links are as long as they start out.
    double spacing = HOP * Math.cbrt(2.0 * links / nodes / nodes);
    int rounds =
        Math.max(FEWEST_ROUNDS, Math.min(MOST_ROUNDS, WORK / (LINKS_PER_NODE * nodes + links)));
    ForceLayout layout = new ForceLayout(rounds, spacing * Math.sqrt(nodes) / side);
    Random scatter = new Random(0);
    layout.setInitializer(
        node ->
            Point2D.of(
                (side + HOP * (fromWest[node] - fromEast[node] + scatter.nextDouble())) / 2,
                (side + HOP * (fromNorth[node] - fromSouth[node] + scatter.nextDouble())) / 2));
    LayoutModel2D<Integer> model = new MapLayoutModel2D<>(Box2D.of(side, side));
    layout.layout(graph, model);
    return IntStream.range(0, nodes).mapToObj(model::get).toList();
  }

  /** The links, and one more for each island, which would otherwise drift away. */
  private static Graph<Integer, DefaultEdge> joined(Topology topology) {
    Graph<Integer, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
    IntStream.range(0, topology.nodes().size()).forEach(graph::addVertex);
    topology
        .links()
        .forEach(link -> graph.addEdge(topology.indexOf(link.a()), topology.indexOf(link.b())));
    int shore = farthest(topology.nodes().size(), hops(graph, topology.indexOf(topology.master())));
    for (Set<Integer> island : new ConnectivityInspector<>(graph).connectedSets()) {
      if (!island.contains(shore)) {
        graph.addEdge(shore, Collections.min(island));
      }
    }
    return graph;
  }

  /** Nodes that cannot be reached get -1. */
  private static int[] hops(Graph<Integer, DefaultEdge> graph, int from) {
    int[] hops = new int[graph.vertexSet().size()];
    Arrays.fill(hops, -1);
    BreadthFirstIterator<Integer, DefaultEdge> search = new BreadthFirstIterator<>(graph, from);
    search.forEachRemaining(node -> hops[node] = search.getDepth(node));
    return hops;
  }

  /** The node that is farthest from the nearest of several others. */
  private static int farthest(int nodes, int[]... hops) {
    return IntStream.range(0, nodes)
        .boxed()
        .max(
            Comparator.comparingInt(
                node -> Arrays.stream(hops).mapToInt(from -> from[node]).min().orElse(0)))
        .orElse(0);
  }
}
