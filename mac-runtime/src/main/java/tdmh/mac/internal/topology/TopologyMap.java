package tdmh.mac.internal.topology;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.wire.TurnCounts;
import tdmh.mac.internal.wire.UplinkItem.Report;
import tdmh.models.Link;
import tdmh.models.NodeId;

/**
 * The master's picture of the network, from each node's newest report. A node is present if a chain
 * of strong hearings leads to it from the master. A link is usable while either end hears the other
 * strongly and neither weakly, so one end's bad luck does not remove it. A link that has fallen
 * silent, or is only in the survey, interferes until its silence cannot be chance.
 */
public final class TopologyMap {
  private static final int MOST_HOLD_DOUBLINGS = 8;

  /** A surveyed link is gone once a silence as long as its own is this improbable. */
  private static final double CHANCE_OF_SILENCE = 1e-6;

  /** Discovery is over after this many rounds without a new faint link, or after the longest. */
  private static final int QUIET_ROUNDS = 16;

  private static final int LONGEST_DISCOVERY_ROUNDS = 56;

  private static final long NEVER = Long.MAX_VALUE;

  private final @Nullable Report[] reports;
  private final BitSet settled = new BitSet();
  private final BitSet surveyedNodes = new BitSet();
  private final long[] settledSlots;
  private final Map<Integer, LinkHistory> histories = new TreeMap<>();
  private final long memorySlots;
  private final long firstHoldSlots;

  private LinkGraph view = LinkGraph.empty();
  private LinkGraph trusted = LinkGraph.empty();
  private long staleFromSlot;
  private boolean holdsLinks;
  private boolean hasMisses;
  private long discoveringUntilSlot;

  private static final class LinkHistory {
    boolean heardByLower;
    boolean heardByHigher;
    boolean listed;
    boolean usable;
    long forgetAtSlot;
    long trustedFromSlot;
    int drops;
    OptionalDouble surveyed = OptionalDouble.empty();
    TurnCounts countedByLower = TurnCounts.NONE;
    TurnCounts countedByHigher = TurnCounts.NONE;
  }

  /** A link that keeps dropping is held out for {@code firstHoldSlots}, doubled at each drop. */
  public TopologyMap(int maxNodes, int expiryRounds, long firstHoldSlots) {
    reports = new Report[maxNodes];
    settledSlots = new long[maxNodes];
    memorySlots = (long) NeighbourTable.WEAK_TIMEOUT_FACTOR * expiryRounds * maxNodes;
    this.firstHoldSlots = firstHoldSlots;
  }

  /** Adds a link of the survey, before any report. */
  public void survey(int one, int other, double reliability) {
    LinkHistory link = new LinkHistory();
    link.surveyed = OptionalDouble.of(reliability);
    link.forgetAtSlot = NEVER;
    histories.put(LinkGraph.pair(one, other), link);
    surveyedNodes.set(one);
    surveyedNodes.set(other);
  }

  public void accept(Report report) {
    Report known = reports[report.node()];
    if (known == null || known.stamp() <= report.stamp()) {
      reports[report.node()] = report;
      noteDiscovery(report);
      if (report.settled() && !settled.get(report.node())) {
        settled.set(report.node());
        settledSlots[report.node()] = report.stamp();
      }
      for (TurnCounts counts : report.counts().values()) {
        hasMisses |= counts.misses() > 0;
      }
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

  /** Whether a young network is still finding faint links, so that more must be expected. */
  public boolean isDiscovering(long slot) {
    return slot < discoveringUntilSlot;
  }

  /** Whether any node has counted a missed turn on a strong link. */
  public boolean hasMisses() {
    return hasMisses;
  }

  /**
   * The nodes between which even a faint link would be known: those of the survey, and those that
   * have listened for as long as a weak link is remembered.
   */
  public BitSet wellKnownNodes(long slot) {
    BitSet known = (BitSet) surveyedNodes.clone();
    settled.stream().filter(node -> slot - settledSlots[node] > memorySlots).forEach(known::set);
    return known;
  }

  /** The estimates of the trusted usable links, which are named as in {@link LinkGraph}. */
  public Map<Link, LinkEstimate> estimates(double minReliability, IntFunction<NodeId> names) {
    Map<Link, LinkEstimate> estimates = new HashMap<>();
    for (int pair : trusted.usable().stream().toArray()) {
      LinkHistory link = Objects.requireNonNull(histories.get(pair));
      int lower = LinkGraph.lower(pair);
      int higher = LinkGraph.higher(pair);
      link.countedByLower = counted(lower, higher, link.countedByLower);
      link.countedByHigher = counted(higher, lower, link.countedByHigher);
      // A link that was weak in the survey and is strong now has changed since.
      boolean asSurveyed = link.surveyed.orElse(-1) >= minReliability;
      estimates.put(
          trusted.link(pair, names),
          new LinkEstimate(
              asSurveyed ? link.surveyed.orElseThrow() : minReliability,
              asSurveyed,
              link.countedByLower,
              link.countedByHigher));
    }
    return estimates;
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
      awaitSilence(pair, link.getValue(), slot);
      publish(pair, link.getValue(), slot);
    }
    return true;
  }

  /** A node finds a weak link only after it has listened to a whole round, so the link is faint. */
  private void noteDiscovery(Report report) {
    int node = report.node();
    long listenedRounds = (report.stamp() - settledSlots[node]) / reports.length;
    if (settled.get(node)
        && listenedRounds < LONGEST_DISCOVERY_ROUNDS
        && !report.weak().isEmpty()
        && report.weak().stream()
            .anyMatch(other -> !histories.containsKey(LinkGraph.pair(node, other)))) {
      discoveringUntilSlot =
          Math.max(discoveringUntilSlot, report.stamp() + (long) QUIET_ROUNDS * reports.length);
    }
  }

  private TurnCounts counted(int listener, int sender, TurnCounts earlier) {
    Report report = reports[listener];
    return report == null ? earlier : report.counts().getOrDefault(sender, earlier);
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
        history.heardByLower |= node < other && !report.suspected().get(other);
        history.heardByHigher |= node > other && !report.suspected().get(other);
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
      boolean wasHeard = link.heardByLower || link.heardByHigher;
      link.forgetAtSlot = link.surveyed.isPresent() ? NEVER : slot + (wasHeard ? memorySlots : 0);
    }
    link.usable = usable;
    link.listed = strong || weak;
  }

  /** The silence of a surveyed link counts only while both its ends are there to hear it. */
  private void awaitSilence(int pair, LinkHistory link, long slot) {
    double reliability = link.surveyed.orElse(0);
    if (reliability == 0) {
      return;
    }
    if (!joins(trusted, pair)) {
      link.forgetAtSlot = NEVER;
    } else if (link.forgetAtSlot == NEVER) {
      double rounds = StrictMath.log(CHANCE_OF_SILENCE) / StrictMath.log1p(-reliability);
      link.forgetAtSlot = (long) (slot + Math.max((double) memorySlots, rounds * reports.length));
    }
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
