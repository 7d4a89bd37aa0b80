package tdmh.solver.internal.explain;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.StreamSpec;
import tdmh.solver.internal.model.Budget;
import tdmh.support.Spelling;

/**
 * Finds a minimal infeasible set of streams with a deletion filter, after dropping those that the
 * Lagrangian bound does not need. Each stream is left out in turn, and stays out if the rest still
 * cannot fit. See O. Guieu and J. Chinneck, "Analyzing infeasible mixed-integer and integer linear
 * programs", INFORMS Journal on Computing 11(1), 1999.
 *
 * <p>The set is always proved infeasible. It is minimal if every solve was decided, but need not be
 * the smallest. It costs one solve for each stream.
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

  /** Looks among streams that each fit alone; {@code earlier} is a solve of them all. */
  Outcome find(List<StreamSpec> streams, FeasibilityOracle.Trial earlier) {
    List<StreamSpec> core = byLagrangianCost(streams);
    FeasibilityOracle.Trial trial = oracle.solve(core, budget.unitsLeft() / 2, budget);
    if (trial.answer() == FeasibilityOracle.Answer.CANNOT_FIT) {
      return new Outcome(Optional.of(shrink(core, trial)), Optional.empty());
    }
    if (earlier.answer() == FeasibilityOracle.Answer.CANNOT_FIT) {
      return new Outcome(Optional.of(shrink(streams, earlier)), Optional.empty());
    }
    boolean allFit = trial.answer() == FeasibilityOracle.Answer.FITS && core.equals(streams);
    return new Outcome(Optional.empty(), allFit ? Optional.of(trial.schedule()) : Optional.empty());
  }

  private Diagnosis.InfeasibleSet shrink(
      List<StreamSpec> streams, FeasibilityOracle.Trial refutation) {
    List<StreamSpec> core = streams;
    FeasibilityOracle.Trial proof = refutation;
    boolean minimal = true;
    for (StreamSpec stream :
        core.stream().sorted(Comparator.comparingDouble(oracle::load)).toList()) {
      List<StreamSpec> rest = core.stream().filter(other -> !other.equals(stream)).toList();
      FeasibilityOracle.Trial trial =
          budget.isOver()
              ? null
              : oracle.solve(
                  rest, Math.max(LEAST_TRIAL_UNITS, budget.unitsLeft() / core.size()), budget);
      if (trial != null && trial.answer() == FeasibilityOracle.Answer.CANNOT_FIT) {
        core = rest;
        proof = trial;
      } else {
        minimal &= trial != null && trial.answer() == FeasibilityOracle.Answer.FITS;
      }
    }
    return new Diagnosis.InfeasibleSet(
        core.stream().map(StreamSpec::id).toList(),
        reason(proof.schedule().rejected()),
        minimal || core.size() == 1);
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

  /** The fewest of the costliest streams that the Lagrangian bound already proves not to fit. */
  private List<StreamSpec> byLagrangianCost(List<StreamSpec> streams) {
    FeasibilityOracle.Prices prices = oracle.price(streams, budget);
    List<StreamSpec> costliestFirst =
        streams.stream()
            .sorted(Comparator.comparingDouble(stream -> -prices.cost(stream)))
            .toList();
    double paid = 0;
    for (int count = 1; count < streams.size(); count++) {
      paid += prices.cost(costliestFirst.get(count - 1));
      if (prices.bound().exceedsCapacityValue(paid)) {
        return byLagrangianCost(
            streams.stream()
                .filter(Set.copyOf(costliestFirst.subList(0, count))::contains)
                .toList());
      }
    }
    return streams;
  }
}
