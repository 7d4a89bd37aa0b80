package tdmh.solver.internal.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import tdmh.models.Link;
import tdmh.models.Topology;

/**
 * Says which hops cannot share a slot, for the local search, the bounds and CP-SAT alike. There are
 * two causes: the hops {@link #shareRadio share a radio}, or their signals {@link #interfere}.
 *
 * <p>The same relation is offered in two faster forms, which a test holds to that definition:
 *
 * <ul>
 *   <li><b>Cliques</b>, for constraints: sets of arcs of which at most one is active in a slot.
 *   <li><b>Rows</b>, for the search's tables. Each node has a row for sending and one for
 *       receiving. A hop needs two rows and blocks several, and it conflicts with the hops that
 *       need a row which it blocks.
 * </ul>
 */
public final class ConflictModel {
  private final Mesh mesh;

  /** For each node, itself and every node that a link, usable or not, joins it to. */
  private final BitSet[] inRange;

  private final int[][] rowsBlockedByReceivingNode;
  private final int[][] rowsBlockedBySendingNode;

  ConflictModel(Topology topology, Mesh mesh) {
    this.mesh = mesh;
    int nodes = mesh.nodeCount();
    inRange = new BitSet[nodes];
    for (int node = 0; node < nodes; node++) {
      inRange[node] = new BitSet(nodes);
      inRange[node].set(node);
    }
    for (Link link : topology.links()) {
      int a = topology.indexOf(link.a());
      int b = topology.indexOf(link.b());
      inRange[a].set(b);
      inRange[b].set(a);
    }
    // Both ends of a hop are in range of each other, so these rows cover their busy radios too.
    rowsBlockedByReceivingNode = new int[nodes][];
    rowsBlockedBySendingNode = new int[nodes][];
    for (int node = 0; node < nodes; node++) {
      rowsBlockedByReceivingNode[node] =
          inRange[node].stream().map(ConflictModel::sendRow).toArray();
      rowsBlockedBySendingNode[node] =
          inRange[node].stream().map(ConflictModel::receiveRow).toArray();
    }
  }

  /** Whether hops on these two arcs cannot share a slot. */
  public boolean conflict(int one, int other) {
    return shareRadio(one, other) || interfere(one, other);
  }

  /** Whether the arcs have a node in common. A node's radio serves one hop at a time. */
  boolean shareRadio(int one, int other) {
    return touches(one, mesh.tail(other)) || touches(one, mesh.head(other));
  }

  /** Whether the sender of either arc is in range of the other's receiver. */
  boolean interfere(int one, int other) {
    return inRange[mesh.tail(one)].get(mesh.head(other))
        || inRange[mesh.tail(other)].get(mesh.head(one));
  }

  /** All other arcs that conflict with this one, as a new set. */
  public BitSet conflictsOf(int arc) {
    BitSet arcs = new BitSet();
    for (int row : rowsBlockedByReceiver(arc)) {
      addArcsThatNeed(row, arcs);
    }
    for (int row : rowsBlockedBySender(arc)) {
      addArcsThatNeed(row, arcs);
    }
    arcs.clear(arc);
    return arcs;
  }

  /** The arcs that keep one node's radio busy, as a new set. */
  public BitSet radioClique(int node) {
    BitSet arcs = new BitSet();
    addArcsThatNeed(sendRow(node), arcs);
    addArcsThatNeed(receiveRow(node), arcs);
    return arcs;
  }

  /** Lists each node's arcs, which together cover every pair that shares a radio. */
  public void forEachRadioClique(Consumer<IntStream> action) {
    for (int node = 0; node < mesh.nodeCount(); node++) {
      action.accept(Arrays.stream(mesh.arcsOut(node)).flatMap(arc -> IntStream.of(arc, arc ^ 1)));
    }
  }

  /**
   * Lists cliques that cover all interference among the arcs in use: for each two nodes in range,
   * the arcs that enter one and those that leave the other.
   */
  public void forEachInterferenceClique(IntPredicate isUsed, Consumer<IntStream> action) {
    for (int receiver = 0; receiver < mesh.nodeCount(); receiver++) {
      int[] arriving =
          Arrays.stream(mesh.arcsOut(receiver)).map(arc -> arc ^ 1).filter(isUsed).toArray();
      for (int sender : inRange[receiver].stream().toArray()) {
        int[] leaving = Arrays.stream(mesh.arcsOut(sender)).filter(isUsed).toArray();
        if (sender != receiver && arriving.length > 0 && leaving.length > 0) {
          action.accept(IntStream.concat(Arrays.stream(arriving), Arrays.stream(leaving)));
        }
      }
    }
  }

  public int rowCount() {
    return 2 * mesh.nodeCount();
  }

  /** The row that must be free for the arc's sender to send. */
  public int senderRow(int arc) {
    return sendRow(mesh.tail(arc));
  }

  /** The row that must be free for the arc's receiver to receive. */
  public int receiverRow(int arc) {
    return receiveRow(mesh.head(arc));
  }

  /** While the arc's receiver listens, no node in its range may send. */
  public int[] rowsBlockedByReceiver(int arc) {
    return rowsBlockedByReceivingNode[mesh.head(arc)];
  }

  /** While the arc's sender sends, no node in its range may receive. */
  public int[] rowsBlockedBySender(int arc) {
    return rowsBlockedBySendingNode[mesh.tail(arc)];
  }

  /** For each arc, the total price of the rows that it blocks. */
  public double[] blockedRowPrices(float[] rowPrices) {
    double[] receiving = sums(rowsBlockedByReceivingNode, rowPrices);
    double[] sending = sums(rowsBlockedBySendingNode, rowPrices);
    double[] prices = new double[mesh.arcCount()];
    Arrays.setAll(prices, arc -> receiving[mesh.head(arc)] + sending[mesh.tail(arc)]);
    return prices;
  }

  private static double[] sums(int[][] rowsByNode, float[] rowPrices) {
    double[] sums = new double[rowsByNode.length];
    for (int node = 0; node < sums.length; node++) {
      for (int row : rowsByNode[node]) {
        sums[node] += rowPrices[row];
      }
    }
    return sums;
  }

  private void addArcsThatNeed(int row, BitSet arcs) {
    int node = row / 2;
    for (int leaving : mesh.arcsOut(node)) {
      arcs.set(row == sendRow(node) ? leaving : leaving ^ 1);
    }
  }

  private boolean touches(int arc, int node) {
    return mesh.tail(arc) == node || mesh.head(arc) == node;
  }

  private static int sendRow(int node) {
    return 2 * node;
  }

  private static int receiveRow(int node) {
    return 2 * node + 1;
  }
}
