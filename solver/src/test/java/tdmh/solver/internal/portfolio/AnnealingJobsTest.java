package tdmh.solver.internal.portfolio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.ScheduledStream;
import tdmh.models.SolveMonitor;
import tdmh.models.SolveOptions;
import tdmh.models.testing.Collisions;
import tdmh.solver.Problems;
import tdmh.solver.internal.localsearch.LocalSearch;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.SolveTask;

class AnnealingJobsTest {
  private static final int STREAMS = 14;

  @Test
  void anyNumberOfWorkersCompactsACrowdedLineAndRepeatsItsResult() {
    String[] streams = new String[STREAMS];
    Arrays.setAll(
        streams,
        index ->
            "src: %d, dst: 0, periodMs: %d, redundancy: %s"
                .formatted(
                    2 + index % 4,
                    List.of(500, 1_000, 400).get(index % 3),
                    index % 2 == 0 ? "double" : "none"));
    Problem problem = Problems.of("[0,1], [1,2], [2,3], [3,4], [4,5]", streams);
    SolveTask task = SolveTask.fromScratch(new Instance(problem), Objective.LATENCY);
    Plan start = new LocalSearch(task, 0).construct(task.demands(), budget(100));

    for (int workers = 1; workers <= 3; workers++) {
      Incumbent annealed = anneal(start, workers);

      List<ScheduledStream> scheduled =
          ScheduleAssembler.toSchedule(annealed, budget(100)).streams();
      assertThat(new Collisions(problem).areAbsent(scheduled)).isTrue();
      assertThat(annealed.best().weight()).isEqualTo(start.weight());
      assertThat(annealed.best().latencySumMs())
          .isLessThan(start.latencySumMs() * 3 / 4)
          .isLessThan(2 * annealed.objectiveBoundMs())
          .isEqualTo(anneal(start, workers).best().latencySumMs());
    }
  }

  private static Incumbent anneal(Plan start, int workers) {
    Incumbent incumbent = new Incumbent(start, start.task().demands(), SolveMonitor.NONE);
    new AnnealingJobs(incumbent, workers, 0, 50)
        .run(new ObjectiveJobs(incumbent, new BoundJobs(incumbent)), budget(100));
    return incumbent;
  }

  private static Budget budget(int units) {
    return Budget.of(SolveOptions.defaults().withWorkLimit(units));
  }
}
