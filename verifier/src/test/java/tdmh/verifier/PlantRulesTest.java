package tdmh.verifier;

import static org.assertj.core.api.Assertions.assertThat;
import static tdmh.verifier.Fixtures.agreed;
import static tdmh.verifier.Fixtures.blamed;
import static tdmh.verifier.Fixtures.problem;
import static tdmh.verifier.Fixtures.schedule;
import static tdmh.verifier.Fixtures.spec;
import static tdmh.verifier.Fixtures.stream;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tdmh.models.Chain;
import tdmh.models.Mac;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.NodeSettings;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.Rejection;
import tdmh.models.Rule;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.models.Violation;

/** Each rule for plants and channels, kept at its limit and then broken alone. */
class PlantRulesTest {
  private static final StreamSpec UP = spec("up", 2, 0, 200);
  private static final ScheduledStream UP_HOPS = stream("up", "2>1@6 1>0@7");
  private static final StreamSpec ALARM = spec("alarm", 1, 0, 200).withDestinations(nodes(0, 2));
  private static final NetworkConfig TWO_CHANNELS =
      NetworkConfig.builder().channels(List.of(15, 20)).build();
  private static final NetworkConfig TSCH = NetworkConfig.builder().mac(Mac.TSCH).build();

  @Test
  void aChainCountsProcessingAndTheWaitForTheNextRepetition() {
    Problem two = problem(UP, spec("down", 0, 4, 200));
    Schedule inOrder = schedule(UP_HOPS, stream("down", "0>4@9"));
    Chain loop = new Chain("loop", List.of("up", "down"), 6, 24);
    assertThat(broken(two.withChains(List.of(loop)), inOrder)).isEmpty();
    assertThat(blamed(agreed(two.withChains(List.of(loop.withDeadlineMs(23))), inOrder)))
        .isEqualTo(Map.of(Rule.CHAIN, Set.of("up", "down")));
    assertThat(agreed(two.withChains(List.of(loop.withProcessingMs(7))), inOrder))
        .singleElement()
        .asString()
        .contains("takes 224 ms");
  }

  @Test
  void aChainIsScheduledWholeOrNotAtAll() {
    Problem loop =
        problem(UP, spec("down", 0, 4, 200))
            .withChains(List.of(new Chain("loop", List.of("up", "down"), 0, 200)));
    assertThat(
            blamed(agreed(loop, Schedule.of(List.of(UP_HOPS), List.of(Rejection.of("down", ""))))))
        .isEqualTo(Map.of(Rule.CHAIN, Set.of("up", "down")));
    assertThat(
            broken(
                loop,
                Schedule.of(List.of(), List.of(Rejection.of("up", ""), Rejection.of("down", "")))))
        .isEmpty();
  }

  @Test
  void aNodeThatMayNotRelayStillSends() {
    NodeSettings leaf = NodeSettings.DEFAULTS.withRelay(false);
    assertThat(broken(limiting(2, leaf, UP), schedule(UP_HOPS))).isEmpty();
    assertThat(broken(limiting(1, leaf, UP), schedule(UP_HOPS))).containsExactly(Rule.RELAY);
  }

  @Test
  void aPathFollowsOneOfTheRoutes() {
    List<NodeId> longWay = nodes(2, 3, 7, 6, 5, 4, 0);
    assertThat(broken(problem(UP.withRoutes(List.of(longWay, nodes(2, 1, 0)))), schedule(UP_HOPS)))
        .isEmpty();
    assertThat(broken(problem(UP.withRoutes(List.of(longWay))), schedule(UP_HOPS)))
        .containsExactly(Rule.ROUTE);
  }

  @Test
  void aMulticastFrameCountsOnceInDutyCycleAndCells() {
    Schedule oneFrame = schedule(stream("alarm", "1>0@6", "1>2@6"));
    Schedule twoFrames = schedule(stream("alarm", "1>0@6", "1>2@7"));
    Problem duty =
        limiting(1, NodeSettings.DEFAULTS.withMaxDutyCycle(OptionalDouble.of(1.0 / 32)), ALARM);
    Problem cells = limiting(1, NodeSettings.DEFAULTS.withMaxCells(OptionalInt.of(1)), ALARM);
    assertThat(broken(duty, oneFrame)).isEmpty();
    assertThat(broken(cells, oneFrame)).isEmpty();
    assertThat(broken(duty, twoFrames)).containsExactly(Rule.DUTY_CYCLE);
    assertThat(broken(cells, twoFrames)).containsExactly(Rule.CELLS);
  }

  @Test
  void aFrameIsSharedOnlyAtOneOffsetAndUnderTschOnlyWithOneReceiver() {
    assertThat(
            broken(
                problem(ALARM).withNetwork(TWO_CHANNELS),
                schedule(stream("alarm", "1>0@6", "1>2@6/1"))))
        .containsExactly(Rule.UNIQUE_SENDER_RECEIVER);
    assertThat(
            broken(problem(ALARM).withNetwork(TSCH), schedule(stream("alarm", "1>0@6", "1>2@6"))))
        .containsExactly(Rule.UNIQUE_SENDER_RECEIVER);
    Problem inLine = problem(ALARM.withDestinations(nodes(2, 3))).withNetwork(TSCH);
    assertThat(broken(inLine, schedule(stream("alarm", "1>2@6", "1>2@6 2>3@7")))).isEmpty();
  }

  @Test
  void eachDestinationHasItsOwnCopies() {
    assertThat(broken(problem(ALARM), schedule(stream("alarm", "1>0@6", "1>0@7"))))
        .containsExactly(Rule.REDUNDANCY);
    assertThat(
            broken(
                problem(ALARM.withRedundancy(Redundancy.DOUBLE)),
                schedule(stream("alarm", "1>0@6", "1>0@6", "1>2@6", "1>2@7"))))
        .containsExactly(Rule.SINGLE_PATH);
  }

  @Test
  void autoAllowsUpToSixPaths() {
    Problem auto =
        problem(spec("a", 1, 0, 200).withRedundancy(Redundancy.AUTO).withMinDelivery(0.99));
    List<Set<Rule>> byCopies =
        IntStream.of(1, 2, 6, 7)
            .mapToObj(
                copies ->
                    broken(
                        auto,
                        schedule(
                            stream(
                                "a",
                                IntStream.range(6, 6 + copies)
                                    .mapToObj(slot -> "1>0@" + slot)
                                    .toArray(String[]::new)))))
            .toList();
    assertThat(byCopies)
        .containsExactly(Set.of(Rule.DELIVERY), Set.of(), Set.of(), Set.of(Rule.REDUNDANCY));
  }

  @Test
  void anyGatewayServesAndTwoNeedNoRelay() {
    Problem plain = problem(spec("a", 1, 0, 200).withRedundancy(Redundancy.DOUBLE_SPATIAL));
    Problem wired = plain.withTopology(plain.topology().toBuilder().gateways(nodes(0, 2)).build());
    assertThat(broken(wired, schedule(stream("a", "1>0@6", "1>2@7")))).isEmpty();
    assertThat(broken(wired, schedule(stream("a", "1>2@6", "1>2@7"))))
        .containsExactly(Rule.REDUNDANCY);
    assertThat(broken(plain, schedule(stream("a", "1>0@6", "1>2@7")))).contains(Rule.CAUSALITY);
  }

  @Test
  void onlyTdmhMergesCopies() {
    Topology lossy = Topology.builder().link(0, 1, 0.9).link(1, 2, 0.9).build();
    Schedule hopByHop = schedule(stream("up", "2>1@6 1>0@8", "2>1@7 1>0@9"));
    DoubleFunction<Problem> asking =
        target ->
            problem(UP.withRedundancy(Redundancy.DOUBLE).withMinDelivery(target))
                .withTopology(lossy);
    assertThat(broken(asking.apply(0.9801), hopByHop)).isEmpty();
    assertThat(broken(asking.apply(0.98010001), hopByHop)).containsExactly(Rule.DELIVERY);
    assertThat(broken(asking.apply(0.9639).withNetwork(TSCH), hopByHop)).isEmpty();
    assertThat(broken(asking.apply(0.96390001).withNetwork(TSCH), hopByHop))
        .containsExactly(Rule.DELIVERY);
  }

  @Test
  void offsetsPartInterferenceAndMustExist() {
    Problem near = problem(spec("a", 1, 0, 200), spec("b", 3, 2, 200)).withNetwork(TWO_CHANNELS);
    assertThat(
            Stream.of(1, 0, 2, -1)
                .map(
                    offset ->
                        broken(
                            near, schedule(stream("a", "1>0@6"), stream("b", "3>2@6/" + offset)))))
        .containsExactly(
            Set.of(), Set.of(Rule.INTERFERENCE), Set.of(Rule.CHANNEL), Set.of(Rule.CHANNEL));
  }

  @Test
  void tschHasAcknowledgementsAndSharedSlots() {
    Problem backToBack = problem(spec("a", 1, 0, 200), spec("b", 2, 3, 200));
    Schedule together = schedule(stream("a", "1>0@6"), stream("b", "2>3@6"));
    assertThat(broken(backToBack, together)).isEmpty();
    assertThat(broken(backToBack.withNetwork(TSCH), together)).containsExactly(Rule.INTERFERENCE);
    assertThat(
            broken(
                backToBack.withNetwork(TSCH),
                schedule(stream("a", "1>0@1"), stream("b", "2>3@10"))))
        .containsExactly(Rule.CONTROL_SLOT);
  }

  @Test
  void everyDestinationMustSurvive() {
    Problem far = problem(ALARM.withDestinations(nodes(0, 3)));
    assertThat(
            new Prover()
                .withSurvival(0, 1)
                .prove(far, schedule(stream("alarm", "1>0@6", "1>2@6 2>3@7")))
                .violations())
        .map(Violation::message)
        .containsExactly("Stream \"alarm\" to 3 is cut if relay 2 fails.");
  }

  private static Set<Rule> broken(Problem problem, Schedule schedule) {
    return blamed(agreed(problem, schedule)).keySet();
  }

  private static Problem limiting(int node, NodeSettings settings, StreamSpec stream) {
    return problem(stream)
        .withTopology(Fixtures.ladder().toBuilder().settings(NodeId.of(node), settings).build());
  }

  private static List<NodeId> nodes(int... numbers) {
    return IntStream.of(numbers).mapToObj(NodeId::of).toList();
  }
}
