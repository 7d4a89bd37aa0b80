package tdmh.solver;

import tdmh.models.Problem;
import tdmh.models.SolveOptions;
import tdmh.solver.internal.explain.Inquiry;

/** Finds out why a problem does not fit. Every conflict and remedy is confirmed by a solve. */
public final class Explainer {
  /**
   * Uses the limits, seed and monitor of the options; all solves together stay within the limits.
   */
  public Explanation explain(Problem problem, SolveOptions options) {
    return Inquiry.explain(problem, options);
  }
}
