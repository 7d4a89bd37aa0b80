package tdmh.solver.internal.overlap;

import tdmh.solver.internal.model.RoutingGraph;

/**
 * How many routes a {@link Corridor} offers.
 *
 * @param verticesPerHop a long route gets this many vertices for each hop, if that is more than the
 *     least
 * @param priceNoise the range in which an arc's price is disturbed, as a share of it below 2
 */
public record CorridorWidth(int leastVertices, int verticesPerHop, double priceNoise) {
  int vertices(RoutingGraph graph) {
    return Math.max(leastVertices, verticesPerHop * graph.shortestHops());
  }
}
