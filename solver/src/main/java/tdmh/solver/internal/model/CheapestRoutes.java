package tdmh.solver.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds a stream's cheapest routes under fixed, non-negative arc costs, ignoring slots. Dijkstra's
 * algorithm finds one route, and Suurballe's algorithm a pair without a common relay (J. W.
 * Suurballe, "Disjoint paths in a network", Networks 4(2), 1974).
 *
 * <p>Both are exact, which the bounds rely on. Each takes O(arcs log nodes), and Dijkstra's tree is
 * shared by streams with the same sink. They work on arrays rather than on a JGraphT graph because
 * the bound calls them for every stream in every round.
 */
public final class CheapestRoutes {
  private static final int NONE = -1;
  private static final int STEPS_PER_ARC = 6;

  /** Trees are kept for reuse until they hold this many entries. */
  private static final int CACHED_ENTRIES = 8_000_000;

  /** For each node, the cost of reaching one destination, and the first arc on the way. */
  private static final class Tree {
    final double[] costs;
    final int[] onward;

    Tree(int nodes) {
      costs = new double[nodes];
      onward = new int[nodes];
      Arrays.fill(costs, Double.POSITIVE_INFINITY);
      Arrays.fill(onward, NONE);
    }
  }

  private record Target(Subgraph subgraph, int sink) {}

  private final Mesh mesh;
  private final double[] arcCosts;
  private final Map<Target, Tree> trees = new HashMap<>();
  private final NodeHeap heap = new NodeHeap();
  private long steps;

  public CheapestRoutes(Mesh mesh, double[] arcCosts) {
    this.mesh = mesh;
    this.arcCosts = arcCosts;
  }

  public static CheapestRoutes byCost(Mesh mesh, IntToDoubleFunction arcCost) {
    double[] costs = new double[mesh.arcCount()];
    Arrays.setAll(costs, arcCost);
    return new CheapestRoutes(mesh, costs);
  }

  public double arcCost(int arc) {
    return arcCosts[arc];
  }

  public double cost(int[] route) {
    double cost = 0;
    for (int arc : route) {
      cost += arcCosts[arc];
    }
    return cost;
  }

  public double cost(List<int[]> routes) {
    double cost = 0;
    for (int[] route : routes) {
      cost += cost(route);
    }
    return cost;
  }

  /** The work done so far. */
  public long steps() {
    return steps;
  }

  /** The cost from each vertex to the sink; infinite where there is no route. */
  public double[] costsToSink(RoutingGraph graph) {
    return tree(graph).costs;
  }

  /** The cost of the cheapest single route; infinite if there is none. */
  public double leastCost(RoutingGraph graph) {
    return graph.hasFixedRoutes()
        ? graph.fixedRoutes().stream()
            .mapToDouble(this::cost)
            .min()
            .orElse(Double.POSITIVE_INFINITY)
        : costsToSink(graph)[graph.source()];
  }

  /**
   * The routes of {@link #forCopies} to each destination in turn; none if one is out of reach.
   * Their cost is no lower bound for a multicast stream, whose paths may share frames.
   */
  public List<int[]> forStream(Demand demand) {
    List<int[]> routes = new ArrayList<>();
    for (RoutingGraph graph : demand.graphs()) {
      List<int[]> own = forCopies(graph, demand.copies(), demand.isSpatial());
      if (own.isEmpty()) {
        return own;
      }
      routes.addAll(own);
    }
    return routes;
  }

  /** A route for each copy, with a spatial pair first if one is asked for; none if impossible. */
  public List<int[]> forCopies(RoutingGraph graph, int copies, boolean spatial) {
    int[] cheapest = route(graph);
    if (cheapest.length == 0) {
      return List.of();
    }
    List<int[]> routes = new ArrayList<>(spatial ? pair(graph, cheapest) : List.of(cheapest));
    while (!routes.isEmpty() && routes.size() < copies) {
      routes.add(cheapest);
    }
    return routes;
  }

  /** The cheapest single route to a stream's first destination. */
  public int[] route(Demand demand) {
    return route(demand.graph());
  }

  /** The cheapest single route; empty if there is none. */
  public int[] route(RoutingGraph graph) {
    if (graph.hasFixedRoutes()) {
      return graph.fixedRoutes().stream()
          .min(Comparator.comparingDouble(this::cost))
          .orElse(new int[0]);
    }
    int[] onward = tree(graph).onward;
    return onward[graph.source()] == NONE ? new int[0] : follow(graph, onward);
  }

  /** The order in which a pass over many streams grows each tree only once. */
  public static List<Demand> byDestination(List<Demand> demands) {
    return demands.stream()
        .sorted(Comparator.comparingInt(demand -> demand.graph().sink()))
        .toList();
  }

  private Tree tree(RoutingGraph graph) {
    Target target = new Target(graph.subgraph(), graph.sink());
    Tree tree = trees.get(target);
    if (tree == null) {
      if ((long) trees.size() * mesh.nodeCount() > CACHED_ENTRIES) {
        trees.clear();
      }
      tree = grow(graph);
      trees.put(target, tree);
    }
    return tree;
  }

  private Tree grow(RoutingGraph graph) {
    Tree tree = new Tree(mesh.nodeCount());
    double[] costs = tree.costs;
    boolean[] settled = new boolean[mesh.nodeCount()];
    costs[graph.sink()] = 0;
    heap.clear();
    heap.add(graph.sink(), 0);
    while (!heap.isEmpty()) {
      int node = heap.removeLeast();
      if (settled[node]) {
        continue;
      }
      settled[node] = true;
      for (int arc : graph.arcsIn(node)) {
        int from = graph.tail(arc);
        double cost = costs[node] + arcCosts[arc];
        if (cost < costs[from]) {
          costs[from] = cost;
          tree.onward[from] = arc;
          heap.add(from, cost);
        }
      }
    }
    steps += (long) STEPS_PER_ARC * mesh.arcCount();
    return tree;
  }

  private static int[] follow(RoutingGraph graph, int[] onward) {
    int hops = 0;
    for (int node = graph.source(); node != graph.sink(); node = graph.head(onward[node])) {
      hops++;
    }
    int[] route = new int[hops];
    for (int hop = 0, node = graph.source(); hop < hops; node = graph.head(route[hop++])) {
      route[hop] = onward[node];
    }
    return route;
  }

  private List<int[]> fixedPair(List<int[]> routes) {
    List<int[]> best = List.of();
    for (int one = 1; one < routes.size(); one++) {
      for (int other = 0; other < one; other++) {
        List<int[]> pair = List.of(routes.get(other), routes.get(one));
        if (mesh.areSpatiallyApart(pair.get(0), pair.get(1))
            && (best.isEmpty() || cost(pair) < cost(best))) {
          best = pair;
        }
      }
    }
    return best;
  }

  /** Adds a second unit of flow to the first route, then splits the flow into two routes. */
  private List<int[]> pair(RoutingGraph graph, int[] first) {
    if (graph.hasFixedRoutes()) {
      return fixedPair(graph.fixedRoutes());
    }
    int[] detour = new AugmentingPath(graph, tree(graph).costs, first).find();
    if (detour.length == 0) {
      return List.of();
    }
    BitSet carrying = new BitSet();
    Arrays.stream(first).forEach(carrying::set);
    for (int arc : detour) {
      if (carrying.get(arc ^ 1)) {
        carrying.clear(arc ^ 1);
      } else {
        carrying.set(arc);
      }
    }
    int[] onward = new int[mesh.nodeCount()];
    carrying.stream().forEach(arc -> onward[graph.tail(arc)] = arc);
    List<int[]> routes = new ArrayList<>();
    for (int arc : graph.arcsOut(graph.source())) {
      if (carrying.get(arc)) {
        onward[graph.source()] = arc;
        routes.add(follow(graph, onward));
      }
    }
    return routes;
  }

  /**
   * The cheapest augmenting path beside a first route. A relay of that route is full, so a search
   * that enters it must walk the route backwards before it may leave; state {@code 2 * node + 1}
   * has done so. Costs are reduced by the tree's, which makes every step non-negative.
   */
  private final class AugmentingPath {
    private final RoutingGraph graph;
    private final double[] potential;
    private final int[] arrivingArc = new int[mesh.nodeCount()];
    private final double[] costs = new double[2 * mesh.nodeCount()];
    private final int[] previousState = new int[2 * mesh.nodeCount()];
    private final int[] viaArc = new int[2 * mesh.nodeCount()];

    AugmentingPath(RoutingGraph graph, double[] potential, int[] first) {
      this.graph = graph;
      this.potential = potential;
      Arrays.fill(arrivingArc, NONE);
      Arrays.fill(costs, Double.POSITIVE_INFINITY);
      for (int arc : first) {
        arrivingArc[graph.head(arc)] = arc;
      }
    }

    int[] find() {
      BitSet settled = new BitSet();
      heap.clear();
      reach(2 * graph.source() + 1, 0, NONE, NONE);
      while (!heap.isEmpty()) {
        int state = heap.removeLeast();
        if (state / 2 == graph.sink()) {
          return IntStream.iterate(state, at -> viaArc[at] != NONE, at -> previousState[at])
              .map(at -> viaArc[at])
              .toArray();
        }
        if (!settled.get(state)) {
          settled.set(state);
          expand(state);
        }
      }
      return new int[0];
    }

    private void expand(int state) {
      int node = state / 2;
      int back = arrivingArc[node] == NONE ? NONE : arrivingArc[node] ^ 1;
      if (back != NONE) {
        reach(2 * graph.head(back) + 1, costs[state], state, back);
      }
      if (state % 2 == 0) {
        return;
      }
      for (int arc : graph.arcsOut(node)) {
        int next = graph.head(arc);
        if (arc != back && arc != arrivingArc[next]) {
          double reduced = Math.max(0, arcCosts[arc] + potential[next] - potential[node]);
          reach(2 * next + (arrivingArc[next] == NONE ? 1 : 0), costs[state] + reduced, state, arc);
        }
      }
      steps += (long) STEPS_PER_ARC * graph.arcsOut(node).length;
    }

    private void reach(int state, double cost, int from, int arc) {
      if (cost < costs[state]) {
        costs[state] = cost;
        previousState[state] = from;
        viaArc[state] = arc;
        heap.add(state, cost);
      }
    }
  }
}
