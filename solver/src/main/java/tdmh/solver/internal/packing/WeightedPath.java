package tdmh.solver.internal.packing;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.overlap.Occupant;

/** One copy of a stream in a {@link CollidingPlan}: where it runs, and whom it collides with. */
final class WeightedPath extends Occupant<WeightedPath> {
  final Demand demand;

  /** Null while the copy is out of the plan. */
  @Nullable ScheduledPath path;

  /** How hard other paths try to avoid this one; at least 1. */
  double weight = 1;

  /** The weight as the {@link PenaltyTable} holds it. */
  int enteredPenalty;

  WeightedPath(Demand demand) {
    super(demand.period());
    this.demand = demand;
  }

  boolean isPlaced() {
    return path != null;
  }

  ScheduledPath placed() {
    return Objects.requireNonNull(path);
  }
}
