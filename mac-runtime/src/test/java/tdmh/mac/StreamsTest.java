package tdmh.mac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static tdmh.mac.testing.Runs.node;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.internal.wire.Frame;
import tdmh.mac.sim.Change;
import tdmh.mac.sim.ClockModel;
import tdmh.mac.sim.Scenario;
import tdmh.mac.sim.Simulation;
import tdmh.mac.sim.SimulationObserver;
import tdmh.mac.sim.SimulationResult;
import tdmh.mac.sim.SimulationResult.StreamResult;
import tdmh.mac.sim.TimedEvent;
import tdmh.mac.testing.Runs;
import tdmh.mac.testing.SerialScheduler;
import tdmh.mac.testing.Sniffer;
import tdmh.models.Hop;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.Scheduler;
import tdmh.models.SolveOptions;
import tdmh.models.StreamSpec;
import tdmh.models.testing.TestFiles;

class StreamsTest {
  private static final String LINE = "[0,1], [1,2], [2,3]";
  private static final String UP = "{id: up, src: 3, dst: 0, periodMs: 600}";
  private static final String ACROSS =
      "{id: across, src: 1, dst: 3, periodMs: 1200, redundancy: double}";
  private static final String SERIAL =
      "timing: serial, tileMs: 300, maxNodes: 4, maxHops: 3, syncPeriodMs: 2000";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "profile: paper",
        "superframe: DUU",
        "superframe: DDUDU, tileMs: 50",
        "slotMs: 2",
        "maxNodes: 256",
        "uplinkFrames: 2, delayCompensation: true",
        "syncPeriodMs: 60000",
        "syncPeriodMs: 1",
        SERIAL,
        SERIAL + ", delayCompensation: true"
      })
  void everyPacketArrivesUnderAnySettings(String settings) {
    Problem problem = Runs.problem(settings, LINE, UP, ACROSS);

    SimulationResult result = new Simulation(problem, SerialScheduler.planning()).run();

    assertThat(result.settled()).isTrue();
    assertThat(result.collisions() + result.faultyPackets()).isZero();
    for (StreamResult stream : result.streams()) {
      long bound = result.schedule().stream(stream.id()).orElseThrow().latencyMs(problem.network());
      assertThat(stream.delivered()).isEqualTo(stream.sent()).isGreaterThan(40);
      assertThat(stream.maxLatencyMs()).isPositive().isLessThanOrEqualTo(bound);
    }
  }

  @Test
  void serialRadiosNeverSendOverEachOtherAndBearCoarseTimestamps() {
    Problem diamond = Runs.problem(SERIAL, "[0,1], [0,2], [1,3], [2,3]", UP);
    Sniffer air = new Sniffer();

    SimulationResult result =
        Runs.solved(diamond, 120)
            .scenario(Scenario.quiet().withClocks(new ClockModel(40, 0.5, 3_600, 30_000)))
            .observer(air)
            .run();

    assertThat(result.streams().get(0).delivered())
        .isEqualTo(result.streams().get(0).sent())
        .isGreaterThan(150);
    for (int i = 1; i < air.frames().size(); i++) {
      Sniffer.Sent earlier = air.frames().get(i - 1);
      assertThat(air.frames().get(i).nanos())
          .isGreaterThan(earlier.nanos() + FrameTiming.airNanos(earlier.frame().length));
    }
  }

  @Test
  void namedNodesAndAMasterThatIsNotFirstGetAddresses() {
    Problem plant = TestFiles.problem(TestFiles.example("plant.yaml"));
    Problem problem = plant.retainStreams(plant.streams().subList(4, 6)::contains);

    SimulationResult result = Runs.solved(problem, 60).lossless(true).run();

    assertThat(MacNetwork.of(problem).address(NodeId.of("plc"))).isZero();
    assertThat(result.streams()).allMatch(stream -> stream.delivered() > 10);
  }

  @Test
  void aStreamWithAPacketAlwaysInFlightLosesNothingAcrossSwitches() {
    Problem problem =
        Runs.problem(
            "",
            LINE,
            "{id: up, src: 3, dst: 0, periodMs: 200}",
            ACROSS.replace(", redundancy: double", ""));
    // Its packets wait in a relay at the start of every tile.
    ScheduledStream up =
        new ScheduledStream(
            "up", List.of(List.of(Hop.of(3, 2, 14), Hop.of(2, 1, 20), Hop.of(1, 0, 39))));
    ScheduledStream across =
        new ScheduledStream("across", List.of(List.of(Hop.of(1, 2, 8), Hop.of(2, 3, 9))));
    List<TimedEvent> churn = new ArrayList<>();
    for (int at = 30; at < 200; at += 20) {
      churn.add(TimedEvent.at(at, new Change.CloseStream("across")));
      churn.add(TimedEvent.at(at + 10, new Change.OpenStream(problem.streams().get(1))));
    }

    SimulationResult result =
        Runs.of(
                problem,
                Planning.fixed(Schedule.of(List.of(up, across), List.of())),
                220,
                churn.toArray(TimedEvent[]::new))
            .run();

    assertThat(result.schedules()).isEqualTo(19);
    assertThat(result.streams()).allMatch(stream -> stream.delivered() == stream.sent());
    assertThat(result.streams().get(0).sent()).isGreaterThan(1_000);
    assertThat(result.streams().get(1).sent()).isBetween(50L, 120L);
  }

  @Test
  void aRefusalReachesTheSenderAndIsLiftedWhenARouteAppears() {
    Problem problem =
        Runs.problem("", "[0,1], [1,2,0.1]", "{id: s, src: 1, dst: 2, periodMs: 200}");
    TimedEvent repair = TimedEvent.at(60, new Change.SetLink(new Link(node(1), node(2), 1)));

    assertThat(Runs.solved(problem, 59).run().streams().get(0).refusal())
        .contains(Rejection.Cause.NO_ROUTE);
    assertThat(Runs.solved(problem, 120, repair).run().streams().get(0).delivered())
        .isGreaterThan(100);
  }

  @Test
  void aStreamMovesOffAFailedRelay() {
    Problem problem = Runs.problem("", "[0,1], [1,3], [0,2], [2,4], [4,3]", UP);

    SimulationResult result =
        Runs.solved(problem, 120, TimedEvent.at(60, new Change.FailNode(node(1)))).run();

    assertThat(result.schedule().streams().get(0).hops()).hasSize(3);
    assertThat(result.recoveries().get(0).recoverySeconds().orElseThrow()).isLessThan(30);
    assertThat(result.streams().get(0).lastDeliverySeconds().orElseThrow()).isGreaterThan(119);
  }

  @Test
  void aNodeThatMissedAScheduleIsSilentUntilItHasAskedForIt() {
    Problem problem =
        Runs.problem(
            "",
            "[0,1]",
            "{id: a, src: 1, dst: 0, periodMs: 200}",
            "{id: b, src: 0, dst: 1, periodMs: 200}");
    Sniffer air = new Sniffer();

    Runs.solved(
            problem,
            60,
            TimedEvent.at(31, new Change.LoseFloods(1, Duration.ofSeconds(8))),
            TimedEvent.at(31, new Change.OpenStream(problem.streams().get(1))),
            TimedEvent.at(40.15, new Change.LoseFloods(1, Duration.ofSeconds(5))))
        .observer(air)
        .run();

    // The sync flood at 40.1 s tells the node what it has missed.
    assertThat(air.frames(Frame.Kind.DATA))
        .filteredOn(sent -> sent.sender().equals(node(1)))
        .anyMatch(sent -> sent.seconds() > 39 && sent.seconds() < 40)
        .noneMatch(sent -> sent.seconds() > 40.1 && sent.seconds() < 45)
        .anyMatch(sent -> sent.seconds() > 45 && sent.seconds() < 48);
  }

  @Test
  void aCopyThatHasArrivedIsNotListenedForAgain() {
    ToDoubleFunction<String> listening =
        redundancy ->
            Runs.solved(
                    Runs.problem(
                        "",
                        "[0,1]",
                        "{id: s, src: 0, dst: 1, periodMs: 200, redundancy: " + redundancy + "}"),
                    100)
                .run()
                .nodes()
                .get(1)
                .rxSeconds();

    assertThat(listening.applyAsDouble("triple"))
        .isCloseTo(listening.applyAsDouble("none"), within(0.01));
  }

  @Test
  void aScheduleThatTheCheckerRefusesIsNeverFlooded() {
    Schedule offTheMap =
        Schedule.of(
            List.of(new ScheduledStream("up", List.of(List.of(Hop.of(3, 0, 8))))), List.of());
    Planning faulty =
        Planning.solving(
            (problem, options) -> offTheMap, SerialScheduler::check, SolveOptions.defaults());

    SimulationResult result = Runs.of(Runs.problem("", LINE, UP), faulty, 60).run();

    assertThat(result.schedules()).isZero();
    assertThat(result.warnings()).singleElement().asString().contains("connectivity");
  }

  @Test
  void aStreamThatFitsOnlyIfAllMoveIsAdmittedWithoutLosingAPacket() {
    Problem problem = Runs.problem("", LINE, UP, ACROSS);
    Scheduler rigid =
        (asked, options) -> {
          Optional<Schedule> running = options.previous();
          if (running.isPresent() && running.get().streams().size() < asked.streams().size()) {
            return Schedule.of(running.get().streams(), List.of(Rejection.of("across", "")));
          }
          List<StreamSpec> newestFirst = new ArrayList<>(asked.streams());
          Collections.reverse(newestFirst);
          return new SerialScheduler().schedule(asked.withStreams(newestFirst), options);
        };
    Planning planning = Planning.solving(rigid, SerialScheduler::check, SolveOptions.defaults());

    SimulationResult result =
        Runs.of(
                problem,
                planning,
                90,
                TimedEvent.at(45, new Change.OpenStream(problem.streams().get(1))))
            .run();

    assertThat(result.streams()).allMatch(it -> it.sent() > 20 && it.delivered() == it.sent());
    assertThat(result.schedule().stream("up").orElseThrow().hops().get(0).slot()).isGreaterThan(6);
  }

  @Test
  void slotsGoOnWhileASolveIsOutstanding() {
    Problem problem = Runs.problem("", LINE, UP, ACROSS);
    Deque<Runnable> jobs = new ArrayDeque<>();
    SimulationObserver worker =
        new SimulationObserver() {
          @Override
          public boolean progress(long seconds, long plannedSeconds) {
            while (!jobs.isEmpty() && (seconds < 40 || seconds > 100)) {
              jobs.remove().run();
            }
            return true;
          }
        };

    SimulationResult result =
        Runs.of(
                problem,
                SerialScheduler.planning().on(jobs::add),
                120,
                TimedEvent.at(45, new Change.OpenStream(problem.streams().get(1))))
            .observer(worker)
            .run();

    assertThat(result.streams().get(0).delivered())
        .isEqualTo(result.streams().get(0).sent())
        .isGreaterThan(150);
    assertThat(result.streams().get(1).establishedSeconds().orElseThrow()).isBetween(100.0, 105.0);
  }
}
