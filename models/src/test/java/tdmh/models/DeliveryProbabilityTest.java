package tdmh.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import tdmh.models.io.ProblemFiles;

/** A relay forwards whichever copy it holds, and the arithmetic of that is exact. */
class DeliveryProbabilityTest {
  private static final String LINE =
      "topology: {links: [[0, 1, 0.95], [1, 2, 0.95], [2, 3, 0.95]]}\nstreams: [{id: s, src: 3, dst: 0, periodMs: 1000, redundancy: triple}]\n";

  /** Copy {@code c} makes hop {@code h} in slot {@code c * copyStep + h * hopStep}. */
  private static ScheduledStream threeCopies(int copyStep, int hopStep) {
    return new ScheduledStream(
        "s",
        IntStream.range(0, 3)
            .mapToObj(
                copy ->
                    IntStream.range(0, 3)
                        .mapToObj(hop -> Hop.of(3 - hop, 2 - hop, copy * copyStep + hop * hopStep))
                        .toList())
            .toList());
  }

  @Test
  void repeatingEachHopBeforeTheNextLosesAPacketOnlyIfAllTriesOfAHopFail() {
    Problem problem = ProblemFiles.parse(LINE);
    BigDecimal expected = BigDecimal.ONE.subtract(new BigDecimal("0.05").pow(3)).pow(3);

    assertThat(threeCopies(1, 3).deliveryProbability(problem)).isEqualByComparingTo(expected);
    assertThat(threeCopies(1, 3).deliveryProbability(problem.topology()))
        .isEqualByComparingTo(expected);
    assertThat(threeCopies(3, 1).deliveryProbability(problem)).isLessThan(expected);
  }

  @Test
  void underTschPathsAreIndependent() {
    Problem problem = ProblemFiles.parse(LINE + "network: {mac: tsch}");
    BigDecimal onePathLost = BigDecimal.ONE.subtract(new BigDecimal("0.95").pow(3));

    assertThat(threeCopies(1, 3).deliveryProbability(problem))
        .isEqualByComparingTo(BigDecimal.ONE.subtract(onePathLost.pow(3)));
  }

  @Property(tries = 300, seed = "1")
  void agreesWithTryingEveryPatternOfLosses(@ForAll long seed) {
    Random random = new Random(seed);
    Topology.Builder builder = Topology.builder();
    for (int one = 0; one < 6; one++) {
      for (int other = 0; other < one; other++) {
        builder.link(one, other, random.nextInt(11) / 10.0);
      }
    }
    builder.gateways(List.of(NodeId.of(random.nextInt(2)), NodeId.of(5)));
    StreamSpec stream = StreamSpec.of("s", NodeId.of(0), NodeId.of(2), 1000);
    stream = stream.withDestinations(List.of(NodeId.of(2), NodeId.of(1)));
    Problem problem = new Problem(NetworkConfig.defaults(), builder.build(), List.of());
    Topology topology = problem.topology();
    List<Hop> hops = new ArrayList<>();
    while (hops.size() < 9) {
      int tx = random.nextInt(6);
      hops.add(Hop.of(tx, (tx + 1 + random.nextInt(5)) % 6, random.nextInt(5)));
    }

    Map<NodeId, BigDecimal> found =
        new ScheduledStream("s", List.of(hops))
            .deliveryByDestination(problem.withStreams(List.of(stream)));

    List<Hop> inOrder =
        hops.stream().distinct().sorted(Comparator.comparingInt(Hop::slot)).toList();
    for (NodeId destination : stream.destinations()) {
      assertThat(found.get(destination))
          .isEqualByComparingTo(byEnumeration(inOrder, topology, destination));
    }
  }

  private static BigDecimal byEnumeration(List<Hop> hops, Topology topology, NodeId destination) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int heard = 0; heard < 1 << hops.size(); heard++) {
      Map<NodeId, Integer> heldSince = new HashMap<>();
      topology.wiredTo(NodeId.of(0)).forEach(source -> heldSince.put(source, -1));
      BigDecimal chance = BigDecimal.ONE;
      for (int i = 0; i < hops.size(); i++) {
        Hop hop = hops.get(i);
        boolean gets = (heard >> i & 1) == 1;
        BigDecimal link =
            BigDecimal.valueOf(topology.link(hop.tx(), hop.rx()).orElseThrow().reliability());
        chance = chance.multiply(gets ? link : BigDecimal.ONE.subtract(link));
        if (gets && heldSince.getOrDefault(hop.tx(), hop.slot()) < hop.slot()) {
          heldSince.putIfAbsent(hop.rx(), hop.slot());
        }
      }
      if (topology.wiredTo(destination).stream().anyMatch(heldSince::containsKey)) {
        sum = sum.add(chance);
      }
    }
    return sum;
  }
}
