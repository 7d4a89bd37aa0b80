package tdmh.mac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static tdmh.mac.testing.Runs.fixed;
import static tdmh.mac.testing.Runs.node;
import static tdmh.mac.testing.Runs.stream;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tdmh.mac.energy.RadioEstimate;
import tdmh.mac.internal.wire.Frame;
import tdmh.mac.sim.Change;
import tdmh.mac.sim.SimulationResult;
import tdmh.mac.sim.SimulationResult.StreamResult;
import tdmh.mac.sim.TimedEvent;
import tdmh.mac.testing.Runs;
import tdmh.mac.testing.SerialScheduler;
import tdmh.mac.testing.Sniffer;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.SolveOptions;
import tdmh.models.StreamSpec;
import tdmh.models.io.ProblemFiles;

/** Multicast, gateways and chains on the air. Data slots start at slot 6. */
class PlantTest {
  private static final String LOOP =
      """
    topology: {links: [[0, 1, %s], [0, 2, %s]], nodes: [{id: 2, batteryMah: 100}]}
    streams: [{id: level, src: 1, dst: 0, periodMs: 200}, {id: valve, src: 0, dst: 2, periodMs: 200}]
    chains: [{id: loop, streams: [level, valve], processingMs: %s, deadlineMs: 400}]
    """;
  private static final Planning LOOP_SCHEDULE =
      fixed(stream("level", "1>0@6"), stream("valve", "0>2@9"));

  private static Problem wired(double reliability, String stream) {
    return ProblemFiles.parse(
        "topology: {links: [[0, 1], [0, 2, %s], [1, 2, %s], [0, 3], [1, 3]], gateways: [0, 1]}\nstreams: [%s]"
            .formatted(reliability, reliability, stream));
  }

  private static void assertShare(long delivered, long sent, double exact) {
    assertThat(sent).isGreaterThan(1_000);
    assertThat(delivered / (double) sent)
        .isCloseTo(exact, within(3 * Math.sqrt(exact * (1 - exact) / (double) sent)));
  }

  @Test
  void oneFrameServesSeveralDestinationsAndOneOfThemRelays() {
    Problem problem =
        Runs.problem(
            "", "[0, 1], [0, 2], [1, 3]", "{id: alarm, src: 0, dst: [1, 2, 3], periodMs: 200}");
    ScheduledStream paths = stream("alarm", "0>1@6", "0>2@6", "0>1@6 1>3@7");
    Sniffer air = new Sniffer();

    SimulationResult result = Runs.of(problem, fixed(paths), 300).observer(air).run();

    StreamResult alarm = result.streams().get(0);
    assertThat(alarm.destinations()).hasSize(3).allMatch(end -> end.delivered() == alarm.sent());
    assertThat(air.frames(Frame.Kind.DATA)).hasSize(2 * (int) alarm.sent()).isNotEmpty();
    assertThat(result.collisions() + result.faultyPackets()).isZero();
    assertThat(
            RadioEstimate.of(problem, Schedule.of(List.of(paths), List.of()))
                .get(node(0))
                .txShare())
        .isCloseTo(result.nodes().get(0).txSeconds() / 288, within(0.001));
  }

  @Test
  void eachDestinationGetsWhatTheExactRuleSaysAndTheStreamShowsTheWorst() {
    Problem problem =
        Runs.problem(
            "",
            "[0, 1, 0.8], [0, 2, 0.9], [1, 3, 0.9]",
            "{id: alarm, src: 0, dst: [2, 3], periodMs: 200, redundancy: double}");
    Planning planning = fixed(stream("alarm", "0>2@6", "0>2@7", "0>1@6 1>3@8", "0>1@7 1>3@9"));

    StreamResult alarm = Runs.of(problem, planning, 1_500).run().streams().get(0);

    assertShare(alarm.destinations().get(0).delivered(), alarm.sent(), 0.99);
    assertShare(alarm.delivered(), alarm.sent(), 0.96 * 0.99);
    assertThat(alarm.expectedDelivery().orElseThrow()).isCloseTo(0.96 * 0.99, within(1e-12));
  }

  @Test
  void aCollisionAtAnyReceiverOfAMulticastFrameIsCounted() {
    Problem problem =
        Runs.problem(
            "",
            "[0, 1], [0, 2], [2, 3], [3, 4]",
            "{id: alarm, src: 0, dst: [1, 2], periodMs: 200}",
            "{id: other, src: 3, dst: 4, periodMs: 200}");

    SimulationResult result =
        Runs.of(problem, fixed(stream("alarm", "0>1@6", "0>2@6"), stream("other", "3>4@6")), 60)
            .run();

    assertThat(result.collisions()).isGreaterThan(100);
    assertThat(result.streams().get(0).destinations().get(0).delivered()).isGreaterThan(100);
  }

  @ParameterizedTest
  @CsvSource({"2, 0, 2>1@6, 2>0@7", "0, 2, 1>2@6, 0>2@7", "1, 2, 0>2@6, 0>2@7"})
  void anyGatewayStandsForAnotherAndAPacketArrivesOnce(
      int src, int dst, String first, String second) {
    Problem problem =
        wired(
            0.8,
            "{id: s, src: %s, dst: %s, periodMs: 200, redundancy: double}".formatted(src, dst));

    SimulationResult result = Runs.of(problem, fixed(stream("s", first, second)), 600).run();

    assertShare(result.streams().get(0).delivered(), result.streams().get(0).sent(), 0.96);
    assertThat(result.faultyPackets()).isZero();
  }

  @Test
  void aStreamOutlivesTheGatewayThatItNames() {
    Problem problem = wired(1, "{id: s, src: 1, dst: 2, periodMs: 200, redundancy: double}");

    StreamResult stream =
        Runs.of(
                problem,
                fixed(stream("s", "1>2@6", "0>2@7")),
                90,
                TimedEvent.at(40, new Change.FailNode(node(1))))
            .run()
            .streams()
            .get(0);

    assertThat(stream.delivered()).isEqualTo(stream.sent()).isGreaterThan(350);
  }

  @Test
  void sixCopiesOfAnAutoStreamAllTravel() {
    Problem problem =
        ProblemFiles.parse(
            """
    network: {syncLossPeriods: 50}
    topology: {links: [[0, 1, 0.5]], minReliability: 0.5}
    streams: [{id: s, src: 1, dst: 0, periodMs: 200, redundancy: auto, minDelivery: 0.98}]
    """);
    Planning planning = fixed(stream("s", "1>0@6", "1>0@7", "1>0@8", "1>0@9", "1>0@10", "1>0@11"));

    StreamResult stream = Runs.of(problem, planning, 1_000).run().streams().get(0);

    assertShare(stream.delivered(), stream.sent(), 63 / 64.0);
  }

  /** The last frame ends 4.756 ms into its slot. Two free slots lie between the streams. */
  @ParameterizedTest
  @CsvSource({"0, 22.756", "12, 22.756", "13, 222.756"})
  void aReadingTakesTheFirstRepetitionAfterItsProcessing(int processingMs, double latencyMs) {
    SimulationResult result =
        Runs.of(ProblemFiles.parse(LOOP.formatted(1, 1, processingMs)), LOOP_SCHEDULE, 60).run();

    SimulationResult.ChainResult loop = result.chains().get(0);
    assertThat(loop.delivered()).isEqualTo(loop.sent()).isGreaterThan(200);
    assertThat(loop.maxLatencyMs()).isCloseTo(latencyMs, within(0.05));
    assertThat(result.faultyPackets()).isZero();
  }

  @Test
  void aReadingIsLostWithAnyOfItsPacketsAndBatteriesAreTheNodesOwn() {
    SimulationResult result =
        Runs.of(ProblemFiles.parse(LOOP.formatted(0.9, 0.8, 0)), LOOP_SCHEDULE, 900).run();

    assertShare(result.chains().get(0).delivered(), result.chains().get(0).sent(), 0.72);
    assertThat(result.nodes().get(0).batteryDays()).isEmpty();
    SimulationResult.NodeResult small = result.nodes().get(2);
    assertThat(small.batteryDays()).hasValue(100 / small.steadyCurrentMa().orElseThrow() / 24);
  }

  @Test
  void theMasterAdmitsAChainOnlyWhileAllItsStreamsAreOpen() {
    Problem problem = ProblemFiles.parse(LOOP.formatted(1, 1, 0));
    TimedEvent opens = TimedEvent.at(40, new Change.OpenStream(problem.streams().get(1)));

    assertThat(Runs.solved(problem, 39, opens).run().streams().get(0).state())
        .isEqualTo(OutboundStream.State.REFUSED);
    assertThat(Runs.solved(problem, 80, opens).run().chains().get(0).delivered())
        .isGreaterThan(100);
    assertThat(
            Runs.solved(problem, 80, opens, TimedEvent.at(60, new Change.CloseStream("level")))
                .run()
                .schedule()
                .streams())
        .isEmpty();
  }

  @Test
  void theSchedulerIsGivenTheConfiguredPlantOnTheLinksThatWereHeard() {
    Problem problem =
        ProblemFiles.parse(
            """
    topology: {links: [[0, 1], [1, 2], [0, 3, 0.9]], gateways: [0, 3], nodes: [{id: 2, relay: false, maxCells: 9}]}
    streams:
      - {id: a, src: 2, dst: 0, periodMs: 200, routes: [[2, 1, 0]]}
      - {id: b, src: 0, dst: [1, 2], periodMs: 200, redundancy: auto, minDelivery: 0.9}
    chains: [{id: loop, streams: [a, b]}]
    """);
    List<Problem> seen = new ArrayList<>();
    Planning planning =
        Planning.solving(
            (given, options) -> {
              seen.add(given);
              return new SerialScheduler().schedule(given, options);
            },
            SerialScheduler::check,
            SolveOptions.defaults());

    Runs.of(problem, planning, 60).lossless(true).run();

    Problem last = seen.get(seen.size() - 1);
    assertThat(last.streams()).containsExactlyInAnyOrderElementsOf(problem.streams());
    assertThat(last.chains()).isEqualTo(problem.chains());
    assertThat(last.topology().withLinks(problem.topology().links())).isEqualTo(problem.topology());
    assertThat(last.topology().usableGraph().edgeSet())
        .extracting(Object::toString)
        .containsExactly("0-1", "0-3", "1-2");
  }

  @Test
  void routesThatTheMasterCannotKnowAreRefused() {
    Problem problem = Runs.problem("", "[0, 1]");
    MacNode member = MacNode.member(MacNetwork.of(problem), node(1), 0, NodeListener.NONE);
    StreamSpec routed =
        StreamSpec.of("s", node(1), node(0), 200).withRoutes(List.of(List.of(node(1), node(0))));

    assertThatThrownBy(() -> member.open(0, routed)).hasMessageContaining("only from its problem");
  }
}
