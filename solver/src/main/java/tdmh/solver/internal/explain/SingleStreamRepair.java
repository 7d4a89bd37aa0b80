package tdmh.solver.internal.explain;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import tdmh.models.Redundancy;
import tdmh.models.Rejection;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.solver.internal.model.Budget;

/** Changes a stream that does not fit even alone, a step at a time, until it does. */
final class SingleStreamRepair {
  private static final int MAX_STEPS = 40;

  /** A deadline grows slot by slot this often, and then becomes the period. */
  private static final int DEADLINE_STEPS = 16;

  private static final int DELIVERY_DECIMALS = 4;
  private static final double TRIAL_UNITS = 1_000;

  private final FeasibilityOracle oracle;
  private final Budget budget;

  SingleStreamRepair(FeasibilityOracle oracle, Budget budget) {
    this.oracle = oracle;
    this.budget = budget;
  }

  /** The changed stream; none if only removing it helps. */
  Optional<StreamSpec> repair(StreamSpec stream) {
    Optional<StreamSpec> candidate = Optional.of(stream);
    for (int step = 0; step < MAX_STEPS && candidate.isPresent(); step++) {
      FeasibilityOracle.Trial trial = oracle.solve(List.of(candidate.get()), TRIAL_UNITS, budget);
      if (trial.answer() == FeasibilityOracle.Answer.FITS) {
        return candidate;
      }
      candidate = relaxed(candidate.get(), trial.schedule().rejected().get(0).cause(), step);
    }
    return Optional.empty();
  }

  private Optional<StreamSpec> relaxed(StreamSpec stream, Rejection.Cause cause, int step) {
    return switch (cause) {
      case NO_ROUTE -> Optional.empty();
      case NO_DISJOINT_ROUTES ->
          Optional.of(
              stream.withRedundancy(
                  stream.redundancy().copies() == 2 ? Redundancy.DOUBLE : Redundancy.TRIPLE));
      case DELIVERY -> Optional.of(withReachableDelivery(stream));
      default -> withMoreTime(stream, step);
    };
  }

  /** One more copy while there can be one, and then a lower target. */
  private StreamSpec withReachableDelivery(StreamSpec stream) {
    Redundancy more =
        switch (stream.redundancy()) {
          case NONE -> Redundancy.DOUBLE;
          case DOUBLE, TRIPLE -> Redundancy.TRIPLE;
          default -> Redundancy.TRIPLE_SPATIAL;
        };
    if (more != stream.redundancy()) {
      return stream.withRedundancy(more);
    }
    List<ScheduledStream> lenient =
        oracle.solve(List.of(stream.withMinDelivery(0)), TRIAL_UNITS, budget).schedule().streams();
    BigDecimal reached =
        lenient.isEmpty()
            ? BigDecimal.ZERO
            : lenient.get(0).deliveryProbability(oracle.problem().topology());
    return stream.withMinDelivery(
        reached.setScale(DELIVERY_DECIMALS, RoundingMode.DOWN).doubleValue());
  }

  private Optional<StreamSpec> withMoreTime(StreamSpec stream, int step) {
    if (stream.deadlineMs() == stream.periodMs()) {
      return StreamRelaxation.LONGER_PERIOD.apply(stream, oracle.problem());
    }
    long next =
        Math.max(
            oracle.leastLatencyMs(stream),
            stream.deadlineMs() + (long) oracle.problem().network().slotMs());
    return Optional.of(
        stream.withDeadlineMs(
            step < DEADLINE_STEPS ? (int) Math.min(next, stream.periodMs()) : stream.periodMs()));
  }
}
