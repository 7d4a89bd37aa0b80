package tdmh.solver.internal.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where a stream may be routed to one destination: its allowed arcs, its source and sink, and
 * distances in hops. Every search, bound and model takes its routes from here, so all of them agree
 * on which exist.
 *
 * <p>Routes run between vertices. A vertex is a node, except that all nodes at which a path may
 * start form one source vertex, and all at which it may end form one sink vertex. The radios that
 * an arc really joins are {@link Mesh#tail} and {@link Mesh#head}.
 *
 * <p>Every route that the rules {@link #accepts accept} contains a route of this graph: one that
 * passes a second gateway contains a shorter one that does not. With {@link #fixedRoutes} the graph
 * holds only their arcs, but may join them into routes that are not accepted.
 */
public final class RoutingGraph {
  /** The distance between vertices that no route joins. */
  public static final int UNREACHABLE = Short.MAX_VALUE;

  private final Subgraph subgraph;
  private final int[] sourceNodes;
  private final int[] sinkNodes;
  private final int source;
  private final int sink;
  private final @Nullable List<int[]> fixedRoutes;

  /** The subgraph must merge the source nodes into one vertex, and the sink nodes into another. */
  RoutingGraph(Subgraph subgraph, int[] sourceNodes, int[] sinkNodes) {
    this(subgraph, sourceNodes, sinkNodes, null);
  }

  RoutingGraph(
      Subgraph subgraph, int[] sourceNodes, int[] sinkNodes, @Nullable List<int[]> fixedRoutes) {
    this.fixedRoutes = fixedRoutes;
    this.subgraph = subgraph;
    this.sourceNodes = sourceNodes;
    this.sinkNodes = sinkNodes;
    source = subgraph.vertex(sourceNodes[0]);
    sink = subgraph.vertex(sinkNodes[0]);
  }

  public int source() {
    return source;
  }

  public int sink() {
    return sink;
  }

  /** The nodes at which a path may start. The array must not be changed. */
  public int[] sourceNodes() {
    return sourceNodes;
  }

  /** The nodes at which a path may end. The array must not be changed. */
  public int[] sinkNodes() {
    return sinkNodes;
  }

  public boolean hasFixedRoutes() {
    return fixedRoutes != null;
  }

  /** Those of the stream's own routes that end here and use only usable links and relays. */
  public List<int[]> fixedRoutes() {
    return Objects.requireNonNullElse(fixedRoutes, List.of());
  }

  /** Whether a path may take these arcs, of which a negative one stands for a missing link. */
  public boolean accepts(int[] route) {
    if (fixedRoutes != null) {
      return fixedRoutes.stream().anyMatch(fixed -> Arrays.equals(fixed, route));
    }
    if (route.length == 0 || Arrays.stream(route).anyMatch(arc -> arc < 0)) {
      return false;
    }
    Mesh mesh = subgraph.mesh();
    BitSet visited = new BitSet();
    for (int hop = 0; hop < route.length; hop++) {
      int sender = mesh.tail(route[hop]);
      visited.set(sender);
      if (visited.get(mesh.head(route[hop]))
          || (hop > 0 && (sender != mesh.head(route[hop - 1]) || !mesh.mayRelay(sender)))) {
        return false;
      }
    }
    return tail(route[0]) == source && head(route[route.length - 1]) == sink;
  }

  /** Whether every path starts at this node, or every path ends at it. */
  public boolean isFixedEndpoint(int node) {
    return (sourceNodes.length == 1 && node == source) || (sinkNodes.length == 1 && node == sink);
  }

  /** The vertex that the arc leaves. */
  public int tail(int arc) {
    return subgraph.tail(arc);
  }

  /** The vertex that the arc enters. */
  public int head(int arc) {
    return subgraph.head(arc);
  }

  public boolean allows(int arc) {
    return subgraph.allows(arc);
  }

  /** The allowed arcs that leave a vertex. */
  public int[] arcsOut(int vertex) {
    return subgraph.arcsOut(vertex);
  }

  /** The allowed arcs that enter a vertex. */
  public int[] arcsIn(int vertex) {
    return subgraph.arcsIn(vertex);
  }

  /** The fewest hops from the source to each vertex, or {@link #UNREACHABLE}. */
  public short[] hopsFromSource() {
    return subgraph.hopsFrom(source);
  }

  /** The fewest hops from each vertex to the sink, or {@link #UNREACHABLE}. */
  public short[] hopsToSink() {
    return subgraph.hopsTo(sink);
  }

  /** The hops of the shortest route, or {@link #UNREACHABLE}. */
  public int shortestHops() {
    return hopsToSink()[source];
  }

  /** The fewest hops that a route takes before this arc. */
  public int hopsBefore(int arc) {
    return hopsFromSource()[tail(arc)];
  }

  /** The fewest hops that a route takes after this arc. */
  public int hopsAfter(int arc) {
    return hopsToSink()[head(arc)];
  }

  /** False only if no route of at most {@code maxHops} hops uses the arc. */
  public boolean mayUse(int arc, int maxHops) {
    int before = hopsBefore(arc);
    if (before == UNREACHABLE || !allows(arc) || head(arc) == source || tail(arc) == sink) {
      return false;
    }
    int after = hopsAfter(arc);
    return after != UNREACHABLE && before + 1 + after <= maxHops;
  }

  Subgraph subgraph() {
    return subgraph;
  }
}
