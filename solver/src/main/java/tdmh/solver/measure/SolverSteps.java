package tdmh.solver.measure;

import tdmh.models.Problem;
import tdmh.models.SolveOptions;
import tdmh.solver.internal.localsearch.LocalSearch;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.SolveTask;

/** Runs single steps of the solver, so that benchmarks can time them apart. Not API. */
public final class SolverSteps {
  private SolverSteps() {}

  /** Indexes the problem and constructs a first plan. Returns how many streams that plan admits. */
  public static int construct(Problem problem, SolveOptions options) {
    SolveTask task = SolveTask.of(problem, options);
    return new LocalSearch(task, options.seed())
        .construct(task.demands(), Budget.of(options))
        .admittedCount();
  }
}
