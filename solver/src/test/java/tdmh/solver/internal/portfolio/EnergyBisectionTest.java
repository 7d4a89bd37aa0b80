package tdmh.solver.internal.portfolio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import tdmh.models.Objective;
import tdmh.models.ScheduledStream;
import tdmh.models.SolveMonitor;
import tdmh.models.SolveOptions;
import tdmh.models.testing.Exhaustive;
import tdmh.models.testing.TinyProblems;
import tdmh.solver.internal.cpsat.ExactModel;
import tdmh.solver.internal.cpsat.SlotDomains;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.SolveTask;

class EnergyBisectionTest {
  @Test
  void reachesAndProvesTheTrueOptimumWithNoOtherBound() {
    int lowered = 0;
    for (int seed = 0; seed < 40; seed++) {
      Exhaustive truth = seed % 4 == 0 ? TinyProblems.draw(seed) : TinyProblems.drawPlant(seed);
      if (truth.problem().streams().stream().anyMatch(stream -> stream.minDelivery() > 0)) {
        // These take seconds each; the tests of the whole engine have some.
        continue;
      }
      Instance instance = new Instance(truth.problem());
      SolveTask task = SolveTask.fromScratch(instance, Objective.ENERGY);
      Plan start =
          new ExactModel(
                  new Plan(SolveTask.fromScratch(instance, Objective.ADMIT)),
                  task.demands(),
                  SlotDomains.complete())
              .solve(ample(), 1, 0)
              .plan()
              .copyFor(task);
      Incumbent incumbent = new Incumbent(start, task.demands(), SolveMonitor.NONE);

      new EnergyBisection(incumbent, seed).run(ample());

      Exhaustive.Optimum optimum = truth.optimum(Objective.ENERGY);
      List<ScheduledStream> streams = ScheduleAssembler.toSchedule(incumbent, ample()).streams();
      assertThat(truth.evaluate(streams, Objective.ENERGY))
          .as("%s", truth.problem())
          .isEqualTo(optimum);
      assertThat(incumbent.objectiveBoundMs())
          .as("%s", truth.problem())
          .isEqualTo(optimum.costMs());
      lowered += optimum.costMs() < start.energyMs() ? 1 : 0;
    }
    assertThat(lowered).isPositive();
  }

  private static Budget ample() {
    return Budget.of(SolveOptions.defaults().withWorkLimit(20_000));
  }
}
