package tdmh.mac.internal.topology;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.wire.UplinkItem.Report;

/**
 * The master's picture of the network, from each node's newest report. A node is present if a chain
 * of strong hearings leads to it from the master. A link is usable while either end hears the other
 * strongly and neither weakly, so one end's bad luck does not remove it.
 */
public final class TopologyMap {
  private static final int MOST_HOLD_DOUBLINGS = 8;

  private final @Nullable Report[] reports;
  private final BitSet settled = new BitSet();
  private final Map<Integer, LinkHistory> histories = new TreeMap<>();
  private final long memorySlots;
  private final long firstHoldSlots;

  private LinkGraph view = LinkGraph.empty();
  private LinkGraph trusted = LinkGraph.empty();
  private long staleFromSlot;
  private boolean holdsLinks;

  private static final class LinkHistory {
    boolean heardByLower;
    boolean heardByHigher;
    boolean listed;
    boolean usable;
    long forgetAtSlot;
    long trustedFromSlot;
    int drops;
  }

  /** A link that keeps dropping is held out for {@code firstHoldSlots}, doubled at each drop. */
  public TopologyMap(int maxNodes, int expiryRounds, long firstHoldSlots) {
    reports = new Report[maxNodes];
    memorySlots = (long) NeighbourTable.WEAK_TIMEOUT_FACTOR * expiryRounds * maxNodes;
    this.firstHoldSlots = firstHoldSlots;
  }

  public void accept(Report report) {
    Report known = reports[report.node()];
    if (known == null || known.stamp() <= report.stamp()) {
      reports[report.node()] = report;
      settled.set(report.node(), settled.get(report.node()) || report.settled());
      if (known == null || !known.saysTheSameAs(report)) {
        staleFromSlot = 0;
      }
    }
  }

  /** Everything that is known. */
  public LinkGraph view() {
    return view;
  }

  /**
   * What a schedule may rely on: the nodes that have reported all their neighbours, and as usable
   * only the links that both ends have heard and that are not held out for flapping.
   */
  public LinkGraph trusted() {
    return trusted;
  }

  /** Whether a usable link is waiting to be trusted again. */
  public boolean holdsLinks() {
    return holdsLinks;
  }

  /** Brings both graphs up to date, and says whether there was anything to do. */
  public boolean refresh(long slot) {
    if (slot < staleFromSlot) {
      return false;
    }
    staleFromSlot = Long.MAX_VALUE;
    holdsLinks = false;
    BitSet present = presentNodes();
    BitSet complete = (BitSet) present.clone();
    complete.and(settled);
    view = new LinkGraph(present, new BitSet(), new BitSet());
    trusted = new LinkGraph(complete, new BitSet(), new BitSet());
    BitSet strong = new BitSet();
    BitSet weak = new BitSet();
    present.stream().forEach(node -> collect(node, strong, weak));
    for (Map.Entry<Integer, LinkHistory> link : histories.entrySet()) {
      int pair = link.getKey();
      update(link.getValue(), strong.get(pair), weak.get(pair), slot);
      publish(pair, link.getValue(), slot);
    }
    return true;
  }

  private BitSet presentNodes() {
    BitSet present = new BitSet();
    Deque<Integer> frontier = new ArrayDeque<>(List.of(0));
    while (!frontier.isEmpty()) {
      int node = frontier.remove();
      Report report = reports[node];
      if (!present.get(node) && report != null) {
        report.strong().stream().forEach(frontier::add);
      }
      present.set(node);
    }
    return present;
  }

  private void collect(int node, BitSet strong, BitSet weak) {
    Report report = reports[node];
    if (report == null) {
      return;
    }
    for (BitSet heard : List.of(report.strong(), report.weak())) {
      for (int other : heard.stream().filter(other -> other != node).toArray()) {
        int pair = LinkGraph.pair(node, other);
        LinkHistory history = histories.computeIfAbsent(pair, unused -> new LinkHistory());
        history.heardByLower |= node < other;
        history.heardByHigher |= node > other;
        (report.weak().get(other) ? weak : strong).set(pair);
      }
    }
  }

  private void update(LinkHistory link, boolean strong, boolean weak, long slot) {
    boolean usable = strong && !weak;
    // Only a drop from trust counts, so the hold grows no longer than it takes to keep the link
    // out.
    if (link.usable && !usable && slot >= link.trustedFromSlot) {
      boolean wasSteady = slot - link.trustedFromSlot > firstHoldSlots << MOST_HOLD_DOUBLINGS;
      link.drops = wasSteady ? 1 : link.drops + 1;
    } else if (usable && !link.usable) {
      int doublings = Math.min(MOST_HOLD_DOUBLINGS, link.drops - 2);
      link.trustedFromSlot = slot + (doublings < 0 ? 0 : firstHoldSlots << doublings);
    }
    if (link.listed && !strong && !weak) {
      // Between two nodes that are still there, a link that fell silent may still interfere.
      link.forgetAtSlot = slot + memorySlots;
    }
    link.usable = usable;
    link.listed = strong || weak;
  }

  private void publish(int pair, LinkHistory link, long slot) {
    if (!joins(view, pair) || !(link.listed || slot < link.forgetAtSlot)) {
      return;
    }
    view.add(pair, link.usable);
    holdsLinks |= link.usable && slot < link.trustedFromSlot;
    if (joins(trusted, pair)) {
      boolean mutual = link.heardByLower && link.heardByHigher;
      trusted.add(pair, link.usable && mutual && slot >= link.trustedFromSlot);
    }
    long deadline = link.listed ? link.trustedFromSlot : link.forgetAtSlot;
    if (deadline > slot) {
      staleFromSlot = Math.min(staleFromSlot, deadline);
    }
  }

  private static boolean joins(LinkGraph graph, int pair) {
    return graph.nodes().get(LinkGraph.lower(pair)) && graph.nodes().get(LinkGraph.higher(pair));
  }
}
