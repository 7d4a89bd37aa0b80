package tdmh.solver;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.SolveOptions;
import tdmh.solver.internal.bound.FlowRelaxation;
import tdmh.solver.internal.cpsat.ExactModel;
import tdmh.solver.internal.cpsat.SlotDomains;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.SolveTask;

/** Input at the ends of the ranges that the format allows. */
class ExtremeNumbersTest {
  private static final SolveOptions AMPLE = SolveOptions.defaults().withWorkLimit(5_000);
  private static final String ONE_SLOT = "tileMs: 37, slotMs: 36, downlinkSlots: 0, uplinkSlots: 0";

  @Test
  void weightsBeyond32BitsReachTheirOptimum() {
    Problem problem =
        Problems.on(
            ONE_SLOT,
            "[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]",
            "src: 3, dst: 2, periodMs: 185, deadlineMs: 184, redundancy: double-spatial, weight: 12441735.026",
            "src: 3, dst: 1, periodMs: 37, weight: 89064812.734",
            "src: 2, dst: 3, periodMs: 185, deadlineMs: 174, weight: 56827066.276",
            "src: 2, dst: 0, periodMs: 185, redundancy: double-spatial, weight: 12270771.424",
            "src: 3, dst: 0, periodMs: 37, weight: 91035605.835",
            "src: 2, dst: 0, periodMs: 185, deadlineMs: 94, redundancy: double, weight: 28251032.666",
            "src: 1, dst: 0, periodMs: 37, weight: 43644708.282");
    SolveTask task = SolveTask.fromScratch(new Instance(problem), Objective.LATENCY);

    ExactModel.Outcome outcome =
        new ExactModel(new Plan(task), task.demands(), SlotDomains.complete())
            .solve(Budget.of(AMPLE), 1, 0);

    assertThat(outcome.exhausted()).isTrue();
    assertThat(task.instance().weightOf(outcome.weightBound()))
        .isEqualByComparingTo("91035605.835");
    assertThat(outcome.objectiveBoundMs()).isEqualTo(36);
  }

  @Test
  void aWeightTooSmallForTheLinearProgramDoesNotUseUpItsBudget() {
    Instance instance =
        new Instance(
            Problems.withSlots(
                2,
                "[0, 1]",
                "src: 0, dst: 1, periodMs: 100, weight: 100000000",
                "src: 0, dst: 1, periodMs: 100, weight: 0.001"));
    Budget budget = Budget.of(AMPLE);

    long bound = FlowRelaxation.solve(instance, instance.demands(), budget).bound().weight();

    assertThat(bound).isGreaterThanOrEqualTo(instance.totalWeight());
    assertThat(budget.isOver()).isFalse();
  }

  @Test
  void aLongPeriodWithFewDataSlotsCountsThemRight() {
    Problem problem =
        Problems.on(
            "tileMs: 1000, slotMs: 1, downlinkSlots: 999, uplinkSlots: 999",
            "[0, 1]",
            "src: 0, dst: 1, periodMs: 100000000");

    assertThat(new Instance(problem).demands().get(0).deadlineSlots()).isEqualTo(100_000);
  }

  @ParameterizedTest
  @CsvSource({
    "0.9999, double, 1, 'at most 0.99999999, and it asks for 1.'",
    "0.8500004, none, 0.9, 'at most 0.850001, and it asks for 0.9.'"
  })
  void aDeliveryLimitIsRoundedUpButStaysBelowTheDemand(
      String reliability, String redundancy, String wanted, String words) {
    Problem problem =
        Problems.of(
            "[0, 1, " + reliability + "]",
            "src: 0, dst: 1, periodMs: 100, redundancy: %s, minDelivery: %s"
                .formatted(redundancy, wanted));

    assertThat(new GreedyScheduler().schedule(problem, AMPLE).rejected().get(0).reason())
        .contains(words);
  }
}
