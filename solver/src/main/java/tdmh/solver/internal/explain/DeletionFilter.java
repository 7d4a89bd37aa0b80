package tdmh.solver.internal.explain;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.StreamSpec;
import tdmh.solver.internal.model.Budget;
import tdmh.support.Spelling;

/**
 * Finds a minimal infeasible set of streams with a deletion filter, after dropping those that the
 * Lagrangian bound does not need. Each group of streams is left out in turn, and stays out if the
 * rest still cannot fit. See O. Guieu and J. Chinneck, "Analyzing infeasible mixed-integer and
 * integer linear programs", INFORMS Journal on Computing 11(1), 1999.
 *
 * <p>The set is always proved infeasible. It is minimal if every solve was decided, but need not be
 * the smallest. It costs one solve for each group.
 */
final class DeletionFilter {
  private static final double LEAST_TRIAL_UNITS = 500;

  private final FeasibilityOracle oracle;
  private final Budget budget;

  DeletionFilter(FeasibilityOracle oracle, Budget budget) {
    this.oracle = oracle;
    this.budget = budget;
  }

  /** A proved conflict, or a schedule of all the streams after all, or neither. */
  record Outcome(Optional<Diagnosis.InfeasibleSet> conflict, Optional<Schedule> fit) {}

  /** Looks among groups that each fit alone; {@code earlier} is a solve of them all. */
  Outcome find(Problem problem, FeasibilityOracle.Trial earlier) {
    Problem core = byLagrangianCost(problem);
    FeasibilityOracle.Trial trial = oracle.solve(core, budget.unitsLeft() / 2, budget);
    if (trial.answer() == FeasibilityOracle.Answer.CANNOT_FIT) {
      return new Outcome(Optional.of(shrink(core, trial)), Optional.empty());
    }
    if (earlier.answer() == FeasibilityOracle.Answer.CANNOT_FIT) {
      return new Outcome(Optional.of(shrink(problem, earlier)), Optional.empty());
    }
    return new Outcome(Optional.empty(), trial.fit().filter(unused -> core.equals(problem)));
  }

  private Diagnosis.InfeasibleSet shrink(Problem problem, FeasibilityOracle.Trial refutation) {
    Problem core = problem;
    FeasibilityOracle.Trial proof = refutation;
    boolean minimal = true;
    for (StreamGroup group :
        oracle.groups(problem).stream()
            .sorted(Comparator.comparingDouble(each -> each.sum(oracle::load)))
            .toList()) {
      if (budget.isOver()) {
        minimal = false;
        break;
      }
      Problem rest = core.retainStreams(stream -> !group.streams().contains(stream));
      FeasibilityOracle.Trial trial =
          oracle.solve(
              rest,
              Math.max(LEAST_TRIAL_UNITS, budget.unitsLeft() / core.streams().size()),
              budget);
      if (trial.answer() == FeasibilityOracle.Answer.CANNOT_FIT) {
        core = rest;
        proof = trial;
      } else {
        minimal &= trial.answer() == FeasibilityOracle.Answer.FITS;
      }
    }
    return new Diagnosis.InfeasibleSet(
        core.streams().stream().map(StreamSpec::id).toList(),
        reason(proof.schedule().rejected()),
        minimal || oracle.groups(core).size() == 1);
  }

  /** The first rejection's obstacle, without its verdict, which is about that one stream. */
  static String reason(List<Rejection> leftOut) {
    Rejection example = leftOut.get(0);
    if (example.cause() == Rejection.Cause.UNSPECIFIED) {
      return "A bound rules them out; time ran out before the bottleneck was named.";
    }
    return "With %s%s left out: %s"
        .formatted(
            example.id(),
            leftOut.size() == 1 ? "" : " and " + Spelling.count(leftOut.size() - 1, "other"),
            example.reason().replaceFirst(" (Proved impossible|Not found in time)[^.]*\\.$", ""));
  }

  /** The fewest of the costliest groups that the Lagrangian bound already proves not to fit. */
  private Problem byLagrangianCost(Problem problem) {
    FeasibilityOracle.Prices prices = oracle.price(problem, budget);
    List<StreamGroup> costliestFirst =
        oracle.groups(problem).stream()
            .sorted(Comparator.comparingDouble(group -> -group.sum(prices::cost)))
            .toList();
    double paid = 0;
    for (int count = 1; count < costliestFirst.size(); count++) {
      paid += costliestFirst.get(count - 1).sum(prices::cost);
      if (prices.bound().exceedsCapacityValue(paid)) {
        return byLagrangianCost(StreamGroup.retain(costliestFirst.subList(0, count), problem));
      }
    }
    return problem;
  }
}
