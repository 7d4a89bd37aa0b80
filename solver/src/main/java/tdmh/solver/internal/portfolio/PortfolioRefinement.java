package tdmh.solver.internal.portfolio;

import tdmh.models.Objective;
import tdmh.solver.internal.latency.LatencyAnnealing;
import tdmh.solver.internal.localsearch.LocalSearch;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Plan;

/** How the engine {@code auto} lowers the hops moved and the objective, once admission is over. */
final class PortfolioRefinement {
  private static final double ANNEALING_SHARE = 0.7;
  private static final double OVERLOADED_ANNEALING_SHARE = 0.3;

  /** A small problem needs little annealing, and leaves the time to CP-SAT. */
  private static final double COOLING_UNITS_PER_PAIR = 0.55;

  private static final int MOST_COOLINGS = 16;
  private static final double BISECTION_SHARE = 0.9;

  private final SearchWorkers workers;
  private final Incumbent incumbent;
  private final long seed;
  private final boolean mayLoadSolver;

  PortfolioRefinement(
      SearchWorkers workers, Incumbent incumbent, long seed, boolean mayLoadSolver) {
    this.workers = workers;
    this.incumbent = incumbent;
    this.seed = seed;
    this.mayLoadSolver = mayLoadSolver;
  }

  void run(ObjectiveJobs bounds, Budget budget) {
    Objective objective = incumbent.best().task().objective();
    ExactJobs exact = new ExactJobs(incumbent, seed);
    PhaseRounds phaseRounds =
        new PhaseRounds(
            workers,
            mayLoadSolver,
            incumbent,
            new SearchWorkers.SearchPhase(incumbent::refinementContext, LocalSearch::refine, null),
            incumbent::isRefined,
            budget);
    if (objective == Objective.ADMIT) {
      trimMoves(exact, budget);
      return;
    }
    phaseRounds.search(0.5);
    if (objective == Objective.LATENCY) {
      boolean annealed = anneal(budget);
      phaseRounds.job(annealed ? 0.8 : 0.4, bounds::boundLatencyFully);
    } else if (mayLoadSolver && EnergyBisection.appliesTo(incumbent.best().task())) {
      phaseRounds.search(1);
      Budget share = budget.share(BISECTION_SHARE);
      new EnergyBisection(incumbent, seed).run(share);
      budget.charge(share);
    }
    phaseRounds.finish(exact, exact::refineNearby);
  }

  /**
   * Anneals if that applies. The results of coolings vary widely, so each worker runs several. An
   * overloaded network gets less time, since it may never be rid of its last collision.
   */
  private boolean anneal(Budget budget) {
    Plan start = incumbent.best();
    if (!LatencyAnnealing.appliesTo(start.task())) {
      return false;
    }
    double share = incumbent.leftOut().isEmpty() ? ANNEALING_SHARE : OVERLOADED_ANNEALING_SHARE;
    double enough = 1 + COOLING_UNITS_PER_PAIR * start.admittedCount() * start.admittedCount();
    double units = Math.min(share * budget.unitsLeft(), MOST_COOLINGS * enough);
    long coolings = Math.max(1, Math.round(units / enough));
    SearchWorkers.SearchPhase phase =
        new SearchWorkers.SearchPhase(incumbent::refinementContext, LocalSearch::anneal, null);
    for (int done = 0; done < coolings && !incumbent.isRefined() && !budget.isOver(); done++) {
      workers.search(incumbent, phase, units / (double) coolings, budget);
    }
    return true;
  }

  /**
   * Reduces the moved hops. A running network waits for this, so it ends as soon as it stops
   * gaining.
   */
  private void trimMoves(ExactJobs exact, Budget budget) {
    workers.first().refine(incumbent.refinementContext(), budget);
    incumbent.offer(workers.first().best());
    if (mayLoadSolver
        && exact.fitsWhole(PhaseRounds.WHOLE_MODEL_BOOLEANS / 4, budget)
        && !incumbent.best().avoidablyMoved().isEmpty()) {
      exact.solveWhole(budget.share(0.2), 1);
    }
  }
}
