package tdmh.solver.internal.overlap;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.NodeHeap;
import tdmh.solver.internal.model.RoutingGraph;

/**
 * Draws a {@link Corridor} around a stream's cheapest route. Its vertices are those that A* settles
 * under randomly disturbed prices if it runs on for a while after reaching the sink. They are
 * ranked by their distance from the source.
 */
final class CorridorBuilder {
  /** A long route gets this many vertices more than A* needs to find it. */
  private static final int SPARE_VERTICES = 3;

  /** No vertex is taken whose routes cost more than this many of the cheapest, plus a hop. */
  private static final double STRETCH = 2;

  private static final int OUTSIDE = Integer.MAX_VALUE;
  private static final int STEPS_PER_ARC = 8;

  private final CorridorWidth width;
  private final SplittableRandom random;
  private final NodeHeap open = new NodeHeap();
  private final double[] distances;
  private final boolean[] settled;
  private final boolean[] reachesSink;
  private final int[] ranks;
  private final int[] vertices;
  private final int[] arcs;
  private final int[] tailRanks;
  private int size;
  private int barredArc;
  private long steps;

  CorridorBuilder(Mesh mesh, CorridorWidth width, SplittableRandom random) {
    this.width = width;
    this.random = random;
    distances = new double[mesh.nodeCount()];
    settled = new boolean[distances.length];
    reachesSink = new boolean[distances.length];
    ranks = new int[distances.length];
    vertices = new int[distances.length];
    arcs = new int[mesh.arcCount()];
    tailRanks = new int[arcs.length];
  }

  long steps() {
    return steps;
  }

  /**
   * Null if there is no route.
   *
   * @param partner a route from which all must be spatially apart, or an empty one
   */
  @Nullable Corridor build(RoutingGraph graph, CheapestRoutes prices, int[] partner) {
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
      return null;
    }
    vertices[size++] = graph.sink();
    dropDeadEnds(graph);
    return toCorridor(graph);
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
        most = Math.max(width.vertices(graph), size + SPARE_VERTICES);
        continue;
      }
      insertByDistance(vertex);
      for (int arc : graph.arcsOut(vertex)) {
        int next = graph.head(arc);
        if (!settled[next] && arc != barredArc) {
          double distance =
              distances[vertex]
                  + prices.arcCost(arc) * (1 + width.priceNoise() * (random.nextDouble() - 0.5));
          if (distance < distances[next]) {
            distances[next] = distance;
            open.add(next, distance + toSink[next]);
          }
        }
        steps += STEPS_PER_ARC;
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

  private void dropDeadEnds(RoutingGraph graph) {
    Arrays.fill(reachesSink, false);
    reachesSink[graph.sink()] = true;
    for (int rank = size - 2; rank >= 0; rank--) {
      int[] leaving = graph.arcsOut(vertices[rank]);
      for (int index = 0; index < leaving.length && !reachesSink[vertices[rank]]; index++) {
        reachesSink[vertices[rank]] =
            leaving[index] != barredArc && reachesSink[graph.head(leaving[index])];
      }
    }
    int kept = 0;
    for (int rank = 0; rank < size; rank++) {
      if (reachesSink[vertices[rank]]) {
        ranks[vertices[rank]] = kept;
        vertices[kept++] = vertices[rank];
      }
    }
    size = kept;
  }

  private Corridor toCorridor(RoutingGraph graph) {
    int[] arcEnds = new int[size];
    int count = 0;
    for (int rank = 1; rank < size; rank++) {
      for (int arc : graph.arcsIn(vertices[rank])) {
        if (ranks[graph.tail(arc)] < rank && arc != barredArc) {
          tailRanks[count] = ranks[graph.tail(arc)];
          arcs[count++] = arc;
        }
      }
      arcEnds[rank] = count;
    }
    return new Corridor(Arrays.copyOf(arcs, count), Arrays.copyOf(tailRanks, count), arcEnds);
  }
}
