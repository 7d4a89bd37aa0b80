package tdmh.solver.internal.search;

import java.util.SplittableRandom;
import tdmh.solver.internal.core.Demand;
import tdmh.solver.internal.core.Mesh;
import tdmh.solver.internal.core.NodeHeap;
import tdmh.solver.internal.core.Task;

/** Finds a cheap route for one copy by A*, preferring arcs that still have free slots. */
final class Router {
  private static final int[] NO_ROUTE = {};

  /** What an arc with one free slot, and one with none, costs on top; a typical hop costs 1. */
  private static final double CROWDING = 0.5;

  private static final double FULL_ARC = 2;
  private static final int PLENTY_OF_SLOTS = 24;
  private static final int STEPS_PER_ARC = 12;

  private final Task task;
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
   * @param forcing whether arcs without a free slot may be used
   * @param noise the greatest random share added to an arc's cost
   * @param lossCost the cost of a unit of {@link Mesh#loss}
   */
  record Style(Tariff tariff, boolean forcing, double noise, double lossCost) {}

  Router(Task task, Occupancy occupancy, SplittableRandom random) {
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
   */
  int[] route(Demand demand, int[] avoided, Style style) {
    long reached = 2 * ++searches;
    for (int hop = 1; hop < avoided.length; hop++) {
      marks[mesh.tail(avoided[hop])] = reached + 1;
    }
    int bannedArc = avoided.length == 1 ? avoided[0] : -1;
    double[] remaining = style.tariff.routes().costsTo(demand.dst());
    short[] remainingHops = mesh.hopsTo(demand.dst());
    heap.clear();
    heap.add(demand.src(), 0);
    marks[demand.src()] = reached;
    costs[demand.src()] = 0;
    hops[demand.src()] = 0;
    while (!heap.isEmpty()) {
      int node = heap.removeLeast();
      if (node == demand.dst()) {
        return trace(node);
      }
      if (marks[node] > reached) {
        continue;
      }
      marks[node] = reached + 1;
      for (int arc : mesh.arcsOut(node)) {
        int next = mesh.head(arc);
        if (marks[next] > reached
            || arc == bannedArc
            || hops[node] + 1 + remainingHops[next] > demand.deadlineSlots()) {
          continue;
        }
        double cost = costs[node] + cost(demand, arc, style);
        if (cost < (marks[next] == reached ? costs[next] : Double.POSITIVE_INFINITY)) {
          marks[next] = reached;
          costs[next] = cost;
          hops[next] = hops[node] + 1;
          viaArc[next] = arc;
          heap.add(next, cost + remaining[next] * (1 + style.noise / 2));
        }
      }
    }
    return NO_ROUTE;
  }

  private double cost(Demand demand, int arc, Style style) {
    steps += STEPS_PER_ARC;
    int free = occupancy.freeSlotCount(arc, demand.period(), PLENTY_OF_SLOTS);
    if (free == 0 && !style.forcing) {
      return Double.POSITIVE_INFINITY;
    }
    double cost = style.tariff.routes().arcCost(arc) * (1 + style.noise * random.nextDouble());
    if (style.tariff.moveCost() > 0
        && task.history().isEstablished(demand)
        && !task.history().used(demand, arc)) {
      cost += style.tariff.moveCost();
    }
    return cost + style.lossCost * mesh.loss(arc) + (free == 0 ? FULL_ARC : CROWDING / free);
  }

  private int[] trace(int dst) {
    int[] route = new int[hops[dst]];
    for (int hop = route.length - 1, node = dst; hop >= 0; node = mesh.tail(route[hop--])) {
      route[hop] = viaArc[node];
    }
    return route;
  }
}
