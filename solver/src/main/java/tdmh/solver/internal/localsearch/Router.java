package tdmh.solver.internal.localsearch;

import java.util.SplittableRandom;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.NodeHeap;
import tdmh.solver.internal.model.RoutingGraph;
import tdmh.solver.internal.model.SolveTask;

/**
 * Finds a route for one copy by A* search, preferring arcs that still have free slots. The estimate
 * is the exact remaining cost without those preferences. Costs carry random noise so that repeated
 * calls differ, so the route need not be the cheapest. It takes O(arcs log nodes) at worst. A
 * stream with fixed routes gets the cheapest of those under the same costs.
 */
final class Router {
  private static final int[] NO_ROUTE = {};

  /** What an arc with one free slot, and one with none, costs on top; a typical hop costs 1. */
  private static final double CROWDING = 0.5;

  private static final double FULL_ARC = 2;

  /** The estimate is scaled by this where shared multicast frames make some arcs nearly free. */
  private static final double ESTIMATE_WITH_SHARING = 0.3;

  private static final int PLENTY_OF_SLOTS = 24;
  private static final int STEPS_PER_ARC = 12;

  private final SolveTask task;
  private final Mesh mesh;
  private final Occupancy occupancy;
  private final SplittableRandom random;
  private final NodeHeap heap = new NodeHeap();
  private final double[] costs;
  private final int[] hops;
  private final int[] viaArc;

  /** Twice the number of the search that last reached the node, plus 1 once it is settled. */
  private final long[] marks;

  private long searches;
  private long steps;

  /**
   * How to route.
   *
   * @param noise the greatest random share added to an arc's cost
   * @param lossCost the cost of a unit of {@link Mesh#loss}
   */
  record RouteOptions(InsertionCosts pricing, double noise, double lossCost) {}

  Router(SolveTask task, Occupancy occupancy, SplittableRandom random) {
    this.task = task;
    this.occupancy = occupancy;
    this.random = random;
    mesh = task.mesh();
    costs = new double[mesh.nodeCount()];
    hops = new int[mesh.nodeCount()];
    viaArc = new int[mesh.nodeCount()];
    marks = new long[mesh.nodeCount()];
  }

  long steps() {
    return steps;
  }

  /**
   * A route within the deadline that is spatially apart from {@code avoided}; empty if none is
   * found.
   *
   * @param copies how many copies will take it, for the nodes' limits
   */
  int[] route(PathInsertion path, int[] avoided, int copies, RouteOptions options) {
    return path.graph().hasFixedRoutes()
        ? fixedRoute(path, avoided, copies, options)
        : search(path, avoided, copies, options);
  }

  private int[] fixedRoute(PathInsertion path, int[] avoided, int copies, RouteOptions options) {
    int[] best = NO_ROUTE;
    double bestCost = Double.POSITIVE_INFINITY;
    for (int[] route : path.graph().fixedRoutes()) {
      if (route.length <= path.stream().maxHops()
          && (avoided.length == 0 || mesh.areSpatiallyApart(route, avoided))) {
        double cost = 0;
        for (int arc : route) {
          cost += cost(path, arc, copies, options);
        }
        best = cost < bestCost ? route : best;
        bestCost = Math.min(cost, bestCost);
      }
    }
    return best;
  }

  private int[] search(PathInsertion path, int[] avoided, int copies, RouteOptions options) {
    RoutingGraph graph = path.graph();
    int maxHops = path.stream().maxHops();
    double estimateShare =
        (1 + options.noise / 2) * (path.mayShareFrames() ? ESTIMATE_WITH_SHARING : 1);
    long reached = 2 * ++searches;
    for (int hop = 1; hop < avoided.length; hop++) {
      marks[graph.tail(avoided[hop])] = reached + 1;
    }
    int bannedArc = avoided.length == 1 ? avoided[0] : -1;
    double[] remaining = options.pricing.routes().costsToSink(graph);
    short[] remainingHops = graph.hopsToSink();
    heap.clear();
    heap.add(graph.source(), 0);
    marks[graph.source()] = reached;
    costs[graph.source()] = 0;
    hops[graph.source()] = 0;
    while (!heap.isEmpty()) {
      int node = heap.removeLeast();
      if (node == graph.sink()) {
        return trace(graph);
      }
      if (marks[node] > reached) {
        continue;
      }
      marks[node] = reached + 1;
      for (int arc : graph.arcsOut(node)) {
        int next = graph.head(arc);
        if (marks[next] > reached
            || arc == bannedArc
            || hops[node] + 1 + remainingHops[next] > maxHops) {
          continue;
        }
        double cost = costs[node] + cost(path, arc, copies, options);
        if (cost < (marks[next] == reached ? costs[next] : Double.POSITIVE_INFINITY)) {
          marks[next] = reached;
          costs[next] = cost;
          hops[next] = hops[node] + 1;
          viaArc[next] = arc;
          heap.add(next, cost + remaining[next] * estimateShare);
        }
      }
    }
    return NO_ROUTE;
  }

  private double cost(PathInsertion path, int arc, int copies, RouteOptions options) {
    Demand demand = path.stream().demand();
    steps += STEPS_PER_ARC;
    int free = occupancy.freeSlotCount(arc, demand.period(), PLENTY_OF_SLOTS);
    if (free == 0 && !path.stream().forcing()) {
      return Double.POSITIVE_INFINITY;
    }
    double cost = options.pricing.routes().arcCost(arc) * (1 + options.noise * random.nextDouble());
    if (path.mayShareFrames()) {
      cost *= 1 - path.possibleSaving(arc);
    } else if (path.stream().isInChain()) {
      // Every hop takes a slot of the chain's slack.
      cost += options.pricing.spanCostPerMs() * task.instance().network().slotMs();
    }
    if (options.pricing.moveCost() > 0
        && task.previous().isEstablished(demand)
        && !task.previous().used(demand, arc)) {
      cost += options.pricing.moveCost();
    }
    return cost
        + options.lossCost * mesh.loss(arc)
        + (free == 0 ? FULL_ARC : CROWDING / free)
        + path.limitCost(arc, copies);
  }

  private int[] trace(RoutingGraph graph) {
    int[] route = new int[hops[graph.sink()]];
    for (int hop = route.length - 1, node = graph.sink();
        hop >= 0;
        node = graph.tail(route[hop--])) {
      route[hop] = viaArc[node];
    }
    return route;
  }
}
