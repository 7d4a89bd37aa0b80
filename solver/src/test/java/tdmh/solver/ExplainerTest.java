package tdmh.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import tdmh.models.Chain;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.Rejection;
import tdmh.models.SolveOptions;
import tdmh.models.testing.Collisions;
import tdmh.models.testing.Exhaustive;
import tdmh.models.testing.TestFiles;
import tdmh.models.testing.TinyProblems;
import tdmh.models.testing.Totals;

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

  @Test
  void aChainThatIsTooSlowGetsALongerDeadline() {
    Problem problem =
        Problems.plant(
            "",
            "links: [[0, 1], [1, 2]]",
            "{id: loop, streams: [a, b], deadlineMs: 20}",
            "src: 2, dst: 0, periodMs: 100",
            "src: 0, dst: 2, periodMs: 100");

    Explanation explanation = new Explainer().explain(problem, OPTIONS);

    assertThat(explanation.conflicts())
        .extracting(Explanation.Conflict::streams)
        .containsExactly(List.of("a", "b"));
    assertThat(explanation.remedies().get(0).changes()).isEmpty();
    assertThat(explanation.remedies().get(0).settings())
        .containsExactly(
            new Explanation.SettingChange(Explanation.Scope.CHAIN, "loop", "deadlineMs", 20, 24));
  }

  @Test
  void onlyTheNodeLimitThatBindsIsRaised() {
    String stream = "src: 2, dst: 0, periodMs: 100";
    Problem problem =
        Problems.plant(
            "",
            "links: [[0, 1], [1, 2]], nodes: [{id: 1, maxCells: 3}, {id: 2, maxCells: 2}]",
            "",
            stream,
            stream);

    assertThat(
            new Explainer()
                .explain(problem, OPTIONS.withWorkLimit(5_000))
                .remedies()
                .get(0)
                .settings())
        .containsExactly(
            new Explanation.SettingChange(Explanation.Scope.NODE, "1", "maxCells", 3, 4));
  }

  @Test
  void interferenceGetsAnotherChannelAsTheLastRemedy() {
    Problem problem =
        Problems.withSlots(
            1,
            "[0, 1], [1, 2], [2, 3]",
            "src: 0, dst: 1, periodMs: 100",
            "src: 2, dst: 3, periodMs: 100");

    List<Explanation.Remedy> remedies = new Explainer().explain(problem, OPTIONS).remedies();

    assertThat(remedies)
        .extracting(remedy -> remedy.problem().network().channels().size())
        .containsExactly(1, 2);
  }

  @Property(tries = 16, seed = "7")
  void conflictsAreTrueAndMinimalAndRemediesHoldEveryStream(
      @ForAll long seed, @ForAll boolean plant) {
    Exhaustive truth = plant ? TinyProblems.drawPlant(seed) : TinyProblems.draw(seed);
    Problem problem = truth.problem();

    Explanation explanation =
        new Explainer().explain(problem, OPTIONS.withWorkLimit(plant ? 3_000 : 30_000));

    assertThat(explanation.conflicts().isEmpty()).isEqualTo(allFit(problem));
    for (Explanation.Conflict conflict : explanation.conflicts()) {
      Problem part = problem.retainStreams(stream -> conflict.streams().contains(stream.id()));
      assertThat(allFit(part)).isFalse();
      assertThat(conflict.streams())
          .allMatch(
              spared ->
                  allFit(
                      part.retainStreams(stream -> !truth.tiedTo(spared).contains(stream.id()))));
    }
    for (Explanation.Remedy remedy : explanation.remedies()) {
      assertThat(remedy.changes().size() + remedy.settings().size()).isPositive();
      assertThat(remedy.schedule().streams()).hasSameSizeAs(remedy.problem().streams());
      Totals totals = new Totals(remedy.problem(), remedy.schedule().streams());
      assertThat(totals.areWithinLimits()).isTrue();
      assertThat(new Collisions(remedy.problem()).areAbsent(totals.streams())).isTrue();
      assertThat(remedy.problem().chains().stream().map(Chain::id))
          .containsExactlyElementsOf(
              problem
                  .retainStreams(stream -> remedy.problem().stream(stream.id()).isPresent())
                  .chains()
                  .stream()
                  .map(Chain::id)
                  .toList());
    }
  }

  private static boolean allFit(Problem problem) {
    Problem unweighted =
        problem.withStreams(
            problem.streams().stream().map(stream -> stream.withWeight(BigDecimal.ONE)).toList());
    return Exhaustive.of(unweighted, 100_000)
            .orElseThrow()
            .optimum(Objective.ADMIT)
            .weight()
            .intValue()
        == problem.streams().size();
  }
}
