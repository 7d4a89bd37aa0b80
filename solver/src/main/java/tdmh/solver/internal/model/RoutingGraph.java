package tdmh.solver.internal.model;

/**
 * Where one stream may be routed: its allowed arcs, its source and sink, and distances in hops.
 * Every search, bound and model takes its routes from here, so all of them agree on which exist.
 *
 * <p>Routes run between vertices. A vertex is a node, except that all nodes at which a path may
 * start form one source vertex, and all at which it may end form one sink vertex. The radios that
 * an arc really joins are {@link Mesh#tail} and {@link Mesh#head}.
 */
public final class RoutingGraph {
  /** The distance between vertices that no route joins. */
  public static final int UNREACHABLE = Short.MAX_VALUE;

  private final Subgraph subgraph;
  private final int[] sourceNodes;
  private final int[] sinkNodes;
  private final int source;
  private final int sink;

  /** The subgraph must merge the source nodes into one vertex, and the sink nodes into another. */
  RoutingGraph(Subgraph subgraph, int[] sourceNodes, int[] sinkNodes) {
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
