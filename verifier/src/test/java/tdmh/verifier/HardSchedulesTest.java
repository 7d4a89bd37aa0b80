package tdmh.verifier;

import static org.assertj.core.api.Assertions.assertThat;
import static tdmh.verifier.Fixtures.agreed;
import static tdmh.verifier.Fixtures.blamed;
import static tdmh.verifier.Fixtures.problem;
import static tdmh.verifier.Fixtures.schedule;
import static tdmh.verifier.Fixtures.spec;
import static tdmh.verifier.Fixtures.stream;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tdmh.models.Hop;
import tdmh.models.NetworkConfig;
import tdmh.models.Problem;
import tdmh.models.Rule;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.models.Violation;

/** Odd, huge and badly broken schedules. */
class HardSchedulesTest {
  @Test
  void nothingScheduledAndNothingAskedIsProved() {
    assertThat(agreed(problem(), schedule())).isEmpty();
  }

  @Test
  void periodsOf200And300MsMeetLate() {
    List<Violation> found =
        agreed(
            problem(spec("a", 2, 1, 200), spec("b", 0, 1, 300)),
            schedule(stream("a", "2>1@6"), stream("b", "0>1@22")));
    assertThat(found).singleElement().extracting(Violation::slot).isEqualTo(OptionalLong.of(70));
  }

  @Test
  void aPathMayCrossTheEndOfItsPeriod() {
    assertThat(agreed(problem(spec("a", 2, 0, 200)), schedule(stream("a", "2>1@31 1>0@38"))))
        .isEmpty();
  }

  @Test
  void aPathLongerThanItsPeriodMeetsItsOwnNextPacket() {
    assertThat(
            blamed(
                agreed(
                    problem(spec("a", 3, 0, 200)), schedule(stream("a", "3>2@6 2>1@20 1>0@38")))))
        .containsOnlyKeys(Rule.INTERFERENCE, Rule.DEADLINE);
  }

  @Test
  void unknownNodesAndSelfLoopsHaveNoLink() {
    List<Violation> found =
        agreed(problem(spec("a", 2, 0, 200)), schedule(stream("a", "2>2@6 2>pump@7 pump>0@8")));
    assertThat(found)
        .map(Violation::rule)
        .containsExactly(Rule.CONNECTIVITY, Rule.CONNECTIVITY, Rule.CONNECTIVITY, Rule.CAUSALITY);
    assertThat(found.get(0).message()).contains("cannot send to itself");
    assertThat(found.get(1).message()).contains("no node pump");
  }

  @Test
  void anUnknownStreamStillDisturbsOthers() {
    assertThat(
            blamed(
                agreed(
                    problem(spec("a", 2, 1, 200)),
                    schedule(stream("a", "2>1@6"), stream("ghost", "0>4@6")))))
        .isEqualTo(
            Map.of(Rule.NO_SPURIOUS, Set.of("ghost"), Rule.INTERFERENCE, Set.of("a", "ghost")));
  }

  @Test
  void theLongestSuperframeIsSearchedToItsEnd() {
    NetworkConfig network = NetworkConfig.builder().tileMs(1_000).slotMs(1).build();
    Problem problem =
        new Problem(
            network,
            Fixtures.ladder(),
            List.of(spec("a", 2, 1, 32_000), spec("b", 2, 3, 3_125_000)));
    assertThat(problem.dataSuperframeTiles()).isEqualTo(100_000);
    assertThat(agreed(problem, schedule(stream("a", "2>1@31999"), stream("b", "2>3@3124999"))))
        .singleElement()
        .extracting(Violation::slot)
        .isEqualTo(OptionalLong.of(99_999_999));
    assertThat(agreed(problem, schedule(stream("a", "2>1@31999"), stream("b", "2>3@3124998"))))
        .isEmpty();
  }

  @Test
  void theLargestSlotsAndTilesDoNotOverflow() {
    NetworkConfig network = NetworkConfig.builder().tileMs(60_000).slotMs(30_000).build();
    Problem problem = new Problem(network, Fixtures.ladder(), List.of(spec("a", 2, 0, 120_000)));
    assertThat(agreed(problem, schedule(stream("a", "2>1@999999997 1>0@999999999")))).isEmpty();
    assertThat(agreed(problem, schedule(stream("a", "2>1@1 1>0@999999999"))))
        .singleElement()
        .extracting(Violation::message)
        .asString()
        .contains("takes 29999999970000 ms");
  }

  @Test
  void aVeryLongPathIsFollowedToItsLastHop() {
    Topology.Builder line = Topology.builder();
    List<Hop> hops = new ArrayList<>();
    for (int node = 0; node < 1_000; node++) {
      line.link(node, node + 1, 0.999);
      hops.add(Hop.of(node, node + 1, 6 + node % 10 + node / 10 * 16));
    }
    Problem problem =
        new Problem(
            NetworkConfig.defaults(),
            line.build(),
            List.of(spec("a", 0, 1_000, 20_000).withMinDelivery(0.3676)));
    assertThat(agreed(problem, schedule(new ScheduledStream("a", List.of(hops))))).isEmpty();
    assertThat(
            blamed(
                agreed(problem, schedule(new ScheduledStream("a", List.of(hops.subList(0, 999)))))))
        .containsOnlyKeys(Rule.CAUSALITY, Rule.DELIVERY);
  }

  @Test
  void everyCollidingPairIsListed() {
    assertThat(agreed(crowd(12), crowded(12))).hasSize(12 * 11 / 2);
  }

  @Test
  void anAbridgedListStillNamesEveryStream() {
    Proof proof = new Prover().prove(crowd(110), crowded(110));
    assertThat(proof.abridged()).contains(Rule.UNIQUE_SENDER_RECEIVER);
    assertThat(blamed(proof.violations()))
        .isEqualTo(blamed(new DirectChecker().check(crowd(110), crowded(110))));
    assertThat(blamed(proof.violations()).values())
        .hasSize(2)
        .allSatisfy(streams -> assertThat(streams).hasSize(110));
    assertThat(proof.violations().size()).isLessThan(110 * 109 / 2);
  }

  @Test
  void runningOutOfTimeIsNeverAPass() {
    Proof proof =
        new Prover()
            .withTimeLimit(Duration.ZERO)
            .prove(problem(spec("a", 2, 1, 200)), schedule(stream("a", "2>1@6")));
    assertThat(proof.verdict()).isEqualTo(Verdict.UNKNOWN);
    assertThat(proof.rules())
        .containsEntry(Rule.INTERFERENCE, Verdict.UNKNOWN)
        .doesNotContainKey(Rule.SURVIVAL);
  }

  @Test
  void theVersionIsZ3s() {
    Prover.preload();
    assertThat(Prover.z3Version()).matches("4\\.\\d+\\.\\d+");
  }

  private static Problem crowd(int streams) {
    return problem(
        IntStream.range(0, streams)
            .mapToObj(i -> spec("s" + i, i % 2 * 2, 1, 200))
            .toArray(StreamSpec[]::new));
  }

  /** All in one slot, into one node, from two senders. */
  private static Schedule crowded(int streams) {
    return schedule(
        IntStream.range(0, streams)
            .mapToObj(i -> stream("s" + i, i % 2 * 2 + ">1@6"))
            .toArray(ScheduledStream[]::new));
  }
}
