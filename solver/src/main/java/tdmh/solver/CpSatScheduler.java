package tdmh.solver;

import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.Scheduler;
import tdmh.models.SolveOptions;
import tdmh.solver.internal.cpsat.OrTools;
import tdmh.solver.internal.portfolio.SolverRun;

/**
 * The exact engine: CP-SAT chooses admission, routes and slots together over all routes, starting
 * from a constructed schedule. Given time it is optimal on small problems. Past about 150,000 slot
 * variables it solves neighbourhoods instead, and is then optimal only where it meets its bound.
 */
public final class CpSatScheduler implements Scheduler {
  /** The version of OR-Tools, such as {@code 9.15.6755}. Loads its native library. */
  public static String orToolsVersion() {
    return OrTools.version();
  }

  @Override
  public Schedule schedule(Problem problem, SolveOptions options) {
    return SolverRun.exact(problem, options);
  }
}
