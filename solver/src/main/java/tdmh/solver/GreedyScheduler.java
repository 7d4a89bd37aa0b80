package tdmh.solver;

import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.Scheduler;
import tdmh.models.SolveOptions;
import tdmh.solver.internal.portfolio.SolverRun;

/**
 * The baseline that the TDMH-MAC paper describes: streams in file order, each on its shortest
 * routes in the first free slots. A stream with a delivery target takes reliable routes instead,
 * and a chain starts in the first slot from which it is on time. Always valid and quick; it does
 * not search, whatever the objective.
 */
public final class GreedyScheduler implements Scheduler {
  @Override
  public Schedule schedule(Problem problem, SolveOptions options) {
    return SolverRun.firstFit(problem, options);
  }
}
