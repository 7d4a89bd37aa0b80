package tdmh.solver.internal.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * The part of the mesh that some streams may use, as a directed graph. Arcs keep their numbers from
 * the {@link Mesh}. A vertex is a node, or several interchangeable nodes under the number of one of
 * them. Streams with the same restrictions share a subgraph, and so share its shortest-path trees.
 */
final class Subgraph {
  private static final int[] NO_ARCS = {};

  private final Mesh mesh;
  private final int[] vertexOfNode;
  private final int[] tails;
  private final BitSet allowed;
  private final int[][] arcsOut;
  private final int[][] arcsIn;
  private final Map<Integer, short[]> hopsByTarget = new ConcurrentHashMap<>();
  private final Map<Integer, short[]> hopsByOrigin;

  Subgraph(Mesh mesh, IntPredicate isAllowed, IntUnaryOperator vertexOf) {
    this.mesh = mesh;
    allowed = new BitSet();
    vertexOfNode = new int[mesh.nodeCount()];
    Arrays.setAll(vertexOfNode, vertexOf);
    tails = new int[mesh.arcCount()];
    for (int arc = 0; arc < tails.length; arc++) {
      tails[arc] = vertexOfNode[mesh.tail(arc)];
      allowed.set(arc, isAllowed.test(arc) && tails[arc] != vertexOfNode[mesh.head(arc)]);
    }
    arcsOut = allowedArcsByVertex(true);
    arcsIn = allowedArcsByVertex(false);
    // With every arc allowed, distances are the same both ways, so one table serves both.
    hopsByOrigin = allowed.cardinality() == tails.length ? hopsByTarget : new ConcurrentHashMap<>();
  }

  /** The same vertices with other arcs. Lists that stay the same are shared, to save memory. */
  private Subgraph(Subgraph base, BitSet arcs) {
    mesh = base.mesh;
    vertexOfNode = base.vertexOfNode;
    tails = base.tails;
    allowed = new BitSet();
    arcs.stream().filter(arc -> tail(arc) != head(arc)).forEach(allowed::set);
    arcsOut = sharing(allowedArcsByVertex(true), base.arcsOut);
    arcsIn = sharing(allowedArcsByVertex(false), base.arcsIn);
    hopsByOrigin = new ConcurrentHashMap<>();
  }

  Subgraph withOnly(BitSet arcs) {
    return new Subgraph(this, arcs);
  }

  Subgraph withArcsInto(int[] nodes) {
    BitSet arcs = (BitSet) allowed.clone();
    for (int node : nodes) {
      Arrays.stream(mesh.arcsOut(node)).forEach(leaving -> arcs.set(leaving ^ 1));
    }
    return new Subgraph(this, arcs);
  }

  Mesh mesh() {
    return mesh;
  }

  int vertex(int node) {
    return vertexOfNode[node];
  }

  int tail(int arc) {
    return tails[arc];
  }

  int head(int arc) {
    return tails[arc ^ 1];
  }

  boolean allows(int arc) {
    return allowed.get(arc);
  }

  int[] arcsOut(int vertex) {
    return arcsOut[vertex];
  }

  int[] arcsIn(int vertex) {
    return arcsIn[vertex];
  }

  short[] hopsFrom(int origin) {
    return hopsByOrigin.computeIfAbsent(origin, start -> searchBreadthFirst(start, true));
  }

  short[] hopsTo(int target) {
    return hopsByTarget.computeIfAbsent(target, start -> searchBreadthFirst(start, false));
  }

  private static int[][] sharing(int[][] lists, int[][] known) {
    Arrays.setAll(lists, at -> Arrays.equals(lists[at], known[at]) ? known[at] : lists[at]);
    return lists;
  }

  private int[][] allowedArcsByVertex(boolean leaving) {
    int[] degrees = new int[vertexOfNode.length];
    for (int arc = 0; arc < tails.length; arc++) {
      degrees[leaving ? tail(arc) : head(arc)] += allows(arc) ? 1 : 0;
    }
    int[][] arcs = new int[degrees.length][];
    Arrays.setAll(arcs, vertex -> degrees[vertex] == 0 ? NO_ARCS : new int[degrees[vertex]]);
    for (int arc = tails.length - 1; arc >= 0; arc--) {
      if (allows(arc)) {
        int vertex = leaving ? tail(arc) : head(arc);
        arcs[vertex][--degrees[vertex]] = arc;
      }
    }
    return arcs;
  }

  private short[] searchBreadthFirst(int start, boolean forwards) {
    short[] hops = new short[vertexOfNode.length];
    Arrays.fill(hops, (short) RoutingGraph.UNREACHABLE);
    int[] queue = new int[hops.length];
    int queued = 0;
    queue[queued++] = start;
    hops[start] = 0;
    for (int done = 0; done < queued; done++) {
      int vertex = queue[done];
      for (int arc : forwards ? arcsOut[vertex] : arcsIn[vertex]) {
        int next = forwards ? head(arc) : tail(arc);
        if (hops[next] == RoutingGraph.UNREACHABLE) {
          hops[next] = (short) (hops[vertex] + 1);
          queue[queued++] = next;
        }
      }
    }
    return hops;
  }
}
