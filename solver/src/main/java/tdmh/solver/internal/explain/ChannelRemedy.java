package tdmh.solver.internal.explain;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tdmh.models.InputException;
import tdmh.models.Problem;
import tdmh.solver.internal.model.Budget;

/** Finds how many more channels make all streams fit, by bisection with one solve for each step. */
final class ChannelRemedy {
  private static final double TRIAL_UNITS = 1_000;

  /** First those that lie between or above Wi-Fi's channels 1, 6 and 11. */
  private static final List<Integer> PREFERRED =
      List.of(26, 25, 20, 15, 11, 12, 13, 14, 16, 17, 18, 19, 21, 22, 23, 24);

  private ChannelRemedy() {}

  static Optional<Diagnosis.Repair> find(FeasibilityOracle oracle, Problem problem, Budget budget) {
    Optional<Diagnosis.Repair> best = Optional.empty();
    int tooFew = problem.network().channels().size();
    int enough = PREFERRED.size() + 1;
    for (int count = PREFERRED.size();
        count > tooFew && !budget.isOver();
        count = (tooFew + enough) / 2) {
      Optional<Diagnosis.Repair> repair =
          withChannels(problem, count)
              .flatMap(
                  wider ->
                      oracle
                          .solve(wider, TRIAL_UNITS, budget)
                          .fit()
                          .map(schedule -> new Diagnosis.Repair(wider, schedule)));
      if (repair.isPresent()) {
        best = repair;
        enough = count;
      } else {
        tooFew = count;
      }
    }
    return best;
  }

  private static Optional<Problem> withChannels(Problem problem, int count) {
    List<Integer> channels =
        Stream.concat(problem.network().channels().stream(), PREFERRED.stream())
            .distinct()
            .limit(count)
            .toList();
    try {
      return Optional.of(
          problem.withNetwork(problem.network().toBuilder().channels(channels).build()));
    } catch (InputException networkCannotHop) {
      return Optional.empty();
    }
  }
}
