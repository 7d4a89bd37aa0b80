package tdmh.solver.internal.portfolio;

import tdmh.solver.internal.model.Budget;

/** How an engine improves on a constructed plan. */
interface Strategy {
  /** Raises the weight admitted and tightens its bound. */
  void admit(Incumbent incumbent, BoundJobs bounds, Budget budget);

  /** Lowers the hops moved and the objective, and tightens its bound. */
  void refine(Incumbent incumbent, ObjectiveJobs bounds, Budget budget);
}
