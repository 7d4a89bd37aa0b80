package tdmh.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.Scheduler;
import tdmh.models.SolveMonitor;
import tdmh.models.SolveOptions;
import tdmh.models.SolveResult;
import tdmh.models.testing.TestFiles;

/** What every engine promises. */
class SchedulerContractTest {
  private static final SolveOptions OPTIONS = SolveOptions.defaults().withWorkLimit(2_000);
  private static final String LINE = "[0, 1], [1, 2], [2, 3]";

  static List<Scheduler> engines() {
    return List.of(new AutoScheduler(), new CpSatScheduler(), new GreedyScheduler());
  }

  @ParameterizedTest
  @MethodSource("engines")
  void noStreamsIsOptimalForEveryObjective(Scheduler engine) {
    for (Objective objective : Objective.values()) {
      SolveResult result =
          engine
              .schedule(Problems.of(LINE), OPTIONS.withObjective(objective))
              .result()
              .orElseThrow();
      assertThat(result.status()).isEqualTo(SolveResult.Status.OPTIMAL);
      assertThat(result.value()).isZero();
    }
  }

  @ParameterizedTest
  @MethodSource("engines")
  void eachImpossibleStreamGetsItsCause(Scheduler engine) {
    Problem problem =
        Problems.of(
            "[0, 1], [1, 2, 0.9], [2, 3], [3, 4, 0.5]",
            "src: 4, dst: 0, periodMs: 100",
            "src: 2, dst: 0, periodMs: 100, redundancy: double-spatial",
            "src: 1, dst: 0, periodMs: 100, redundancy: triple-spatial",
            "src: 3, dst: 0, periodMs: 100, deadlineMs: 17",
            "src: 3, dst: 0, periodMs: 100, minDelivery: 0.95");

    List<Rejection> rejected = engine.schedule(problem, OPTIONS).rejected();

    assertThat(rejected)
        .allMatch(Rejection::proved)
        .extracting(Rejection::cause)
        .containsExactly(
            Rejection.Cause.NO_ROUTE,
            Rejection.Cause.NO_DISJOINT_ROUTES,
            Rejection.Cause.NO_DISJOINT_ROUTES,
            Rejection.Cause.DEADLINE,
            Rejection.Cause.DELIVERY);
    assertThat(rejected.get(0).reason()).contains("3-4", "0.5");
    assertThat(rejected.get(1).reason()).contains("cut node 1");
    assertThat(rejected.get(2).reason()).contains("direct link");
    assertThat(rejected.get(3).reason()).contains("3 hops", "2 data slots");
    assertThat(rejected.get(4).reason()).contains("at most 0.9,");
  }

  @ParameterizedTest
  @MethodSource("engines")
  void aFullNodeIsNamedWithItsSlots(Scheduler engine) {
    String stream = "src: 1, dst: 0, periodMs: 100";

    Rejection rejection =
        engine
            .schedule(Problems.withSlots(2, LINE, stream, stream, stream), OPTIONS)
            .rejected()
            .get(0);

    assertThat(rejection.cause()).isEqualTo(Rejection.Cause.SATURATED);
    assertThat(rejection.proved()).isTrue();
    assertThat(rejection.reason()).contains("node 1 has 4 data slots", "use 4", "needs 2 more");
  }

  @ParameterizedTest
  @MethodSource("engines")
  void aSpatialPairIsFoundWhereTheShortestRouteBlocksIt(Scheduler engine) {
    Problem trap =
        Problems.of(
            "[0, 1], [1, 2], [2, 3], [1, 4], [4, 5], [5, 3], [0, 6], [6, 7], [7, 2]",
            "src: 0, dst: 3, periodMs: 200, redundancy: double-spatial");

    assertThat(Problems.routes(engine.schedule(trap, OPTIONS), "a"))
        .containsExactlyInAnyOrder("0 1 4 5 3", "0 6 7 2 3");
  }

  @ParameterizedTest
  @MethodSource("engines")
  void aNetworkWithoutDataSlotsOrUsableLinksAdmitsNothing(Scheduler engine) {
    String stream = "src: 0, dst: 1, periodMs: 100";
    for (Problem problem :
        List.of(
            Problems.on("downlinkSlots: 16, uplinkSlots: 16", LINE, stream),
            Problems.of("[0, 1, 0.1]", stream))) {
      for (Objective objective : Objective.values()) {
        assertThat(engine.schedule(problem, OPTIONS.withObjective(objective)).rejected())
            .singleElement()
            .matches(Rejection::proved);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("engines")
  void aStoppedSolveStillGivesASchedule(Scheduler engine) {
    SolveMonitor stopped =
        new SolveMonitor() {
          @Override
          public boolean shouldStop() {
            return true;
          }
        };

    Schedule schedule =
        engine.schedule(
            TestFiles.problem(TestFiles.example("rtss-2018.yaml")),
            OPTIONS.withObjective(Objective.LATENCY).withMonitor(stopped));

    assertThat(schedule.streams()).hasSize(3);
  }
}
