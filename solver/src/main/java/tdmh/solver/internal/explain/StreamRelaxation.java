package tdmh.solver.internal.explain;

import java.util.Optional;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.StreamSpec;
import tdmh.support.Arithmetic;
import tdmh.support.Limits;

/** The ways in which a stream can be changed, one step at a time, to need less capacity. */
enum StreamRelaxation {
  LONGER_PERIOD,
  LESS_REDUNDANCY;

  /** The group with each stream one step easier that can be, if any can. */
  Optional<StreamGroup> apply(StreamGroup group, Problem problem) {
    return Optional.of(group.map(stream -> apply(stream, problem).orElse(stream)))
        .filter(easier -> !easier.equals(group));
  }

  /** The stream one step easier, if this kind of step is open to it. */
  Optional<StreamSpec> apply(StreamSpec stream, Problem problem) {
    if (this == LONGER_PERIOD) {
      long doubledMs = 2L * stream.periodMs();
      long tiles =
          Arithmetic.lcm(problem.dataSuperframeTiles(), doubledMs / problem.network().tileMs());
      return tiles <= Limits.MAX_DATA_SUPERFRAME_TILES && doubledMs <= Integer.MAX_VALUE
          ? Optional.of(stream.withPeriodMs((int) doubledMs))
          : Optional.empty();
    }
    Redundancy less =
        switch (stream.redundancy()) {
          case TRIPLE -> Redundancy.DOUBLE;
          case TRIPLE_SPATIAL -> Redundancy.DOUBLE_SPATIAL;
          default -> Redundancy.NONE;
        };
    // The copies of a stream with a delivery target are there to meet it.
    return less == stream.redundancy() || stream.minDelivery() > 0
        ? Optional.empty()
        : Optional.of(stream.withRedundancy(less));
  }
}
