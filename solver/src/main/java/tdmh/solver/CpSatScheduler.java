package tdmh.solver;

import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.Scheduler;
import tdmh.models.SolveOptions;
import tdmh.solver.internal.cpsat.OrTools;
import tdmh.solver.internal.portfolio.SolverRun;

/**
 * The exact engine: CP-SAT chooses admission, routes and slots together, starting from a
 * constructed schedule. It solves for a few streams at a time, and for all streams over all routes
 * if that takes at most about 150,000 slot variables. Given time it is optimal on such small
 * problems; on others, only where it meets its bound.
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
