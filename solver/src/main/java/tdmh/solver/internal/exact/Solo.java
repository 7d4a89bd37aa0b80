package tdmh.solver.internal.exact;

import java.util.List;
import java.util.Optional;
import tdmh.models.Objective;
import tdmh.solver.internal.core.Budget;
import tdmh.solver.internal.core.Demand;
import tdmh.solver.internal.core.Instance;
import tdmh.solver.internal.core.Placement;
import tdmh.solver.internal.core.Plan;
import tdmh.solver.internal.core.Task;

/** What one stream can do with the network to itself, by the exact model. */
public final class Solo {
  private static final long MAX_BOOLEANS = 150_000;

  /**
   * What was learnt.
   *
   * @param placement a place for the stream, if one was found
   * @param leastLatencyMs no placement has a lower latency; above the limit if there is none
   */
  public record Finding(Optional<Placement> placement, long leastLatencyMs) {}

  private Solo() {}

  /** Looks for a placement with a latency of at most {@code limitMs}: any, or the quickest. */
  public static Finding search(
      Instance instance, Demand demand, int limitMs, Objective objective, Budget budget) {
    Instance alone = instance.withStreams(List.of(demand.spec().withDeadlineMs(limitMs)));
    Demand only = alone.demands().get(0);
    // Open slots repeat, so a stream that fits anywhere fits with its start in the first pattern.
    Scope scope =
        Scope.firstSlots(
            alone.mesh(), alone.lastSlotInTime(only, only.period().patternSlots() - 1) + 1);
    if (budget.isOver() || !scope.fits(alone.mesh(), alone.demands(), MAX_BOOLEANS)) {
      return new Finding(Optional.empty(), 0);
    }
    ExactModel.Outcome outcome =
        new ExactModel(new Plan(Task.fromScratch(alone, objective)), alone.demands(), scope)
            .solve(budget, 1, 0);
    Optional<Placement> found = Optional.ofNullable(outcome.plan().get(only));
    return new Finding(
        found,
        outcome.weightBound() == 0
            ? limitMs + 1L
            : found.isPresent() ? outcome.objectiveBoundMs() : 0);
  }
}
