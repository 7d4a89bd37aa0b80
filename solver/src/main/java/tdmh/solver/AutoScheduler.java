package tdmh.solver;

import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.Scheduler;
import tdmh.models.SolveOptions;
import tdmh.solver.internal.portfolio.SolverRun;

/**
 * The default engine: construction, local search on all cores, bounds, and CP-SAT on neighbourhoods
 * or on the whole problem where it is small. It stops as soon as it meets its bound, and reports
 * {@code optimal} only then. With a work limit of 200 or less it loads no native library.
 *
 * <p>If the calling thread is interrupted, every engine returns its best schedule so far and leaves
 * the interrupt flag set.
 */
public final class AutoScheduler implements Scheduler {
  @Override
  public Schedule schedule(Problem problem, SolveOptions options) {
    return SolverRun.auto(problem, options);
  }
}
