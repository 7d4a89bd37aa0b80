package tdmh.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.Scheduler;
import tdmh.models.SolveOptions;
import tdmh.models.SolveResult;
import tdmh.models.generate.ProblemGenerator;
import tdmh.models.generate.Shape;
import tdmh.models.generate.Traffic;
import tdmh.models.io.ScheduleFiles;

class AutoSchedulerTest {
  private static final SolveOptions OPTIONS = SolveOptions.defaults().withWorkLimit(5_000);
  private static final String DIAMOND = "[0, 1, 0.85], [1, 3, 0.85], [0, 2, 0.99], [2, 3, 0.99]";

  private final Scheduler auto = new AutoScheduler();

  @Test
  void weightOutranksCount() {
    Problem problem =
        Problems.withSlots(
            2,
            "[0, 1]",
            "src: 0, dst: 1, periodMs: 100",
            "src: 0, dst: 1, periodMs: 100",
            "src: 1, dst: 0, periodMs: 100, redundancy: double, weight: 2.5");

    Schedule schedule = auto.schedule(problem, OPTIONS);

    assertThat(Problems.admitted(schedule)).containsExactly("c");
    assertThat(schedule.result().orElseThrow().bound()).isEqualByComparingTo("2.5");
  }

  @Test
  void reliableLinksAndFewerHopsBreakTies() {
    assertThat(
            Problems.routes(
                auto.schedule(Problems.of(DIAMOND, "src: 3, dst: 0, periodMs: 200"), OPTIONS), "a"))
        .containsExactly("3 2 0");
    assertThat(
            Problems.routes(
                auto.schedule(
                    Problems.of("[0, 1], [1, 2], [0, 2]", "src: 2, dst: 0, periodMs: 200"),
                    OPTIONS),
                "a"))
        .containsExactly("2 0");
  }

  @Test
  void minDeliveryTakesTheLongerRouteEvenForLatency() {
    Problem problem =
        Problems.of(DIAMOND + ", [0, 3, 0.9]", "src: 3, dst: 0, periodMs: 200, minDelivery: 0.98");

    assertThat(
            Problems.routes(auto.schedule(problem, OPTIONS.withObjective(Objective.LATENCY)), "a"))
        .containsExactly("3 2 0");
  }

  @Test
  void energySpreadsTheRelaying() {
    Problem problem =
        Problems.of(
            "[0, 1], [0, 2], [1, 3], [2, 3], [1, 4], [2, 4]",
            "src: 3, dst: 0, periodMs: 200",
            "src: 4, dst: 0, periodMs: 200");

    SolveResult result =
        auto.schedule(problem, OPTIONS.withObjective(Objective.ENERGY)).result().orElseThrow();

    assertThat(result.value()).isEqualByComparingTo("12");
    assertThat(result.status()).isEqualTo(SolveResult.Status.OPTIMAL);
  }

  @Test
  void copiesThatCannotInterleaveInTimeAreProvedImpossible() {
    Problem problem =
        Problems.of(
            "[0, 1], [1, 2], [2, 3]",
            "src: 3, dst: 0, periodMs: 200, redundancy: double, deadlineMs: 30");

    assertThat(auto.schedule(problem, OPTIONS).rejected())
        .singleElement()
        .matches(rejection -> rejection.proved() && rejection.cause() == Rejection.Cause.DEADLINE);
  }

  @Test
  void searchFitsMoreThanConstructionWhichFitsMoreThanTheBaseline() {
    Problem problem = crowded();

    int greedy = new GreedyScheduler().schedule(problem, OPTIONS).streams().size();
    int built = auto.schedule(problem, OPTIONS.withWorkLimit(0)).streams().size();
    int searched = auto.schedule(problem, OPTIONS.withWorkLimit(200)).streams().size();

    assertThat(built).isGreaterThan(greedy).isLessThan(searched);
  }

  @ParameterizedTest
  @EnumSource(Objective.class)
  void aSeedAndAWorkLimitGiveTheSameBytes(Objective objective) {
    SolveOptions options = OPTIONS.withWorkLimit(700).withSeed(7).withObjective(objective);

    assertThat(ScheduleFiles.toJson(auto.schedule(crowded(), options)))
        .isEqualTo(ScheduleFiles.toJson(auto.schedule(crowded(), options)));
  }

  private static Problem crowded() {
    return new ProblemGenerator(Shape.HEX, 19)
        .streams(90)
        .traffic(Traffic.P2P)
        .periodsMs(List.of(200, 500, 1000))
        .redundancies(List.of(Redundancy.NONE, Redundancy.DOUBLE_SPATIAL))
        .seed(3)
        .generate();
  }
}
