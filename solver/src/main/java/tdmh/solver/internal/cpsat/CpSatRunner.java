package tdmh.solver.internal.cpsat;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.SatParameters;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import tdmh.solver.internal.model.Budget;

/**
 * Runs CP-SAT within a budget. It can overrun its own time limit, so it is stopped from outside
 * too.
 */
public final class CpSatRunner {
  /**
   * About how many variables a unit of work can build and presolve, leaving as long again to
   * search.
   */
  public static final int VARIABLES_PER_UNIT = 25;

  private static final int POLL_MS = 10;

  /** Well below 2^31, because presolve combines constraints. */
  private static final long LARGEST_SAFE_SUM = 1 << 24;

  /** A solver that ignores the request to stop for this long is left behind. */
  private static final int PATIENCE_MS = 1_000;

  /** Units of work in one of CP-SAT's deterministic seconds. */
  private static final double UNITS_PER_DETERMINISTIC_SECOND = 2_000;

  private static final long STEPS_PER_VARIABLE = Budget.STEPS_PER_UNIT / (2 * VARIABLES_PER_UNIT);

  /** In deterministic seconds. Many short solves admit more than a few long ones. */
  private static final double SMALL_SOLVE_SECONDS_PER_VARIABLE = 4e-6;

  /** What CP-SAT said; the solver's values mean something only if {@link #hasSolution}. */
  public record Answer(CpSolverStatus status, CpSolver solver) {
    public boolean hasSolution() {
      return status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE;
    }
  }

  private CpSatRunner() {}

  public static CpModel newModel() {
    OrTools.load();
    return new CpModel();
  }

  /** Counted work is reproducible on one thread only, so then {@code threads} is ignored. */
  public static Answer solve(CpModel model, Budget budget, int threads, long seed) {
    SatParameters.Builder parameters =
        SatParameters.newBuilder()
            .setNumWorkers(budget.countsWork() ? 1 : threads)
            .setMaxPresolveIterations(1);
    if (hasLargeSums(model)) {
      // OR-Tools 9.15 adds coefficients in 32 bits in this step, and then drops valid solutions.
      parameters.setPresolveInclusionWorkLimit(0);
    }
    return run(model, parameters, budget, seed);
  }

  /**
   * For one of many small models: follows the model's own branching order for a short while.
   * Presolve, symmetry detection and the linear relaxation would cost more than they save.
   */
  static Answer solveSmall(CpModel model, Budget budget, long seed) {
    SatParameters.Builder parameters =
        SatParameters.newBuilder()
            .setNumWorkers(1)
            .setSearchBranching(SatParameters.SearchBranching.FIXED_SEARCH)
            .setCpModelPresolve(false)
            .setSymmetryLevel(0)
            .setLinearizationLevel(0)
            .setUseSatInprocessing(false)
            .setMaxDeterministicTime(
                SMALL_SOLVE_SECONDS_PER_VARIABLE * model.getBuilder().getVariablesCount());
    return run(model, parameters, budget, seed);
  }

  private static Answer run(
      CpModel model, SatParameters.Builder parameters, Budget budget, long seed) {
    CpSolver solver = new CpSolver();
    if (budget.isOver()) {
      return new Answer(CpSolverStatus.UNKNOWN, solver);
    }
    parameters
        .setMaxTimeInSeconds(budget.secondsLeft())
        .setRandomSeed(Long.hashCode(seed) & Integer.MAX_VALUE)
        .setCatchSigintSignal(false)
        .setAbsoluteGapLimit(0)
        .setCpModelProbingLevel(0);
    if (budget.countsWork()) {
      parameters.setMaxDeterministicTime(
          Math.min(
              parameters.getMaxDeterministicTime(),
              budget.unitsLeft() / UNITS_PER_DETERMINISTIC_SECOND));
    }
    solver.getParameters().mergeFrom(parameters.build());
    FutureTask<CpSolverStatus> run = new FutureTask<>(() -> solver.solve(model));
    Thread thread = new Thread(run, "cp-sat");
    thread.setDaemon(true);
    thread.start();
    CpSolverStatus status = await(run, solver, budget);
    if (status == CpSolverStatus.MODEL_INVALID) {
      throw new IllegalStateException("CP-SAT refused the model: " + solver.getSolutionInfo());
    }
    if (run.isDone()) {
      budget.spend(
          (long)
                  (solver.response().getDeterministicTime()
                      * UNITS_PER_DETERMINISTIC_SECOND
                      * Budget.STEPS_PER_UNIT)
              + STEPS_PER_VARIABLE * model.getBuilder().getVariablesCount());
    }
    return new Answer(status, solver);
  }

  private static boolean hasLargeSums(CpModel model) {
    return Stream.concat(
            Stream.of(model.getBuilder().getObjective().getCoeffsList()),
            model.getBuilder().getConstraintsOrBuilderList().stream()
                .map(constraint -> constraint.getLinearOrBuilder().getCoeffsList()))
        .anyMatch(terms -> terms.stream().mapToLong(Math::abs).sum() > LARGEST_SAFE_SUM);
  }

  private static CpSolverStatus await(Future<CpSolverStatus> run, CpSolver solver, Budget budget) {
    for (int waitedMs = 0; waitedMs < PATIENCE_MS; ) {
      try {
        return run.get(POLL_MS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException running) {
        if (budget.isInterrupted()) {
          solver.stopSearch();
          waitedMs += POLL_MS;
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        solver.stopSearch();
        break;
      } catch (ExecutionException e) {
        throw new IllegalStateException("CP-SAT failed", e.getCause());
      }
    }
    return CpSolverStatus.UNKNOWN;
  }
}
