package tdmh.solver.internal.portfolio;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import tdmh.solver.internal.model.Budget;

/** The rounds of one phase; each is skipped once the phase is done or out of budget. */
final class PhaseRounds {
  /**
   * Rounds grow with the problem up to this; the first, which settles most problems, is half as
   * long.
   */
  private static final double LONGEST_ROUND_UNITS = 400;

  private static final double ROUND_UNITS_PER_STREAM = 8;
  private static final int ROUNDS_PER_NEIGHBOURHOOD_TURN = 6;
  static final long WHOLE_MODEL_BOOLEANS = 40_000;

  private final SearchWorkers workers;
  private final boolean mayLoadSolver;
  private final Incumbent incumbent;
  private final SearchWorkers.SearchPhase phase;
  private final BooleanSupplier done;
  private final Budget budget;
  private final double roundUnits;

  PhaseRounds(
      SearchWorkers workers,
      boolean mayLoadSolver,
      Incumbent incumbent,
      SearchWorkers.SearchPhase phase,
      BooleanSupplier done,
      Budget budget) {
    this.workers = workers;
    this.mayLoadSolver = mayLoadSolver;
    this.incumbent = incumbent;
    this.phase = phase;
    this.done = done;
    this.budget = budget;
    roundUnits =
        Math.min(LONGEST_ROUND_UNITS, ROUND_UNITS_PER_STREAM * incumbent.candidates().size());
  }

  void search(double rounds) {
    if (goesOn()) {
      workers.search(incumbent, phase, rounds * roundUnits, budget);
    }
  }

  void job(double share, Consumer<Budget> job) {
    if (mayLoadSolver && goesOn()) {
      workers.beside(incumbent, phase, roundUnits, budget.share(share), job, budget);
    }
  }

  /** Gives the whole model most of what is left if it is small, and otherwise takes turns. */
  void finish(ExactJobs exact, Consumer<Budget> neighbourhoods) {
    finish(exact, neighbourhoods, rest -> {});
  }

  /** Likewise, and offers the rest of the budget to {@code beforeRound} before each turn. */
  void finish(ExactJobs exact, Consumer<Budget> neighbourhoods, Consumer<Budget> beforeRound) {
    if (goesOn() && exact.fitsWhole(WHOLE_MODEL_BOOLEANS, budget)) {
      job(0.7, share -> exact.solveWhole(share, 1));
    }
    for (int round = 1; goesOn(); round++) {
      beforeRound.accept(budget);
      if (mayLoadSolver && goesOn() && round % ROUNDS_PER_NEIGHBOURHOOD_TURN == 0) {
        workers.beside(
            incumbent,
            phase,
            roundUnits,
            budget.atMost(LONGEST_ROUND_UNITS),
            neighbourhoods,
            budget);
      } else {
        search(1);
      }
    }
  }

  private boolean goesOn() {
    return !done.getAsBoolean() && !budget.isOver();
  }
}
