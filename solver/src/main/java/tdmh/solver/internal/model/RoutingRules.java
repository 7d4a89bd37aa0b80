package tdmh.solver.internal.model;

import tdmh.models.StreamSpec;
import tdmh.models.Topology;

/**
 * Builds each stream's {@link RoutingGraph}. This is the one place that decides where a stream may
 * start, pass and end: from its {@code src} to its {@code dst}, over any usable links.
 */
final class RoutingRules {
  private final Topology topology;
  private final Subgraph unrestricted;

  RoutingRules(Topology topology, Mesh mesh) {
    this.topology = topology;
    unrestricted = new Subgraph(mesh, arc -> true, node -> node);
  }

  RoutingGraph graphOf(StreamSpec stream) {
    return new RoutingGraph(
        unrestricted,
        new int[] {topology.indexOf(stream.src())},
        new int[] {topology.indexOf(stream.dst())});
  }
}
