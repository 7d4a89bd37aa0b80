package tdmh.solver.internal.explain;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import tdmh.models.Rejection;
import tdmh.models.StreamSpec;
import tdmh.solver.Explanation;
import tdmh.solver.internal.core.Budget;

/**
 * Shrinks streams that cannot all fit to a few that still cannot: first by tolls, then one by one.
 */
final class ConflictFinder {
  private static final double LEAST_TRIAL_UNITS = 500;

  private final Trials trials;
  private final Budget budget;

  ConflictFinder(Trials trials, Budget budget) {
    this.trials = trials;
    this.budget = budget;
  }

  /** A conflict among streams that each fit alone, if one can be proved. */
  Optional<Explanation.Conflict> find(List<StreamSpec> streams) {
    List<StreamSpec> core = byTolls(streams);
    Trials.Trial proof = trials.solve(core, budget.unitsLeft() / 2, budget);
    if (proof.answer() != Trials.Answer.CANNOT_FIT) {
      return Optional.empty();
    }
    boolean minimal = true;
    for (StreamSpec stream :
        core.stream().sorted(Comparator.comparingDouble(trials::load)).toList()) {
      List<StreamSpec> rest = core.stream().filter(other -> !other.equals(stream)).toList();
      Trials.Trial trial =
          budget.isOver()
              ? null
              : trials.solve(
                  rest, Math.max(LEAST_TRIAL_UNITS, budget.unitsLeft() / core.size()), budget);
      if (trial != null && trial.answer() == Trials.Answer.CANNOT_FIT) {
        core = rest;
        proof = trial;
      } else {
        minimal &= trial != null && trial.answer() == Trials.Answer.FITS;
      }
    }
    Rejection example = proof.schedule().rejected().get(0);
    String reason =
        "With "
            + example.id()
            + " left out: "
            + example.reason().replaceFirst(" (Proved impossible|Not found in time)[^.]*\\.$", "");
    return Optional.of(
        new Explanation.Conflict(core.stream().map(StreamSpec::id).toList(), reason, minimal));
  }

  /** The dearest streams, as few as already pay more in tolls than the slots can take. */
  private List<StreamSpec> byTolls(List<StreamSpec> streams) {
    Trials.Prices prices = trials.price(streams, budget);
    List<StreamSpec> dearestFirst =
        streams.stream()
            .sorted(Comparator.comparingDouble(stream -> -prices.toll(stream)))
            .toList();
    double paid = 0;
    for (int count = 1; count < streams.size(); count++) {
      paid += prices.toll(dearestFirst.get(count - 1));
      if (prices.bound().exceedsRevenue(paid)) {
        return byTolls(
            streams.stream().filter(Set.copyOf(dearestFirst.subList(0, count))::contains).toList());
      }
    }
    return streams;
  }
}
