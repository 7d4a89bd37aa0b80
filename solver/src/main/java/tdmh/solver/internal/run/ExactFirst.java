package tdmh.solver.internal.run;

import java.util.function.Consumer;
import tdmh.models.Objective;
import tdmh.solver.internal.core.Budget;

/**
 * The engine cpsat: the exact model of the whole problem, or of neighbourhoods if that is too
 * large.
 */
final class ExactFirst implements Strategy {
  private static final long WHOLE_MODEL_BOOLEANS = 150_000;

  /** With fewer threads than this CP-SAT drops the strategies that prove bounds. */
  private static final int LEAST_THREADS = 4;

  private final long seed;
  private final int threads = Math.max(LEAST_THREADS, Runtime.getRuntime().availableProcessors());

  ExactFirst(long seed) {
    this.seed = seed;
  }

  @Override
  public void admit(Standing standing, Bounding bounding, Budget budget) {
    spend(0.15, bounding::trySolos, budget);
    if (!standing.isAdmissionSettled()) {
      spend(0.15, bounding::relaxFlows, budget);
    }
    ExactJobs exact = new ExactJobs(standing, seed);
    if (!standing.isAdmissionSettled() && exact.fitsWhole(WHOLE_MODEL_BOOLEANS, budget)) {
      spend(0.8, share -> exact.solveWhole(share, threads), budget);
    }
    exact.admitNearby(budget);
  }

  @Override
  public void refine(Standing standing, Bounding bounding, Budget budget) {
    Objective objective = standing.best().task().objective();
    if (objective == Objective.ADMIT && standing.best().avoidablyMoved().isEmpty()) {
      return;
    }
    if (objective == Objective.LATENCY) {
      spend(0.3, bounding::boundSoloLatencies, budget);
    }
    ExactJobs exact = new ExactJobs(standing, seed);
    if (!standing.isRefined() && exact.fitsWhole(WHOLE_MODEL_BOOLEANS, budget)) {
      spend(0.8, share -> exact.solveWhole(share, threads), budget);
    }
    exact.refineNearby(budget);
  }

  private static void spend(double fraction, Consumer<Budget> job, Budget budget) {
    Budget share = budget.share(fraction);
    if (!share.isOver()) {
      job.accept(share);
    }
    budget.charge(share);
  }
}
