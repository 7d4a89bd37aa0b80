package tdmh.solver.internal.run;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.core.Budget;
import tdmh.solver.internal.core.Demand;
import tdmh.solver.internal.core.Task;
import tdmh.solver.internal.exact.ExactModel;
import tdmh.solver.internal.exact.Neighbourhoods;
import tdmh.solver.internal.exact.Scope;

/** The jobs that put CP-SAT's exact model to work on a {@link Standing}. */
final class ExactJobs {
  private final Standing standing;
  private final Task task;
  private final long seed;
  private @Nullable Neighbourhoods neighbourhoods;

  ExactJobs(Standing standing, long seed) {
    this.standing = standing;
    this.seed = seed;
    task = standing.best().task();
  }

  boolean fitsWhole(long booleans, Budget budget) {
    return Scope.complete(task.mesh()).fits(task.mesh(), standing.candidates(), booleans, budget);
  }

  /** Solves for all candidates over all routes. */
  void solveWhole(Budget budget, int threads) {
    if (budget.isOver()) {
      return;
    }
    ExactModel.Outcome outcome =
        new ExactModel(standing.best(), standing.candidates(), Scope.complete(task.mesh()))
            .knowing(standing.weightBound(), standing::leastLatencyMs)
            .solve(budget, threads, seed);
    standing.offer(outcome.plan());
    // With established streams ranked first, the model's bounds are not about all schedules.
    if (task.history().isEmpty()) {
      standing.boundWeight(outcome.weightBound());
      standing.boundObjective(outcome.objectiveBoundMs(), outcome.plan().weight());
    }
    if (outcome.exhausted()) {
      standing.exhaust();
    }
  }

  /** Solves neighbourhoods of streams left out, until admission is settled. */
  void admitNearby(Budget budget) {
    while (!budget.isOver() && !standing.isAdmissionSettled()) {
      improve(standing.leftOut(), budget);
    }
  }

  /** Solves neighbourhoods of any stream, until nothing is left to refine. */
  void refineNearby(Budget budget) {
    while (!budget.isOver() && !standing.isRefined()) {
      improve(standing.candidates(), budget);
    }
  }

  private void improve(List<Demand> seeds, Budget budget) {
    if (neighbourhoods == null) {
      neighbourhoods = new Neighbourhoods(task, seed);
    }
    standing.offer(neighbourhoods.improve(standing.best(), seeds, budget));
  }
}
