package tdmh.solver.internal.portfolio;

import tdmh.solver.internal.localsearch.LocalSearch;
import tdmh.solver.internal.model.Budget;

/**
 * The engine {@code auto}, an algorithm portfolio: local search on every core, while bounds and
 * CP-SAT take turns on one of them. It ends when the plan meets its bound or the budget ends.
 */
final class PortfolioStrategy implements Strategy {
  /** With a budget of no more than this, OR-Tools is not loaded. */
  static final double PLAIN_JAVA_UNITS = 200;

  private final SearchWorkers workers;
  private final long seed;
  private final boolean mayLoadSolver;

  PortfolioStrategy(SearchWorkers workers, long seed, Budget budget) {
    mayLoadSolver = budget.unitsLeft() > PLAIN_JAVA_UNITS;
    this.workers = workers;
    this.seed = seed;
  }

  @Override
  public void admit(Incumbent incumbent, BoundJobs bounds, Budget budget) {
    PhaseRounds phaseRounds =
        new PhaseRounds(
            workers,
            mayLoadSolver,
            incumbent,
            new SearchWorkers.SearchPhase(
                incumbent::admissionContext,
                LocalSearch::admit,
                new RestartPolicy(incumbent.candidates().size())),
            incumbent::isAdmissionSettled,
            budget);
    phaseRounds.search(0.5);
    phaseRounds.job(0.15, bounds::checkSingleStreams);
    phaseRounds.job(0.25, bounds::relaxFlows);
    phaseRounds.search(1);
    PackingJobs packing = new PackingJobs(incumbent, workers.count(), seed);
    if (incumbent.mightAllFit()) {
      // Where the linear program has room for all streams, a search gains more than branching does.
      packing.takeTurnIfStalled(budget);
    }
    if (bounds.canRelaxIntegerFlows()) {
      phaseRounds.job(0.2, bounds::relaxIntegerFlows);
    }
    ExactJobs exact = new ExactJobs(incumbent, seed);
    phaseRounds.finish(exact, exact::admitNearby, packing::takeTurnIfStalled);
  }

  @Override
  public void refine(Incumbent incumbent, ObjectiveJobs bounds, Budget budget) {
    new PortfolioRefinement(workers, incumbent, seed, mayLoadSolver).run(bounds, budget);
  }
}
