package tdmh.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.Rejection;
import tdmh.models.SolveOptions;
import tdmh.models.StreamSpec;
import tdmh.models.testing.TestFiles;

class ExplainerTest {
  private static final SolveOptions OPTIONS = SolveOptions.defaults().withWorkLimit(30_000);

  @Test
  void aProblemThatFitsNeedsNoExplanation() {
    Explanation explanation =
        new Explainer().explain(TestFiles.problem(TestFiles.example("plant.yaml")), OPTIONS);

    assertThat(explanation.conflicts()).isEmpty();
    assertThat(explanation.remedies()).isEmpty();
  }

  @Test
  void theOverloadedExampleHasFourConflictsAndTwoRemedies() {
    Explanation explanation =
        new Explainer().explain(TestFiles.problem(TestFiles.example("overloaded.yaml")), OPTIONS);

    assertThat(explanation.conflicts())
        .allMatch(Explanation.Conflict::minimal)
        .extracting(Explanation.Conflict::streams)
        .containsExactly(
            List.of("oven-alarm"),
            List.of("dryer-stop"),
            List.of("silo-level"),
            List.of("press-force", "oven-heat", "press-camera"));
    Problem longer = explanation.remedies().get(0).problem();
    assertThat(longer.stream("press-camera").orElseThrow().periodMs()).isEqualTo(200);
    assertThat(longer.stream("oven-alarm").orElseThrow().redundancy()).isEqualTo(Redundancy.DOUBLE);
    assertThat(longer.stream("dryer-stop").orElseThrow().deadlineMs()).isEqualTo(18);
    assertThat(longer.stream("silo-level")).isEmpty();
    assertThat(
            explanation.remedies().get(1).problem().stream("press-camera")
                .orElseThrow()
                .redundancy())
        .isEqualTo(Redundancy.NONE);
    assertThat(explanation.remedies()).allMatch(remedy -> remedy.changes().size() == 4);
  }

  @Test
  void aDeliveryTargetGetsAnotherCopy() {
    Explanation explanation =
        new Explainer()
            .explain(
                Problems.of("[0, 1, 0.9]", "src: 1, dst: 0, periodMs: 100, minDelivery: 0.99"),
                OPTIONS);

    assertThat(explanation.remedies().get(0).problem().streams().get(0).redundancy())
        .isEqualTo(Redundancy.DOUBLE);
  }

  @Test
  void aStreamThatLacksSlotsIsNotBlamedOnItsDeliveryTarget() {
    Problem problem =
        Problems.of(
            "[0, 1], [1, 2]",
            "src: 2, dst: 0, periodMs: 100, deadlineMs: 18, redundancy: double, minDelivery: 0.9");

    Explanation explanation = new Explainer().explain(problem, OPTIONS);

    assertThat(explanation.schedule().rejected().get(0).cause())
        .isEqualTo(Rejection.Cause.DEADLINE);
    assertThat(explanation.remedies().get(0).problem().streams())
        .containsExactly(problem.streams().get(0).withDeadlineMs(24));
  }

  @Test
  void aProblemThatOnlyALaterSolveFitsGetsNoRemedy() {
    Problem problem = TestFiles.problem(TestFiles.shared("suite/geo240-gateway-fit.json"));

    Explanation explanation = new Explainer().explain(problem, OPTIONS.withWorkLimit(100));

    assertThat(explanation.conflicts()).isEmpty();
    assertThat(explanation.remedies()).noneMatch(remedy -> remedy.changes().isEmpty());
  }

  @Property(tries = 25, seed = "7")
  void conflictsAreTrueAndMinimalAndRemediesHoldEveryStream(@ForAll long seed) {
    Problem problem = TinyProblems.draw(seed).problem();

    Explanation explanation = new Explainer().explain(problem, OPTIONS);

    assertThat(explanation.conflicts().isEmpty())
        .isEqualTo(allFit(problem, problem.streams().stream().map(StreamSpec::id).toList()));
    for (Explanation.Conflict conflict : explanation.conflicts()) {
      assertThat(allFit(problem, conflict.streams())).isFalse();
      assertThat(conflict.streams())
          .allMatch(
              spared ->
                  allFit(
                      problem,
                      conflict.streams().stream().filter(id -> !id.equals(spared)).toList()));
    }
    for (Explanation.Remedy remedy : explanation.remedies()) {
      assertThat(remedy.changes()).isNotEmpty();
      assertThat(remedy.schedule().streams()).hasSameSizeAs(remedy.problem().streams());
    }
  }

  private static boolean allFit(Problem problem, List<String> ids) {
    Problem part =
        problem.withStreams(
            ids.stream()
                .map(id -> problem.stream(id).orElseThrow().withWeight(BigDecimal.ONE))
                .toList());
    return Exhaustive.of(part, 100_000).orElseThrow().optimum(Objective.ADMIT).weight().intValue()
        == ids.size();
  }
}
