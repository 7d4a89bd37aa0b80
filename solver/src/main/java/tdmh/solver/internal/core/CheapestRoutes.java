package tdmh.solver.internal.core;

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
 * The exactly cheapest routes of a stream under fixed, non-negative arc costs, ignoring time.
 * Dijkstra's algorithm finds one route and Suurballe's a pair without a common relay. They work on
 * arrays rather than on a JGraphT graph because the bound calls them for every stream in every
 * round.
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

  private final Mesh mesh;
  private final double[] arcCosts;
  private final Map<Integer, Tree> trees = new HashMap<>();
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

  /** The cost from each node to {@code dst}; infinite where there is no route. */
  public double[] costsTo(int dst) {
    return tree(dst).costs;
  }

  /** A route for each copy, with a spatial pair first if one is asked for; none if impossible. */
  public List<int[]> forStream(Demand demand) {
    Tree tree = tree(demand.dst());
    if (tree.onward[demand.src()] == NONE) {
      return List.of();
    }
    int[] cheapest = route(demand);
    List<int[]> routes =
        new ArrayList<>(demand.isSpatial() ? pair(demand, tree, cheapest) : List.of(cheapest));
    while (!routes.isEmpty() && routes.size() < demand.copies()) {
      routes.add(cheapest);
    }
    return routes;
  }

  /** The cheapest single route of a stream that has one. */
  public int[] route(Demand demand) {
    return follow(tree(demand.dst()).onward, demand.src(), demand.dst());
  }

  /** The order in which a pass over many streams grows each tree only once. */
  public static List<Demand> byDestination(List<Demand> demands) {
    return demands.stream().sorted(Comparator.comparingInt(Demand::dst)).toList();
  }

  private Tree tree(int dst) {
    Tree tree = trees.get(dst);
    if (tree == null) {
      if ((long) trees.size() * mesh.nodeCount() > CACHED_ENTRIES) {
        trees.clear();
      }
      tree = grow(dst);
      trees.put(dst, tree);
    }
    return tree;
  }

  private Tree grow(int dst) {
    Tree tree = new Tree(mesh.nodeCount());
    double[] costs = tree.costs;
    boolean[] settled = new boolean[mesh.nodeCount()];
    costs[dst] = 0;
    heap.clear();
    heap.add(dst, 0);
    while (!heap.isEmpty()) {
      int node = heap.removeLeast();
      if (settled[node]) {
        continue;
      }
      settled[node] = true;
      for (int away : mesh.arcsOut(node)) {
        int from = mesh.head(away);
        double cost = costs[node] + arcCosts[away ^ 1];
        if (cost < costs[from]) {
          costs[from] = cost;
          tree.onward[from] = away ^ 1;
          heap.add(from, cost);
        }
      }
    }
    steps += (long) STEPS_PER_ARC * mesh.arcCount();
    return tree;
  }

  private int[] follow(int[] onward, int from, int dst) {
    int hops = 0;
    for (int node = from; node != dst; node = mesh.head(onward[node])) {
      hops++;
    }
    int[] route = new int[hops];
    for (int hop = 0, node = from; hop < hops; node = mesh.head(route[hop++])) {
      route[hop] = onward[node];
    }
    return route;
  }

  /** Adds a second unit of flow to the first route, then splits the flow into two routes. */
  private List<int[]> pair(Demand demand, Tree tree, int[] first) {
    int[] detour = new Detour(demand, tree.costs, first).find();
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
    carrying.stream().forEach(arc -> onward[mesh.tail(arc)] = arc);
    List<int[]> routes = new ArrayList<>();
    for (int arc : mesh.arcsOut(demand.src())) {
      if (carrying.get(arc)) {
        onward[demand.src()] = arc;
        routes.add(follow(onward, demand.src(), demand.dst()));
      }
    }
    return routes;
  }

  /**
   * The cheapest augmenting path beside a first route. A relay of that route is full, so a search
   * that enters it must walk the route backwards before it may leave; state {@code 2 * node + 1}
   * has done so. Costs are reduced by the tree's, which makes every step non-negative.
   */
  private final class Detour {
    private final Demand demand;
    private final double[] potential;
    private final int[] arrivingArc = new int[mesh.nodeCount()];
    private final double[] costs = new double[2 * mesh.nodeCount()];
    private final int[] previousState = new int[2 * mesh.nodeCount()];
    private final int[] viaArc = new int[2 * mesh.nodeCount()];

    Detour(Demand demand, double[] potential, int[] first) {
      this.demand = demand;
      this.potential = potential;
      Arrays.fill(arrivingArc, NONE);
      Arrays.fill(costs, Double.POSITIVE_INFINITY);
      for (int arc : first) {
        arrivingArc[mesh.head(arc)] = arc;
      }
    }

    int[] find() {
      BitSet settled = new BitSet();
      heap.clear();
      reach(2 * demand.src() + 1, 0, NONE, NONE);
      while (!heap.isEmpty()) {
        int state = heap.removeLeast();
        if (state / 2 == demand.dst()) {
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
        reach(2 * mesh.head(back) + 1, costs[state], state, back);
      }
      if (state % 2 == 0) {
        return;
      }
      for (int arc : mesh.arcsOut(node)) {
        int next = mesh.head(arc);
        if (arc != back && arc != arrivingArc[next]) {
          double reduced = Math.max(0, arcCosts[arc] + potential[next] - potential[node]);
          reach(2 * next + (arrivingArc[next] == NONE ? 1 : 0), costs[state] + reduced, state, arc);
        }
      }
      steps += (long) STEPS_PER_ARC * mesh.arcsOut(node).length;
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
