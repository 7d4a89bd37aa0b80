package tdmh.solver.internal.run;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import tdmh.models.Objective;
import tdmh.solver.internal.core.Budget;
import tdmh.solver.internal.search.LocalSearch;

/**
 * The engine auto: local search on every core, with bounds and CP-SAT taking turns on one of them.
 */
final class Portfolio implements Strategy {
  /** A budget of no more than this is spent in plain Java. */
  static final double PLAIN_JAVA_UNITS = 200;

  /**
   * Rounds grow with the problem up to this; the first, which settles most problems, is half as
   * long.
   */
  private static final double LONGEST_ROUND_UNITS = 400;

  private static final double ROUND_UNITS_PER_STREAM = 8;
  private static final int ROUNDS_PER_NEIGHBOURHOOD_TURN = 6;
  private static final long WHOLE_MODEL_BOOLEANS = 40_000;

  private final Crew crew;
  private final long seed;
  private final boolean mayLoadSolver;

  Portfolio(Crew crew, long seed, Budget budget) {
    mayLoadSolver = budget.unitsLeft() > PLAIN_JAVA_UNITS;
    this.crew = crew;
    this.seed = seed;
  }

  @Override
  public void admit(Standing standing, Bounding bounding, Budget budget) {
    Turns turns =
        new Turns(
            standing,
            new Crew.Errand(
                standing::admissionBrief,
                LocalSearch::admit,
                new Restarts(standing.candidates().size())),
            standing::isAdmissionSettled,
            budget);
    turns.search(0.5);
    turns.job(0.15, bounding::trySolos);
    turns.job(0.25, bounding::relaxFlows);
    turns.search(1);
    if (bounding.canRelaxWholeStreams()) {
      turns.job(0.2, bounding::relaxWholeStreams);
    }
    ExactJobs exact = new ExactJobs(standing, seed);
    turns.finish(exact, exact::admitNearby);
  }

  @Override
  public void refine(Standing standing, Bounding bounding, Budget budget) {
    Objective objective = standing.best().task().objective();
    ExactJobs exact = new ExactJobs(standing, seed);
    Turns turns =
        new Turns(
            standing,
            new Crew.Errand(standing::refinementBrief, LocalSearch::refine, null),
            standing::isRefined,
            budget);
    if (objective == Objective.ADMIT) {
      trimMoves(standing, exact, budget);
      return;
    }
    turns.search(0.5);
    if (objective == Objective.LATENCY) {
      turns.job(0.4, bounding::boundSoloLatencies);
    }
    turns.finish(exact, exact::refineNearby);
  }

  /** A running network waits for this, so it ends as soon as it stops paying. */
  private void trimMoves(Standing standing, ExactJobs exact, Budget budget) {
    crew.lead().refine(standing.refinementBrief(), budget);
    standing.offer(crew.lead().best());
    if (mayLoadSolver
        && exact.fitsWhole(WHOLE_MODEL_BOOLEANS / 4, budget)
        && !standing.best().avoidablyMoved().isEmpty()) {
      exact.solveWhole(budget.share(0.2), 1);
    }
  }

  /** The rounds of one phase; each is skipped once the phase is done or out of budget. */
  private final class Turns {
    private final Standing standing;
    private final Crew.Errand errand;
    private final BooleanSupplier done;
    private final Budget budget;
    private final double roundUnits;

    Turns(Standing standing, Crew.Errand errand, BooleanSupplier done, Budget budget) {
      this.standing = standing;
      this.errand = errand;
      this.done = done;
      this.budget = budget;
      roundUnits =
          Math.min(LONGEST_ROUND_UNITS, ROUND_UNITS_PER_STREAM * standing.candidates().size());
    }

    void search(double rounds) {
      if (goesOn()) {
        crew.search(standing, errand, rounds * roundUnits, budget);
      }
    }

    void job(double share, Consumer<Budget> job) {
      if (mayLoadSolver && goesOn()) {
        crew.beside(standing, errand, roundUnits, budget.share(share), job, budget);
      }
    }

    /** Gives the whole model most of what is left if it is small, and otherwise takes turns. */
    void finish(ExactJobs exact, Consumer<Budget> neighbourhoods) {
      if (goesOn() && exact.fitsWhole(WHOLE_MODEL_BOOLEANS, budget)) {
        job(0.7, share -> exact.solveWhole(share, 1));
      }
      for (int round = 1; goesOn(); round++) {
        if (mayLoadSolver && round % ROUNDS_PER_NEIGHBOURHOOD_TURN == 0) {
          crew.beside(
              standing,
              errand,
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
