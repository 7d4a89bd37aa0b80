package tdmh.solver.internal.portfolio;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.cpsat.ExactModel;
import tdmh.solver.internal.cpsat.LargeNeighbourhoodSearch;
import tdmh.solver.internal.cpsat.SlotDomains;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.SolveTask;

/**
 * Runs CP-SAT on the whole problem or on neighbourhoods, and records its results in the {@link
 * Incumbent}.
 */
final class ExactJobs {
  private final Incumbent incumbent;
  private final SolveTask task;
  private final long seed;
  private @Nullable LargeNeighbourhoodSearch neighbourhoods;

  ExactJobs(Incumbent incumbent, long seed) {
    this.incumbent = incumbent;
    this.seed = seed;
    task = incumbent.best().task();
  }

  boolean fitsWhole(long booleans, Budget budget) {
    return SlotDomains.complete().fits(task.instance(), incumbent.candidates(), booleans, budget);
  }

  /** Solves for all candidates over all routes. */
  void solveWhole(Budget budget, int threads) {
    if (budget.isOver()) {
      return;
    }
    ExactModel.Outcome outcome =
        new ExactModel(incumbent.best(), incumbent.candidates(), SlotDomains.complete())
            .withKnownBounds(incumbent.weightBound(), incumbent::leastLatencyMs)
            .solve(budget, threads, seed);
    incumbent.offer(outcome.plan());
    // With established streams ranked first, the model's bounds are not about all schedules.
    if (task.previous().isEmpty()) {
      incumbent.boundWeight(outcome.weightBound());
      incumbent.boundObjective(outcome.objectiveBoundMs(), outcome.plan().weight());
    }
    if (outcome.exhausted()) {
      incumbent.markOptimal();
    }
  }

  /** Solves neighbourhoods of streams left out, until admission is settled. */
  void admitNearby(Budget budget) {
    while (!budget.isOver() && !incumbent.isAdmissionSettled()) {
      improve(incumbent.leftOut(), budget);
    }
  }

  /** Solves neighbourhoods of any stream, until nothing is left to refine. */
  void refineNearby(Budget budget) {
    while (!budget.isOver() && !incumbent.isRefined()) {
      improve(incumbent.candidates(), budget);
    }
  }

  private void improve(List<Demand> seeds, Budget budget) {
    if (neighbourhoods == null) {
      neighbourhoods = new LargeNeighbourhoodSearch(task, seed);
    }
    incumbent.offer(neighbourhoods.improve(incumbent.best(), seeds, budget));
  }
}
