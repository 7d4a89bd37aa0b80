package tdmh.solver.internal.explain;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.Rejection;
import tdmh.models.StreamSpec;
import tdmh.solver.internal.model.Budget;

/**
 * Changes a group of streams that does not fit even alone, a step at a time, until it does: first
 * each stream, then their common period, and last the chain deadlines and node limits.
 */
final class SingleGroupRepair {
  private static final int MAX_STEPS = 40;

  /** A deadline grows slot by slot this often, and then becomes the period. */
  private static final int DEADLINE_STEPS = 16;

  private static final int DELIVERY_DECIMALS = 4;
  private static final double TRIAL_UNITS = 1_000;

  /** One undecided trial must leave budget for the steps after it. */
  private static final double TRIAL_SHARE = 0.3;

  private final FeasibilityOracle oracle;
  private final Budget budget;
  private final Problem problem;
  private final Problem unlimited;

  SingleGroupRepair(FeasibilityOracle oracle, Problem problem, Budget budget) {
    this.oracle = oracle;
    this.problem = problem;
    this.budget = budget;
    unlimited = LimitRelaxation.lifted(problem);
  }

  /** The changed problem; it lacks the group if only removing that helps. */
  Problem repair(StreamGroup group) {
    return withEachStreamRepaired(group)
        .flatMap(this::withRoomForAll)
        .flatMap(this::withLimitsRaised)
        .orElseGet(() -> problem.retainStreams(stream -> !group.streams().contains(stream)));
  }

  private Optional<StreamGroup> withEachStreamRepaired(StreamGroup group) {
    List<StreamSpec> repaired =
        group.streams().stream().flatMap(stream -> repair(stream).stream()).toList();
    int periodMs = repaired.stream().mapToInt(StreamSpec::periodMs).max().orElse(0);
    return repaired.size() < group.streams().size()
        ? Optional.empty()
        : Optional.of(new StreamGroup(repaired).map(stream -> stream.withPeriodMs(periodMs)));
  }

  private Optional<StreamGroup> withRoomForAll(StreamGroup group) {
    Optional<StreamGroup> candidate = Optional.of(group);
    while (group.streams().size() > 1
        && candidate.isPresent()
        && oracle.solve(candidate.get().alone(unlimited), TRIAL_UNITS, budget).fit().isEmpty()) {
      candidate =
          budget.isOver()
              ? Optional.empty()
              : StreamRelaxation.LONGER_PERIOD.apply(candidate.get(), problem);
    }
    return candidate;
  }

  private Optional<Problem> withLimitsRaised(StreamGroup group) {
    Problem changed = group.replacedIn(problem);
    return unlimited.equals(problem)
        ? Optional.of(changed)
        : LimitRelaxation.find(oracle, group.alone(problem), budget)
            .map(repair -> LimitRelaxation.withLimitsOf(repair.problem(), changed))
            .or(() -> Optional.of(changed));
  }

  private Optional<StreamSpec> repair(StreamSpec stream) {
    Optional<StreamSpec> candidate = Optional.of(stream);
    for (int step = 0; step < MAX_STEPS && candidate.isPresent(); step++) {
      Budget share = budget.share(TRIAL_SHARE);
      FeasibilityOracle.Trial trial = oracle.solve(alone(candidate.get()), TRIAL_UNITS, share);
      budget.charge(share);
      if (trial.answer() == FeasibilityOracle.Answer.FITS) {
        return candidate;
      }
      boolean targetIsBorderline =
          trial.answer() == FeasibilityOracle.Answer.UNDECIDED
              && candidate.get().minDelivery() > 0
              && candidate.get().minDelivery() < stream.minDelivery();
      candidate =
          targetIsBorderline
              ? Optional.of(withTwiceTheLoss(candidate.get()))
              : relaxed(candidate.get(), trial.schedule().rejected().get(0).cause(), step);
    }
    return Optional.empty();
  }

  /** A target that one schedule just reached may be too close for the search to reach again. */
  private static StreamSpec withTwiceTheLoss(StreamSpec stream) {
    BigDecimal target = BigDecimal.valueOf(stream.minDelivery());
    BigDecimal lower = target.subtract(BigDecimal.ONE.subtract(target));
    return lower.signum() > 0 || stream.redundancy() != Redundancy.AUTO
        ? stream.withMinDelivery(Math.max(0, lower.doubleValue()))
        : stream.withRedundancy(Redundancy.TRIPLE).withMinDelivery(0);
  }

  private Optional<StreamSpec> relaxed(StreamSpec stream, Rejection.Cause cause, int step) {
    return switch (cause) {
      case NO_ROUTE ->
          stream.routes().isEmpty() ? Optional.empty() : Optional.of(stream.withRoutes(List.of()));
      case NO_DISJOINT_ROUTES ->
          Optional.of(
              stream.withRedundancy(
                  stream.redundancy().copies() == 2 ? Redundancy.DOUBLE : Redundancy.TRIPLE));
      case DELIVERY ->
          stream.redundancy() == Redundancy.AUTO && stream.deadlineMs() < stream.periodMs()
              ? withMoreTime(stream, step)
              : Optional.of(withReachableDelivery(stream));
      default -> withMoreTime(stream, step);
    };
  }

  /** One more copy while there can be one, and then a lower target. */
  private StreamSpec withReachableDelivery(StreamSpec stream) {
    Redundancy more =
        switch (stream.redundancy()) {
          case NONE -> Redundancy.DOUBLE;
          case DOUBLE, TRIPLE, AUTO -> Redundancy.TRIPLE;
          case DOUBLE_SPATIAL, TRIPLE_SPATIAL -> Redundancy.TRIPLE_SPATIAL;
        };
    if (more.copies() > stream.redundancy().maxCopies()) {
      return stream.withRedundancy(more);
    }
    Problem lenient = alone(stream.withRedundancy(more).withMinDelivery(0));
    BigDecimal reached =
        oracle
            .solve(lenient, TRIAL_UNITS, budget)
            .fit()
            .map(schedule -> schedule.streams().get(0).deliveryProbability(lenient))
            .orElse(BigDecimal.ZERO)
            .setScale(DELIVERY_DECIMALS, RoundingMode.DOWN);
    return (reached.signum() > 0 ? stream : stream.withRedundancy(more))
        .withMinDelivery(reached.doubleValue());
  }

  private Optional<StreamSpec> withMoreTime(StreamSpec stream, int step) {
    if (stream.deadlineMs() == stream.periodMs()) {
      return StreamRelaxation.LONGER_PERIOD.apply(stream, problem);
    }
    long next =
        Math.max(
            oracle.leastLatencyMs(alone(stream)),
            stream.deadlineMs() + (long) problem.network().slotMs());
    return Optional.of(
        stream.withDeadlineMs(
            step < DEADLINE_STEPS ? (int) Math.min(next, stream.periodMs()) : stream.periodMs()));
  }

  private Problem alone(StreamSpec stream) {
    return new StreamGroup(List.of(stream)).alone(unlimited);
  }
}
