package tdmh.solver.internal.packing;

import tdmh.solver.internal.model.Budget;

/** A part of a cycle of {@link PackingSearch}, which can pause after any move. */
interface PackingPhase {
  /** Makes one move, and returns whether the phase goes on. */
  boolean step(Budget budget);
}
