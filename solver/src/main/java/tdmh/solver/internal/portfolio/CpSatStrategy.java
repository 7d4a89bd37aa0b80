package tdmh.solver.internal.portfolio;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import tdmh.models.Objective;
import tdmh.solver.internal.model.Budget;

/**
 * The engine cpsat. It solves neighbourhoods on every core, and the exact model of the whole
 * problem if that is small enough.
 */
final class CpSatStrategy implements Strategy {
  private static final long WHOLE_MODEL_BOOLEANS = 150_000;

  /** The exact model of this size is often solved at once, so it goes before neighbourhoods. */
  private static final long SMALL_MODEL_BOOLEANS = 5_000;

  /** The searches under a work limit, where the result must not depend on the machine. */
  private static final int REPRODUCIBLE_WORKERS = 2;

  /** Each search has its own tables of the slots that are taken. */
  private static final int MOST_WORKERS = 4;

  /** With fewer threads than this CP-SAT drops the strategies that prove bounds. */
  private static final int LEAST_THREADS = 4;

  private final long seed;
  private final int cores = Runtime.getRuntime().availableProcessors();
  private final int threads = Math.max(LEAST_THREADS, cores);

  CpSatStrategy(long seed) {
    this.seed = seed;
  }

  @Override
  public void admit(Incumbent incumbent, BoundJobs bounds, Budget budget) {
    ExactJobs exact = new ExactJobs(incumbent, seed);
    int workers = budget.countsWork() ? REPRODUCIBLE_WORKERS : Math.min(MOST_WORKERS, cores);
    BiConsumer<Double, Consumer<Budget>> unlessSettled =
        (fraction, job) -> {
          if (!incumbent.isAdmissionSettled()) {
            spend(fraction, job, budget);
          }
        };
    unlessSettled.accept(0.15, bounds::relaxFlows);
    // Most streams that were left out fit after a few steps, and need no check of their own.
    if (!exact.fitsWhole(SMALL_MODEL_BOOLEANS, budget)) {
      unlessSettled.accept(0.2, share -> exact.admitNearby(share, workers));
    }
    unlessSettled.accept(0.1, bounds::checkSingleStreams);
    if (!exact.fitsWhole(SMALL_MODEL_BOOLEANS, budget)) {
      unlessSettled.accept(0.6, share -> exact.admitNearby(share, workers));
    }
    if (exact.fitsWhole(WHOLE_MODEL_BOOLEANS, budget)) {
      unlessSettled.accept(0.8, share -> exact.solveWhole(share, threads));
    }
    exact.admitNearby(budget, workers);
  }

  @Override
  public void refine(Incumbent incumbent, ObjectiveJobs bounds, Budget budget) {
    Objective objective = incumbent.best().task().objective();
    if (objective == Objective.ADMIT && incumbent.best().avoidablyMoved().isEmpty()) {
      return;
    }
    if (objective == Objective.LATENCY) {
      spend(0.3, bounds::boundLatencyFully, budget);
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
