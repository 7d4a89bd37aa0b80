package tdmh.solver.internal.portfolio;

import tdmh.models.Objective;
import tdmh.solver.internal.latency.LatencyAnnealing;
import tdmh.solver.internal.localsearch.LocalSearch;
import tdmh.solver.internal.model.Budget;

/** How the engine {@code auto} lowers the hops moved and the objective, once admission is over. */
final class PortfolioRefinement {
  private static final double ANNEALING_SHARE = 0.98;

  /** For a network that may yet admit more, or one that CP-SAT can prove. */
  private static final double PARTIAL_ANNEALING_SHARE = 0.3;

  /** A few streams need little annealing. */
  private static final double ANNEALING_UNITS_PER_PAIR = 9;

  private static final double LATENCY_BOUND_SHARE = 0.4;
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
    if (LatencyAnnealing.appliesTo(incumbent.best().task())) {
      anneal(bounds, exact, budget);
    } else if (objective == Objective.LATENCY) {
      phaseRounds.job(LATENCY_BOUND_SHARE, bounds::boundLatencyFully);
    } else if (mayLoadSolver && EnergyBisection.appliesTo(incumbent.best().task())) {
      phaseRounds.search(1);
      workers.release();
      Budget share = budget.share(BISECTION_SHARE);
      new EnergyBisection(incumbent, seed).run(share);
      budget.charge(share);
    }
    phaseRounds.finish(exact, exact::refineNearby);
  }

  private void anneal(ObjectiveJobs bounds, ExactJobs exact, Budget budget) {
    if (budget.isOver() || incumbent.isRefined()) {
      return;
    }
    double streams = incumbent.best().admittedCount();
    boolean isPartial =
        !incumbent.isAdmissionSettled()
            || exact.fitsWhole(PhaseRounds.WHOLE_MODEL_BOOLEANS, budget);
    double share = isPartial ? PARTIAL_ANNEALING_SHARE : ANNEALING_SHARE;
    double units =
        Math.min(share * budget.unitsLeft(), 1 + ANNEALING_UNITS_PER_PAIR * streams * streams);
    new AnnealingJobs(incumbent, workers.count(), seed, units)
        .run(mayLoadSolver ? bounds : null, budget);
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
