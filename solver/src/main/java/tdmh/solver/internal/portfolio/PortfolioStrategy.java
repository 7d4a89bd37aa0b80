package tdmh.solver.internal.portfolio;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import tdmh.models.Objective;
import tdmh.solver.internal.latency.LatencyAnnealing;
import tdmh.solver.internal.localsearch.LocalSearch;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Plan;

/**
 * The engine {@code auto}, an algorithm portfolio: local search on every core, while bounds and
 * CP-SAT take turns on one of them. It ends when the plan meets its bound or the budget ends.
 */
final class PortfolioStrategy implements Strategy {
  /** With a budget of no more than this, OR-Tools is not loaded. */
  static final double PLAIN_JAVA_UNITS = 200;

  /**
   * Rounds grow with the problem up to this; the first, which settles most problems, is half as
   * long.
   */
  private static final double LONGEST_ROUND_UNITS = 400;

  private static final double ROUND_UNITS_PER_STREAM = 8;
  private static final double ANNEALING_SHARE = 0.7;
  private static final double OVERLOADED_ANNEALING_SHARE = 0.3;

  /** A small problem needs little annealing, and leaves the time to CP-SAT. */
  private static final double COOLING_UNITS_PER_PAIR = 0.55;

  private static final int MOST_COOLINGS = 16;

  private static final int ROUNDS_PER_NEIGHBOURHOOD_TURN = 6;
  private static final long WHOLE_MODEL_BOOLEANS = 40_000;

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
    if (bounds.canRelaxIntegerFlows()) {
      phaseRounds.job(0.2, bounds::relaxIntegerFlows);
    }
    ExactJobs exact = new ExactJobs(incumbent, seed);
    phaseRounds.finish(exact, exact::admitNearby);
  }

  @Override
  public void refine(Incumbent incumbent, BoundJobs bounds, Budget budget) {
    Objective objective = incumbent.best().task().objective();
    ExactJobs exact = new ExactJobs(incumbent, seed);
    PhaseRounds phaseRounds =
        new PhaseRounds(
            incumbent,
            new SearchWorkers.SearchPhase(incumbent::refinementContext, LocalSearch::refine, null),
            incumbent::isRefined,
            budget);
    if (objective == Objective.ADMIT) {
      trimMoves(incumbent, exact, budget);
      return;
    }
    phaseRounds.search(0.5);
    if (objective == Objective.LATENCY) {
      boolean annealed = anneal(incumbent, budget);
      phaseRounds.job(annealed ? 0.8 : 0.4, bounds::boundSingleStreamLatencies);
    }
    phaseRounds.finish(exact, exact::refineNearby);
  }

  /**
   * Anneals if that applies. The results of coolings vary widely, so each worker runs several. An
   * overloaded network gets less time, since it may never be rid of its last collision.
   */
  private boolean anneal(Incumbent incumbent, Budget budget) {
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
  private void trimMoves(Incumbent incumbent, ExactJobs exact, Budget budget) {
    workers.first().refine(incumbent.refinementContext(), budget);
    incumbent.offer(workers.first().best());
    if (mayLoadSolver
        && exact.fitsWhole(WHOLE_MODEL_BOOLEANS / 4, budget)
        && !incumbent.best().avoidablyMoved().isEmpty()) {
      exact.solveWhole(budget.share(0.2), 1);
    }
  }

  /** The rounds of one phase; each is skipped once the phase is done or out of budget. */
  private final class PhaseRounds {
    private final Incumbent incumbent;
    private final SearchWorkers.SearchPhase phase;
    private final BooleanSupplier done;
    private final Budget budget;
    private final double roundUnits;

    PhaseRounds(
        Incumbent incumbent, SearchWorkers.SearchPhase phase, BooleanSupplier done, Budget budget) {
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
      if (goesOn() && exact.fitsWhole(WHOLE_MODEL_BOOLEANS, budget)) {
        job(0.7, share -> exact.solveWhole(share, 1));
      }
      for (int round = 1; goesOn(); round++) {
        if (mayLoadSolver && round % ROUNDS_PER_NEIGHBOURHOOD_TURN == 0) {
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
}
