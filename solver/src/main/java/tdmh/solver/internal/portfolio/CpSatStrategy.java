package tdmh.solver.internal.portfolio;

import java.util.function.Consumer;
import tdmh.models.Objective;
import tdmh.solver.internal.model.Budget;

/**
 * The engine cpsat: the exact model of the whole problem, or of neighbourhoods if that is too
 * large.
 */
final class CpSatStrategy implements Strategy {
  private static final long WHOLE_MODEL_BOOLEANS = 150_000;

  /** With fewer threads than this CP-SAT drops the strategies that prove bounds. */
  private static final int LEAST_THREADS = 4;

  private final long seed;
  private final int threads = Math.max(LEAST_THREADS, Runtime.getRuntime().availableProcessors());

  CpSatStrategy(long seed) {
    this.seed = seed;
  }

  @Override
  public void admit(Incumbent incumbent, BoundJobs bounds, Budget budget) {
    spend(0.15, bounds::checkSingleStreams, budget);
    if (!incumbent.isAdmissionSettled()) {
      spend(0.15, bounds::relaxFlows, budget);
    }
    ExactJobs exact = new ExactJobs(incumbent, seed);
    if (!incumbent.isAdmissionSettled() && exact.fitsWhole(WHOLE_MODEL_BOOLEANS, budget)) {
      spend(0.8, share -> exact.solveWhole(share, threads), budget);
    }
    exact.admitNearby(budget);
  }

  @Override
  public void refine(Incumbent incumbent, BoundJobs bounds, Budget budget) {
    Objective objective = incumbent.best().task().objective();
    if (objective == Objective.ADMIT && incumbent.best().avoidablyMoved().isEmpty()) {
      return;
    }
    if (objective == Objective.LATENCY) {
      spend(0.3, bounds::boundSingleStreamLatencies, budget);
    }
    ExactJobs exact = new ExactJobs(incumbent, seed);
    if (!incumbent.isRefined() && exact.fitsWhole(WHOLE_MODEL_BOOLEANS, budget)) {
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
