package tdmh.solver.internal.run;

import tdmh.solver.internal.core.Budget;

/** How an engine improves on a constructed plan. */
interface Strategy {
  /** Raises the weight admitted and tightens its bound. */
  void admit(Standing standing, Bounding bounding, Budget budget);

  /** Lowers the hops moved and the objective, and tightens its bound. */
  void refine(Standing standing, Bounding bounding, Budget budget);
}
