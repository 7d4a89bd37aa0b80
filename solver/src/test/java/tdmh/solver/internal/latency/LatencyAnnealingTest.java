package tdmh.solver.internal.latency;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.ScheduledStream;
import tdmh.models.SolveOptions;
import tdmh.models.testing.Collisions;
import tdmh.models.testing.Exhaustive;
import tdmh.models.testing.TinyProblems;
import tdmh.solver.Problems;
import tdmh.solver.internal.localsearch.LocalSearch;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.SolveTask;

class LatencyAnnealingTest {
  @Test
  void keepsEveryRuleAndLowersTheLatencyOfTinyProblems() {
    int improved = 0;
    for (int seed = 0; seed < 150; seed++) {
      Exhaustive truth = seed % 4 == 0 ? TinyProblems.draw(seed) : TinyProblems.drawPlant(seed);
      SolveTask task = SolveTask.fromScratch(new Instance(truth.problem()), Objective.LATENCY);
      Plan start = new LocalSearch(task, seed).construct(task.demands(), budget(100));

      Plan end =
          new LatencyAnnealing(start, 2, new SplittableRandom(seed))
              .cool(0, plan -> false, budget(2));

      assertThat(truth.evaluate(streamsOf(end), Objective.LATENCY).costMs())
          .isEqualTo(end.latencySumMs())
          .isLessThanOrEqualTo(start.latencySumMs());
      assertThat(end.weight()).isEqualTo(start.weight());
      improved += end.latencySumMs() < start.latencySumMs() ? 1 : 0;
    }
    assertThat(improved).isGreaterThan(15);
  }

  @Test
  void thePlanWithoutItsCollisionsIsValidEvenWhileManyCollide() {
    String[] streams =
        IntStream.range(0, 12)
            .mapToObj(index -> "src: %s, dst: 0, periodMs: 300".formatted(2 + index % 2))
            .toArray(String[]::new);
    Problem problem = Problems.of("[0, 1], [1, 2], [2, 3]", streams);
    SolveTask task = SolveTask.fromScratch(new Instance(problem), Objective.LATENCY);
    Plan start = new LocalSearch(task, 1).construct(task.demands(), budget(100));
    int shortened = 0;
    for (int seed = 0; seed < 20; seed++) {
      LatencyAnnealing annealing = new LatencyAnnealing(start, 1_000, new SplittableRandom(seed));
      annealing.cool(0, plan -> false, budget(5));

      Plan valid = annealing.withoutCollisions();

      assertThat(new Collisions(problem).areAbsent(streamsOf(valid))).isTrue();
      shortened += valid.admittedCount() < start.admittedCount() ? 1 : 0;
    }
    assertThat(shortened).isPositive();
  }

  private static List<ScheduledStream> streamsOf(Plan plan) {
    return plan.task().demands().stream()
        .filter(plan::has)
        .map(demand -> plan.get(demand).toStream(demand, plan.task().mesh()))
        .toList();
  }

  private static Budget budget(int units) {
    return Budget.of(SolveOptions.defaults().withWorkLimit(units));
  }
}
