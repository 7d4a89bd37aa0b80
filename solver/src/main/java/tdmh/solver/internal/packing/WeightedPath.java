package tdmh.solver.internal.packing;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.ScheduledPath;

/** One copy of a stream in a {@link CollidingPlan}: where it runs, and whom it collides with. */
final class WeightedPath {
  final Demand demand;

  /** An entry for each pair of hops that collide. */
  final List<WeightedPath> rivals = new ArrayList<>();

  /** Null while the copy is out of the plan. */
  @Nullable ScheduledPath path;

  /** How hard other paths try to avoid this one; at least 1. */
  double weight = 1;

  /** The weight as the {@link PenaltyTable} holds it. */
  int enteredPenalty;

  WeightedPath(Demand demand) {
    this.demand = demand;
  }

  boolean isPlaced() {
    return path != null;
  }

  ScheduledPath placed() {
    return Objects.requireNonNull(path);
  }
}
