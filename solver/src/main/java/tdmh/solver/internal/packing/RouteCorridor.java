package tdmh.solver.internal.packing;

import java.util.Arrays;
import java.util.SplittableRandom;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.NodeHeap;
import tdmh.solver.internal.model.RoutingGraph;

/**
 * The vertices near a stream's cheapest route, as an acyclic graph. They are those that A* settles
 * under randomly disturbed prices if it runs on for a while after reaching the sink. They are
 * ranked by their distance from the source, with the sink last, and arcs lead to higher ranks only.
 */
final class RouteCorridor {
  /** The rank of a vertex outside the corridor. */
  static final int OUTSIDE = Integer.MAX_VALUE;

  private static final int USUAL_VERTICES = 26;

  /** A long route gets this many vertices more than A* needs to find it. */
  private static final int SPARE_VERTICES = 3;

  /** No vertex is taken whose routes cost more than this many of the cheapest, plus a hop. */
  private static final double STRETCH = 2;

  private static final double PRICE_NOISE = 0.2;

  private final SplittableRandom random;
  private final NodeHeap open = new NodeHeap();
  private final double[] distances;
  private final boolean[] settled;
  private final int[] ranks;
  private final int[] vertices;
  private int size;
  private int barredArc;
  private long steps;

  RouteCorridor(Mesh mesh, SplittableRandom random) {
    this.random = random;
    distances = new double[mesh.nodeCount()];
    settled = new boolean[distances.length];
    ranks = new int[distances.length];
    vertices = new int[distances.length];
  }

  long steps() {
    return steps;
  }

  int size() {
    return size;
  }

  int vertex(int rank) {
    return vertices[rank];
  }

  /** The rank of the arc's tail, or {@link #OUTSIDE} if no route of the corridor may take it. */
  int rankOfTail(RoutingGraph graph, int arc) {
    return arc == barredArc ? OUTSIDE : ranks[graph.tail(arc)];
  }

  /**
   * Returns whether there is a route.
   *
   * @param partner a route from which all must be spatially apart, or an empty one
   */
  boolean build(RoutingGraph graph, CheapestRoutes prices, int[] partner) {
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    Arrays.fill(settled, false);
    Arrays.fill(ranks, OUTSIDE);
    steps += distances.length / 2;
    barredArc = partner.length == 1 ? partner[0] : -1;
    for (int hop = 1; hop < partner.length; hop++) {
      // A partner may relay through a gateway, which is part of the source or the sink.
      int relay = graph.tail(partner[hop]);
      settled[relay] = relay != graph.source() && relay != graph.sink();
    }
    settle(graph, prices);
    if (!settled[graph.sink()]) {
      return false;
    }
    vertices[size++] = graph.sink();
    for (int rank = 0; rank < size; rank++) {
      ranks[vertices[rank]] = rank;
    }
    return true;
  }

  private void settle(RoutingGraph graph, CheapestRoutes prices) {
    double[] toSink = prices.costsToSink(graph);
    size = 0;
    open.clear();
    open.add(graph.source(), 0);
    distances[graph.source()] = 0;
    int most = Integer.MAX_VALUE;
    while (!open.isEmpty() && size < most) {
      int vertex = open.removeLeast();
      if (settled[vertex]) {
        continue;
      }
      if (distances[vertex] + toSink[vertex] > STRETCH * distances[graph.sink()] + 1) {
        return;
      }
      settled[vertex] = true;
      if (vertex == graph.sink()) {
        most = Math.max(USUAL_VERTICES, size + SPARE_VERTICES);
        continue;
      }
      insertByDistance(vertex);
      for (int arc : graph.arcsOut(vertex)) {
        int next = graph.head(arc);
        if (!settled[next] && arc != barredArc) {
          double distance =
              distances[vertex]
                  + prices.arcCost(arc) * (1 + PRICE_NOISE * (random.nextDouble() - 0.5));
          if (distance < distances[next]) {
            distances[next] = distance;
            open.add(next, distance + toSink[next]);
          }
        }
        steps += 8;
      }
    }
  }

  private void insertByDistance(int vertex) {
    int rank = size++;
    for (; rank > 0 && distances[vertices[rank - 1]] > distances[vertex]; rank--) {
      vertices[rank] = vertices[rank - 1];
    }
    vertices[rank] = vertex;
  }
}
