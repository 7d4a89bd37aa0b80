package tdmh.solver.internal.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import tdmh.models.Link;
import tdmh.models.Mac;
import tdmh.models.NetworkConfig;
import tdmh.models.Topology;

/**
 * Says which hops cannot share a slot, for the local search, the bounds and CP-SAT alike. There are
 * two causes: the hops {@link #shareRadio share a radio}, or they have one channel offset and their
 * signals {@link #interfere}. Whatever names no offset is about hops of the same offset.
 *
 * <p>The same relation is offered in two faster forms, which a test holds to that definition:
 *
 * <ul>
 *   <li><b>Sets of arcs</b>, from which bounds and constraints build their cliques.
 *   <li><b>Rows</b>, for the search's tables. Each node has a row for sending and one for
 *       receiving. A hop needs two rows and blocks several, and it conflicts with the hops that
 *       need a row which it blocks. Under TSCH both ends of a hop send and receive, so a node uses
 *       one row for both.
 * </ul>
 */
public final class ConflictModel {
  private final Mesh mesh;
  private final int offsetCount;

  /** Whether receivers acknowledge, as under TSCH. */
  private final boolean acknowledged;

  /** For each node, itself and every node that a link, usable or not, joins it to. */
  private final BitSet[] inRange;

  private final int[][] rowsBlockedByReceivingNode;
  private final int[][] rowsBlockedBySendingNode;

  ConflictModel(NetworkConfig network, Topology topology, Mesh mesh) {
    offsetCount = network.channels().size();
    acknowledged = network.mac() == Mac.TSCH;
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
      rowsBlockedBySendingNode[node] = inRange[node].stream().map(this::receiveRow).toArray();
    }
  }

  /** How many channel offsets there are. */
  public int offsetCount() {
    return offsetCount;
  }

  /** Whether hops on these two arcs, at these offsets, cannot share a slot. */
  public boolean conflict(int one, int offset, int other, int otherOffset) {
    return shareRadio(one, other) || (offset == otherOffset && interfere(one, other));
  }

  /** Whether hops on these two arcs cannot share a slot and an offset. */
  public boolean conflict(int one, int other) {
    return shareRadio(one, other) || interfere(one, other);
  }

  /**
   * Whether hops of a multicast stream on these arcs are one frame, and so do not conflict, if they
   * serve different destinations and have the same slot and offset.
   */
  public boolean canShareFrame(int one, int other) {
    return acknowledged ? one == other : mesh.tail(one) == mesh.tail(other);
  }

  /** Whether the arcs have a node in common. A node's radio serves one hop at a time. */
  public boolean shareRadio(int one, int other) {
    return touches(one, mesh.tail(other)) || touches(one, mesh.head(other));
  }

  /** Whether a node that sends on either arc is in range of one that receives on the other. */
  public boolean interfere(int one, int other) {
    return reaches(one, other)
        || reaches(other, one)
        || (acknowledged && (reaches(one ^ 1, other) || reaches(one, other ^ 1)));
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
    arcsAt(node).forEach(arcs::set);
    return arcs;
  }

  /** Lists each node's arcs, which together cover every pair that shares a radio. */
  public void forEachRadioClique(Consumer<IntStream> action) {
    for (int node = 0; node < mesh.nodeCount(); node++) {
      action.accept(arcsAt(node));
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

  /** The rows of which each hop of this node needs one. */
  public int[] rowsOf(int node) {
    return IntStream.of(sendRow(node), receiveRow(node)).distinct().toArray();
  }

  /** The node that a row belongs to. */
  public int nodeOf(int row) {
    return row / 2;
  }

  /** The price of a node's rows at all offsets but one, which a hop blocks by using its radio. */
  public float radioPrice(int node, float[] rowPrices) {
    return (offsetCount - 1) * (rowPrices[sendRow(node)] + rowPrices[receiveRow(node)]);
  }

  /** For each arc, the total price of the rows that it blocks, at all offsets. */
  public double[] blockedRowPrices(float[] rowPrices) {
    double[] receiving = sums(rowsBlockedByReceivingNode, rowPrices);
    double[] sending = sums(rowsBlockedBySendingNode, rowPrices);
    double[] prices = new double[mesh.arcCount()];
    Arrays.setAll(prices, arc -> receiving[mesh.head(arc)] + sending[mesh.tail(arc)]);
    return prices;
  }

  private double[] sums(int[][] rowsByNode, float[] rowPrices) {
    double[] sums = new double[rowsByNode.length];
    for (int node = 0; node < sums.length; node++) {
      sums[node] = radioPrice(node, rowPrices);
      for (int row : rowsByNode[node]) {
        sums[node] += rowPrices[row];
      }
    }
    return sums;
  }

  private void addArcsThatNeed(int row, BitSet arcs) {
    int node = nodeOf(row);
    for (int leaving : mesh.arcsOut(node)) {
      arcs.set(row == sendRow(node) ? leaving : leaving ^ 1);
      if (acknowledged) {
        arcs.set(leaving ^ 1);
      }
    }
  }

  private IntStream arcsAt(int node) {
    return Arrays.stream(mesh.arcsOut(node)).flatMap(arc -> IntStream.of(arc, arc ^ 1));
  }

  private boolean reaches(int sending, int receiving) {
    return inRange[mesh.tail(sending)].get(mesh.head(receiving));
  }

  private boolean touches(int arc, int node) {
    return mesh.tail(arc) == node || mesh.head(arc) == node;
  }

  private static int sendRow(int node) {
    return 2 * node;
  }

  private int receiveRow(int node) {
    return acknowledged ? sendRow(node) : 2 * node + 1;
  }
}
