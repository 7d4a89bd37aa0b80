package tdmh.solver.internal.model;

import java.util.Arrays;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Topology;

/**
 * The nodes and usable links of a topology, numbered for use in arrays. Each link is two arcs, one
 * for each direction: {@code a} and {@code a ^ 1}. Routes come from a {@link RoutingGraph}, and
 * conflicts from the {@link ConflictModel}.
 */
public final class Mesh {

  /** Keeps the loss of a usable link of reliability 0 finite. */
  private static final double GREATEST_LOSS = 50;

  private final Topology topology;
  private final int[] tails;
  private final double[] losses;
  private final int[][] arcsOut;
  private final boolean[] relays;

  public Mesh(Topology topology) {
    this.topology = topology;
    int nodes = topology.nodes().size();

    int[] ends = new int[2 * topology.links().size()];
    losses = new double[topology.links().size()];
    int[] degrees = new int[nodes];
    int arcs = 0;
    for (Link link : topology.links()) {
      int a = topology.indexOf(link.a());
      int b = topology.indexOf(link.b());

      if (topology.isUsable(link)) {
        losses[arcs / 2] = Math.min(GREATEST_LOSS, -StrictMath.log(link.reliability()));
        ends[arcs++] = a;
        ends[arcs++] = b;
        degrees[a]++;
        degrees[b]++;
      }
    }
    tails = Arrays.copyOf(ends, arcs);
    arcsOut = new int[nodes][];
    relays = new boolean[nodes];

    for (int node = 0; node < nodes; node++) {
      arcsOut[node] = new int[degrees[node]];
      relays[node] = topology.settings(topology.nodes().get(node)).relay();
    }
    for (int arc = arcs - 1; arc >= 0; arc--) {
      arcsOut[tails[arc]][--degrees[tails[arc]]] = arc;
    }
  }

  public int nodeCount() {
    return arcsOut.length;
  }

  public int arcCount() {
    return tails.length;
  }

  public NodeId name(int node) {
    return topology.nodes().get(node);
  }

  public int master() {
    return topology.indexOf(topology.master());
  }

  /** Whether the node may forward packets. */
  public boolean mayRelay(int node) {
    return relays[node];
  }

  public int tail(int arc) {
    return tails[arc];
  }

  public int head(int arc) {
    return tails[arc ^ 1];
  }

  /** Minus the logarithm of the arc's reliability, so that losses add up along a path. */
  public double loss(int arc) {
    return losses[arc >> 1];
  }

  /**
   * Whether two routes to one destination share no relay, and either have a relay or touch two
   * gateways. Two different single hops do the latter.
   */
  public boolean areSpatiallyApart(int[] one, int[] other) {
    for (int hop = 1; hop < one.length; hop++) {
      for (int otherHop = 1; otherHop < other.length; otherHop++) {
        if (tail(one[hop]) == tail(other[otherHop])) {
          return false;
        }
      }
    }
    return one.length > 1 || other.length > 1 || one[0] != other[0];
  }

  int[] arcsOut(int node) {
    return arcsOut[node];
  }

  /** The arc between two named nodes, or -1 if no usable link joins them. */
  public int arc(NodeId tx, NodeId rx) {
    int tail = topology.indexOf(tx);
    int head = topology.indexOf(rx);
    for (int arc : tail < 0 ? new int[0] : arcsOut[tail]) {
      if (head(arc) == head) {
        return arc;
      }
    }
    return -1;
  }
}
