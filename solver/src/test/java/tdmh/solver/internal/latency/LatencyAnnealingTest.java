package tdmh.solver.internal.latency;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import tdmh.models.Objective;
import tdmh.models.ScheduledStream;
import tdmh.models.SolveOptions;
import tdmh.models.testing.Exhaustive;
import tdmh.models.testing.TinyProblems;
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

      List<ScheduledStream> streams =
          task.demands().stream()
              .filter(end::has)
              .map(demand -> end.get(demand).toStream(demand, task.mesh()))
              .toList();
      assertThat(truth.evaluate(streams, Objective.LATENCY).costMs())
          .isEqualTo(end.latencySumMs())
          .isLessThanOrEqualTo(start.latencySumMs());
      assertThat(end.weight()).isEqualTo(start.weight());
      improved += end.latencySumMs() < start.latencySumMs() ? 1 : 0;
    }
    assertThat(improved).isGreaterThan(15);
  }

  private static Budget budget(int units) {
    return Budget.of(SolveOptions.defaults().withWorkLimit(units));
  }
}
