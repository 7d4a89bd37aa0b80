package tdmh.verifier.internal.bound;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tdmh.models.BoundCertificate.CapacityKind;
import tdmh.models.BoundCertificate.PeriodSplit;
import tdmh.models.BoundCertificate.Resource;
import tdmh.models.Link;
import tdmh.models.Mac;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.NodeSettings;
import tdmh.models.Problem;
import tdmh.models.Topology;
import tdmh.support.Arithmetic;
import tdmh.support.Spelling;

/** Confirms a certificate's capacities from the problem alone, and states them as inequalities. */
final class CapacityCheck {
  /** Comparing two hops takes far less than a step of a route search. */
  private static final int PAIRS_PER_STEP = 16;

  private final Problem problem;
  private final NetworkConfig network;
  private final Topology topology;
  private final UsableArcs arcs;
  private final WorkMeter work;
  private final List<BitSet> linked = new ArrayList<>();

  CapacityCheck(Problem problem, UsableArcs arcs, WorkMeter work) {
    this.problem = problem;
    this.arcs = arcs;
    this.work = work;
    network = problem.network();
    topology = problem.topology();
    topology.nodes().forEach(node -> linked.add(new BitSet()));
    for (Link link : topology.links()) {
      linked.get(topology.indexOf(link.a())).set(topology.indexOf(link.b()));
      linked.get(topology.indexOf(link.b())).set(topology.indexOf(link.a()));
    }
  }

  /** Stops the check unless the problem has this capacity, with exactly this limit. */
  Inequality confirm(Resource capacity, int index) {
    work.spend(arcs.count() + (long) network.superframe().length() * network.slotsPerTile());
    if (capacity.patternTiles() < 1
        || network.superframe().length() % capacity.patternTiles() != 0) {
      throw CheckStopped.refuted(
          "The patternTiles of capacity %s do not divide the control superframe.", index);
    }
    Inequality actual =
        switch (capacity.kind()) {
          case CLIQUE -> inSlots(capacity, clique(capacity, index));
          case RADIO -> inSlots(capacity, arcs.at(node(capacity, index)));
          case DUTY_CYCLE, CELLS ->
              nodeLimit(capacity.kind(), node(capacity, index))
                  .orElseThrow(
                      () ->
                          CheckStopped.refuted(
                              "Capacity %s is a limit that its node does not have.", index));
        };
    if (actual.limit() != capacity.limit()) {
      throw CheckStopped.refuted(
          "Capacity %s has a limit of %s, not %s.", index, actual.limit(), capacity.limit());
    }
    return actual;
  }

  /** A node's {@code maxCells} or {@code maxDutyCycle}, if it has that setting. */
  Optional<Inequality> nodeLimit(CapacityKind kind, NodeId node) {
    NodeSettings settings = topology.settings(node);
    if (kind == CapacityKind.CELLS) {
      return settings.maxCells().stream()
          .mapToObj(cells -> Inequality.onArcs(arcs.at(node), periodMs -> 1, cells))
          .findAny();
    }
    BigDecimal slots = BigDecimal.valueOf(problem.dataSuperframeSlots());
    return settings.maxDutyCycle().stream()
        .mapToLong(share -> BigDecimal.valueOf(share).multiply(slots).longValue())
        .mapToObj(busy -> Inequality.onArcs(arcs.at(node), this::repetitions, busy))
        .findAny();
  }

  /**
   * What each branch of a split may assume. A hop keeps its place in the tile, and two hops whose
   * periods in tiles are coprime meet in some tile. So on a clique or a radio they cannot have the
   * same place. On a clique, each channel offset makes a place of its own.
   */
  List<Inequality> branches(PeriodSplit split, Resource capacity, Inequality confirmed) {
    int periodMs = split.periodMs();
    if ((capacity.kind() != CapacityKind.CLIQUE && capacity.kind() != CapacityKind.RADIO)
        || split.atMost() < 0
        || problem.streams().stream().noneMatch(stream -> stream.periodMs() == periodMs)) {
      throw CheckStopped.refuted(
          "A split needs a clique or a radio, the period of a stream, and a count of 0 or more.");
    }
    work.spend(2L * network.superframe().length() * network.slotsPerTile());
    int width = offsets(capacity);
    long[] own = OpenSlots.ofPeriod(network, periodMs).byPlace(problem.dataSuperframeTiles());
    long[] all = slotsByPlace(capacity);
    int places = width * own.length;
    long mostHeld =
        IntStream.range(Math.max(0, places - split.atMost()), places)
            .mapToLong(place -> own[place / width])
            .sum();
    long leastTaken =
        IntStream.range(0, places)
            .filter(place -> own[place / width] > 0)
            .limit(split.atMost() + 1L)
            .mapToLong(place -> all[place / width])
            .sum();
    return List.of(
        Inequality.onArcs(
            confirmed.arcs(), other -> other == periodMs ? repetitions(other) : 0, mostHeld),
        Inequality.onArcs(
            confirmed.arcs(),
            other ->
                other != periodMs && Arithmetic.gcd(other, periodMs) == network.tileMs()
                    ? confirmed.usePerHop().applyAsLong(other)
                    : 0,
            confirmed.limit() - leastTaken));
  }

  private Inequality inSlots(Resource capacity, BitSet own) {
    return Inequality.onArcs(
        own,
        periodMs ->
            capacity.patternTiles() % OpenSlots.patternTiles(network, periodMs) == 0
                ? repetitions(periodMs)
                : 0,
        offsets(capacity) * Arrays.stream(slotsByPlace(capacity)).sum());
  }

  private long[] slotsByPlace(Resource capacity) {
    return new OpenSlots(network, capacity.patternTiles()).byPlace(problem.dataSuperframeTiles());
  }

  private int offsets(Resource capacity) {
    return capacity.kind() == CapacityKind.CLIQUE ? network.channels().size() : 1;
  }

  private long repetitions(int periodMs) {
    return problem.dataSuperframeSlots() / network.periodSlots(periodMs);
  }

  private NodeId node(Resource capacity, int index) {
    return capacity
        .node()
        .filter(topology::contains)
        .orElseThrow(
            () -> CheckStopped.refuted("Capacity %s names no node of the problem.", index));
  }

  private BitSet clique(Resource capacity, int index) {
    BitSet clique = new BitSet();
    for (var hops : capacity.clique().entrySet()) {
      for (NodeId rx : hops.getValue()) {
        int arc = arcs.between(hops.getKey(), rx);
        if (arc == UsableArcs.NONE) {
          throw CheckStopped.refuted(
              "Capacity %s has a hop from %s to %s, which no usable link joins.",
              index, Spelling.quote(hops.getKey().name()), Spelling.quote(rx.name()));
        }
        clique.set(arc);
      }
    }
    int[] members = clique.stream().toArray();
    work.spend((long) members.length * members.length / (2 * PAIRS_PER_STEP));
    for (int one = 0; one < members.length; one++) {
      for (int other = 0; other < one; other++) {
        if (!collide(members[one], members[other])) {
          throw CheckStopped.refuted(
              "Capacity %s is not a clique: %s and %s can share a slot.",
              index, hop(members[other]), hop(members[one]));
        }
      }
    }
    return clique;
  }

  /** In one slot and offset. Hops with a common sender or receiver are linked crosswise too. */
  private boolean collide(int one, int other) {
    int tx = arcs.tx(one);
    int rx = arcs.rx(one);
    return tx == arcs.rx(other)
        || rx == arcs.tx(other)
        || linked.get(tx).get(arcs.rx(other))
        || linked.get(rx).get(arcs.tx(other))
        || (network.mac() == Mac.TSCH
            && (linked.get(tx).get(arcs.tx(other)) || linked.get(rx).get(arcs.rx(other))));
  }

  private String hop(int arc) {
    return arcs.name(arcs.tx(arc)) + "->" + arcs.name(arcs.rx(arc));
  }
}
