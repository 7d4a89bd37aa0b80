package tdmh.solver.internal.cpsat;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.ScheduledStream;
import tdmh.models.SolveOptions;
import tdmh.models.testing.Exhaustive;
import tdmh.models.testing.TinyProblems;
import tdmh.solver.Problems;
import tdmh.solver.internal.localsearch.SearchContext;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.model.SolveTask;

class AdmissionNeighbourhoodsTest {
  private static final int DRAWS = 90;

  /** The exhaustive search fails the test if a schedule breaks a rule. */
  @Test
  void fromNothingItFindsValidSchedulesAndNearlyAlwaysTheBest() {
    int optimal = 0;
    for (int seed = 0; seed < DRAWS; seed++) {
      Exhaustive truth = seed % 3 == 0 ? TinyProblems.draw(seed) : TinyProblems.drawPlant(seed);
      SolveTask task = SolveTask.fromScratch(new Instance(truth.problem()), Objective.ADMIT);
      BigDecimal optimum = truth.optimum(Objective.ADMIT).weight();

      Plan plan =
          search(
              new Plan(task),
              reached -> task.instance().weightOf(reached.weight()).compareTo(optimum) >= 0);

      List<ScheduledStream> streams =
          task.demands().stream()
              .filter(plan::has)
              .map(demand -> plan.get(demand).toStream(demand, task.mesh()))
              .toList();
      optimal += truth.evaluate(streams, Objective.ADMIT).weight().compareTo(optimum) == 0 ? 1 : 0;
    }
    assertThat(optimal).isGreaterThan(DRAWS * 9 / 10);
  }

  @Test
  void longPeriodsArePackedTogetherToMakeRoomForAShortOne() {
    String slow = "src: 0, dst: 1, periodMs: 200";
    Problem problem = Problems.withSlots(2, "[0, 1]", slow, slow, "src: 1, dst: 0, periodMs: 100");
    Plan start = new Plan(SolveTask.fromScratch(new Instance(problem), Objective.ADMIT));
    for (int slot = 0; slot < 2; slot++) {
      Demand demand = start.task().demands().get(slot);
      int[] route = demand.graph().arcsOut(demand.graph().source());
      start.set(demand, new Placement(List.of(new ScheduledPath(route, new int[] {slot}))));
    }

    assertThat(search(start, plan -> plan.rejected().isEmpty()).rejected()).isEmpty();
  }

  private static Plan search(Plan start, Predicate<Plan> goal) {
    AdmissionNeighbourhoods search = new AdmissionNeighbourhoods(start, 1);
    search.admit(
        new SearchContext(start.task().demands(), Map.of(), List.of(), Map.of(), goal),
        false,
        150,
        Budget.of(SolveOptions.defaults().withWorkLimit(150)));
    return search.best();
  }
}
