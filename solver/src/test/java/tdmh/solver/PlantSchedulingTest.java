package tdmh.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static tdmh.solver.Problems.admitted;
import static tdmh.solver.Problems.routes;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tdmh.models.Hop;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.Scheduler;
import tdmh.models.SolveOptions;
import tdmh.models.io.ProblemFiles;

/**
 * Each feature of a plant alone. The work limit is too low for CP-SAT, so the search must do it.
 */
class PlantSchedulingTest {
  private static final SolveOptions OPTIONS = SolveOptions.defaults().withWorkLimit(40);
  private static final String TWO_SLOTS = "slotMs: 50, downlinkSlots: 0, uplinkSlots: 0";
  private static final String ONE_SLOT = "slotMs: 100, downlinkSlots: 0, uplinkSlots: 0";
  private static final String DIAMOND = "links: [[0, 1], [1, 3], [0, 2], [2, 3]]";
  private static final String LOSSY_LINE = "links: [[0, 1, 0.95], [1, 2, 0.95], [2, 3, 0.95]]";
  private static final String FORK = "links: [[0, 1], [1, 2], [1, 3]]";
  private static final String UP = "{id: a, src: 2, dst: 0, periodMs: 400}";
  private static final String DOWN = "{id: b, src: 0, dst: 3, periodMs: 400}";

  static List<Scheduler> engines() {
    return List.of(new AutoScheduler(), new GreedyScheduler());
  }

  @ParameterizedTest
  @MethodSource("engines")
  void aChainWithoutSlackIsPlacedBackToBack(Scheduler engine) {
    Problem problem =
        plant(
            "",
            FORK,
            DOWN + ", " + UP,
            "{id: c, streams: [a, b], processingMs: 12, deadlineMs: 36}");

    assertThat(chainLatencies(problem, engine.schedule(problem, OPTIONS))).containsExactly(36L);
  }

  @ParameterizedTest
  @MethodSource("engines")
  void chainsMayFormACycleAndOutlastThePeriod(Scheduler engine) {
    Problem problem =
        plant(
            "",
            FORK,
            UP + ", " + DOWN,
            "{id: c, streams: [a, b], deadlineMs: 24}, {id: d, streams: [b, a], processingMs: 390, deadlineMs: 800}");

    assertThat(chainLatencies(problem, engine.schedule(problem, OPTIONS)))
        .containsExactly(24L, 800L);
  }

  @ParameterizedTest
  @MethodSource("engines")
  void anImpossibleStreamTakesItsChainWithIt(Scheduler engine) {
    Problem problem =
        plant(
            "",
            "links: [[0, 1], [1, 2], [1, 3, 0.1]]",
            UP + ", " + DOWN,
            "{id: c, streams: [a, b]}");

    assertThat(engine.schedule(problem, OPTIONS).rejected())
        .allMatch(Rejection::proved)
        .extracting(Rejection::cause)
        .containsExactly(Rejection.Cause.CHAIN, Rejection.Cause.NO_ROUTE);
  }

  @Test
  void underLatencyAChainCountsOnceInPlaceOfItsStreams() {
    Problem problem =
        plant(
            "",
            FORK,
            UP + ", " + DOWN + ", {id: e, src: 1, dst: 0, periodMs: 400}",
            "{id: c, streams: [a, b], processingMs: 18}");

    assertThat(value(problem, Objective.LATENCY)).isEqualByComparingTo("48");
  }

  @ParameterizedTest
  @MethodSource("engines")
  void copiesMergeWhereThatAloneMeetsTheTarget(Scheduler engine) {
    String stream = "{id: a, src: 3, dst: 0, periodMs: 1000, redundancy: %s, minDelivery: 0.9996}";
    for (String redundancy : List.of("triple", "auto")) {
      Problem problem = plant("", LOSSY_LINE, stream.formatted(redundancy), "");

      ScheduledStream placed = engine.schedule(problem, OPTIONS).streams().get(0);

      assertThat(placed.paths()).hasSize(3);
      assertThat(placed.deliveryProbability(problem)).isEqualByComparingTo("0.999625046873046875");
    }
  }

  @ParameterizedTest
  @MethodSource("engines")
  void tschNeedsMoreCopiesBecauseTheyDoNotMerge(Scheduler engine) {
    Problem problem =
        plant(
            "mac: tsch",
            LOSSY_LINE,
            "{id: a, src: 3, dst: 0, periodMs: 1000, redundancy: auto, minDelivery: 0.9996}",
            "");

    assertThat(routes(engine.schedule(problem, OPTIONS), "a")).hasSize(5);
  }

  @ParameterizedTest
  @MethodSource("engines")
  void autoTakesTheRouteThatNeedsTheFewestTransmissions(Scheduler engine) {
    String links = "links: [[0, 3, 0.8], [0, 1], [1, 2], [2, 3]]";
    String stream = "{id: a, src: 3, dst: 0, periodMs: 400, redundancy: auto, minDelivery: %s}";

    assertThat(routes(engine.schedule(plant("", links, stream.formatted(0.96), ""), OPTIONS), "a"))
        .containsExactly("3 0", "3 0");
    assertThat(routes(engine.schedule(plant("", links, stream.formatted(0.999), ""), OPTIONS), "a"))
        .containsExactly("3 2 1 0");
  }

  @ParameterizedTest
  @MethodSource("engines")
  void twoGatewaysGiveSpatialRedundancyWithoutARelay(Scheduler engine) {
    Problem problem =
        plant(
            "",
            "links: [[0, 1], [1, 2]], gateways: [0, 2]",
            "{id: a, src: 1, dst: 0, periodMs: 200, redundancy: double-spatial}",
            "");

    assertThat(routes(engine.schedule(problem, OPTIONS), "a"))
        .containsExactlyInAnyOrder("1 0", "1 2");
  }

  @ParameterizedTest
  @MethodSource("engines")
  void aMulticastFrameIsSharedAndCountsOnce(Scheduler engine) {
    Problem problem =
        plant(
            TWO_SLOTS,
            FORK + ", nodes: [{id: 1, maxCells: 2}]",
            "{id: a, src: 0, dst: [2, 3], periodMs: 100}",
            "");

    assertThat(routes(engine.schedule(problem, OPTIONS), "a"))
        .containsExactlyInAnyOrder("0 1 2", "0 1 3");
  }

  @ParameterizedTest
  @MethodSource("engines")
  void routesKeepOffNodesThatMayNotRelayOrAreFull(Scheduler engine) {
    for (String setting : List.of("relay: false", "maxCells: 1", "maxDutyCycle: 0.12")) {
      for (int barred = 1; barred <= 2; barred++) {
        String nodes = ", nodes: [{id: %s, %s}]".formatted(barred, setting);
        Problem problem = plant("", DIAMOND + nodes, "{id: a, src: 3, dst: 0, periodMs: 100}", "");

        assertThat(routes(engine.schedule(problem, OPTIONS), "a"))
            .containsExactly("3 " + (3 - barred) + " 0");
      }
    }
  }

  @ParameterizedTest
  @MethodSource("engines")
  void aFixedRouteIsTakenEvenIfItIsLonger(Scheduler engine) {
    Problem problem =
        plant("", DIAMOND, "{id: a, src: 1, dst: 0, periodMs: 100, routes: [[1, 3, 2, 0]]}", "");

    assertThat(routes(engine.schedule(problem, OPTIONS), "a")).containsExactly("1 3 2 0");
  }

  @Test
  void aMulticastPathDoesNotGoOnFromADestinationThatIsFull() {
    Problem problem =
        plant(
            "",
            "links: [[0, 1], [1, 2], [0, 3], [3, 4], [4, 2]], nodes: [{id: 1, maxCells: 1}]",
            "{id: a, src: 0, dst: [1, 2], periodMs: 200}",
            "");

    assertThat(routes(new AutoScheduler().schedule(problem, OPTIONS), "a"))
        .containsExactlyInAnyOrder("0 1", "0 3 4 2");
  }

  @Test
  void aStreamIsEjectedFromAFullNodeForOneThatMustPassIt() {
    Problem problem =
        plant(
            "",
            "links: [[0, 1], [1, 3], [0, 2], [2, 4], [4, 5], [5, 6], [6, 3]], nodes: [{id: 1, maxCells: 2}]",
            "{id: a, src: 3, dst: 0, periodMs: 200, weight: 9}, {id: b, src: 3, dst: 0, periodMs: 200, deadlineMs: 12}",
            "");

    assertThat(admitted(new AutoScheduler().schedule(problem, OPTIONS))).containsExactly("a", "b");
  }

  @ParameterizedTest
  @MethodSource("engines")
  void offsetsSeparateSignalsButNotRadios(Scheduler engine) {
    Problem problem =
        plant(
            ONE_SLOT + ", channels: [15, 20, 25]",
            "links: [[0, 1], [1, 2], [2, 3]]",
            "{id: a, src: 0, dst: 1, periodMs: 100}, {id: b, src: 2, dst: 3, periodMs: 100}, {id: c, src: 1, dst: 2, periodMs: 100}",
            "");

    Schedule schedule = engine.schedule(problem, OPTIONS);

    assertThat(admitted(schedule)).containsExactly("a", "b");
    assertThat(schedule.streams().stream().flatMap(stream -> stream.hops().stream()))
        .extracting(Hop::channel)
        .containsExactlyInAnyOrder(0, 1);
  }

  @Test
  void energySparesTheSmallBatteryAndScalesByCharge() {
    String nodes =
        ", nodes: [{id: 3, mains: true}, {id: 1, batteryMah: 600}, {id: 2, batteryMah: %s}]";
    String stream = "{id: a, src: 3, dst: 0, periodMs: 200}";
    String both = stream + ", " + stream.replace("id: a", "id: b");

    assertThat(value(plant("", DIAMOND + nodes.formatted(2400), both, ""), Objective.ENERGY))
        .isEqualByComparingTo("24");
    assertThat(value(plant("", DIAMOND + nodes.formatted(900), both, ""), Objective.ENERGY))
        .isEqualByComparingTo("18");
  }

  @ParameterizedTest
  @MethodSource("engines")
  void reschedulingMendsAChainThatIsNowLate(Scheduler engine) {
    String chain = "{id: c, streams: [a, b], processingMs: %s, deadlineMs: %s}";
    Problem loose = plant("", FORK, UP + ", " + DOWN, chain.formatted(120, 400));
    Problem tight = plant("", FORK, UP + ", " + DOWN, chain.formatted(0, 24));
    Schedule before = engine.schedule(loose, OPTIONS);

    assertThat(engine.schedule(loose, OPTIONS.withPrevious(before)).streams())
        .isEqualTo(before.streams());
    assertThat(chainLatencies(tight, engine.schedule(tight, OPTIONS.withPrevious(before))))
        .containsExactly(24L);
  }

  private static BigDecimal value(Problem problem, Objective objective) {
    return new AutoScheduler()
        .schedule(problem, OPTIONS.withObjective(objective))
        .result()
        .orElseThrow()
        .value();
  }

  private static List<Long> chainLatencies(Problem problem, Schedule schedule) {
    return problem.chains().stream()
        .map(chain -> chain.latencyMs(problem, schedule::stream).orElseThrow())
        .toList();
  }

  private static Problem plant(String network, String topology, String streams, String chains) {
    return ProblemFiles.parse(
        "network: {%s}\ntopology: {%s}\nstreams: [%s]\nchains: [%s]"
            .formatted(network, topology, streams, chains));
  }
}
