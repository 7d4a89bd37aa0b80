package tdmh.verifier.analysis;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tdmh.models.Hop;
import tdmh.models.Mac;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Topology;
import tdmh.support.Arithmetic;
import tdmh.verifier.flat.Transmission;
import tdmh.verifier.flat.TransmissionIndex;

/**
 * Finds the {@link AbsentLinks} of a schedule that keeps connectivity and unique-sender-receiver.
 *
 * <p>There can be billions of pairs of hops, so it unites bit sets of nodes instead, once for each
 * hop and each distinct period. The count is exact. One breadth-first search for each node then
 * ranks the pairs.
 */
final class AbsentLinkSearch {
  private static final int MOST_LISTED = 1_000;
  private static final int UNREACHABLE = Integer.MAX_VALUE;
  private static final Comparator<Candidate> LIKELIEST =
      Comparator.comparingInt(Candidate::hops)
          .thenComparingInt(candidate -> -candidate.shared())
          .thenComparingInt(Candidate::a)
          .thenComparingInt(Candidate::b);

  private final Topology topology;
  private final TransmissionIndex index;

  /** Under TSCH the receiver answers, so both ends of a hop send and listen. */
  private final boolean acknowledged;

  private final int[][] neighbours;
  private final PriorityQueue<Candidate> kept = new PriorityQueue<>(LIKELIEST.reversed());

  private record Candidate(int a, int b, int hops, int shared) {}

  /** Hops can interfere only if they agree in both. */
  private record PhaseAndOffset(int phase, int offset) {
    static PhaseAndOffset of(Transmission sent, int step) {
      return new PhaseAndOffset(sent.phase() % step, sent.hop().channel());
    }
  }

  AbsentLinkSearch(Problem problem, TransmissionIndex index) {
    topology = problem.topology();
    acknowledged = problem.network().mac() == Mac.TSCH;
    this.index = index;
    neighbours =
        topology.nodes().stream()
            .map(
                node ->
                    topology.linksOf(node).stream()
                        .mapToInt(link -> topology.indexOf(link.other(node)))
                        .toArray())
            .toArray(int[][]::new);
  }

  AbsentLinks run() {
    BitSet[] partners = concurrentPartners();
    long count = 0;
    for (int node = 0; node < partners.length; node++) {
      partners[node].clear(0, node + 1);
      Arrays.stream(neighbours[node]).forEach(partners[node]::clear);
      count += partners[node].cardinality();
      if (!partners[node].isEmpty()) {
        keepNearest(node, partners[node]);
      }
    }
    return new AbsentLinks(count, kept.stream().sorted(LIKELIEST).map(this::explain).toList());
  }

  /** For each node, those that listen on its channel while it sends, or the reverse. */
  private BitSet[] concurrentPartners() {
    BitSet[] partners =
        Stream.generate(BitSet::new).limit(neighbours.length).toArray(BitSet[]::new);
    Map<Integer, List<Transmission>> byPeriod =
        index.all().stream().collect(Collectors.groupingBy(Transmission::periodSlots));
    byPeriod.forEach(
        (period, ones) ->
            byPeriod.forEach(
                (otherPeriod, others) -> {
                  // Two hops meet exactly when their slots agree modulo the gcd of their periods.
                  int step = (int) Arithmetic.gcd(period, otherPeriod);
                  Map<PhaseAndOffset, BitSet> senders = ends(others, step, Hop::tx);
                  Map<PhaseAndOffset, BitSet> receivers = ends(others, step, Hop::rx);
                  BitSet none = new BitSet();
                  for (Transmission one : ones) {
                    PhaseAndOffset when = PhaseAndOffset.of(one, step);
                    partners[topology.indexOf(one.tx())].or(receivers.getOrDefault(when, none));
                    partners[topology.indexOf(one.rx())].or(senders.getOrDefault(when, none));
                  }
                }));
    return partners;
  }

  private Map<PhaseAndOffset, BitSet> ends(
      List<Transmission> hops, int step, Function<Hop, NodeId> end) {
    Map<PhaseAndOffset, BitSet> nodes = new HashMap<>();
    for (Transmission sent : hops) {
      BitSet active = nodes.computeIfAbsent(PhaseAndOffset.of(sent, step), unused -> new BitSet());
      for (NodeId node :
          acknowledged ? List.of(sent.tx(), sent.rx()) : List.of(end.apply(sent.hop()))) {
        active.set(topology.indexOf(node));
      }
    }
    return nodes;
  }

  /** A breadth-first search, which stops at the depth from which no pair would be kept. */
  private void keepNearest(int from, BitSet partners) {
    int deepest = kept.size() < MOST_LISTED ? UNREACHABLE : kept.element().hops();
    int[] hops = new int[neighbours.length];
    int[] shared = new int[neighbours.length];
    Arrays.fill(hops, UNREACHABLE);
    hops[from] = 0;
    Deque<Integer> frontier = new ArrayDeque<>(List.of(from));
    while (!frontier.isEmpty() && hops[frontier.element()] < deepest) {
      int node = frontier.remove();
      for (int next : neighbours[node]) {
        shared[next] += hops[node] == 1 ? 1 : 0;
        if (hops[next] == UNREACHABLE) {
          hops[next] = hops[node] + 1;
          frontier.add(next);
        }
      }
    }
    partners.stream()
        .filter(to -> hops[to] <= deepest)
        .forEach(
            to -> {
              kept.add(new Candidate(from, to, hops[to], shared[to]));
              if (kept.size() > MOST_LISTED) {
                kept.remove();
              }
            });
  }

  /** The two transmissions must share a slot. */
  private static long firstSharedSlot(Transmission one, Transmission other) {
    long slot = one.phase();
    while (slot % other.periodSlots() != other.phase()) {
      slot += one.periodSlots();
    }
    return slot;
  }

  private AbsentLinks.Pair explain(Candidate pair) {
    NodeId a = topology.nodes().get(pair.a());
    NodeId b = topology.nodes().get(pair.b());
    Set<String> streams = new TreeSet<>();
    long slot = -1;
    for (List<NodeId> ends : List.of(List.of(a, b), List.of(b, a))) {
      for (Transmission sent :
          acknowledged ? NodeLoad.hopsAt(ends.get(0), index) : index.sentBy(ends.get(0))) {
        for (Transmission received :
            acknowledged ? NodeLoad.hopsAt(ends.get(1), index) : index.receivedBy(ends.get(1))) {
          if (sent.sharesSlotWith(received) && sent.hop().channel() == received.hop().channel()) {
            slot = slot < 0 ? firstSharedSlot(sent, received) : slot;
            streams.add(sent.stream());
            streams.add(received.stream());
          }
        }
      }
    }
    return new AbsentLinks.Pair(
        a,
        b,
        pair.hops() == UNREACHABLE ? OptionalInt.empty() : OptionalInt.of(pair.hops()),
        pair.shared(),
        slot,
        List.copyOf(streams));
  }
}
