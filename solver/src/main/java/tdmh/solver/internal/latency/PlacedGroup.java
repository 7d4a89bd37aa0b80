package tdmh.solver.internal.latency;

import java.util.List;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.overlap.Occupant;

/**
 * A group in an {@link OverlappingPlan}: where it runs, and how hard the others try to avoid it.
 */
final class PlacedGroup extends Occupant<PlacedGroup> {
  final DemandGroup group;

  /** One for each of its streams. */
  List<Placement> placements = List.of();

  /** Those of all its placements. */
  List<ScheduledPath> paths = List.of();

  /** As the {@link PenaltyTable} holds it for each hop. */
  int penalty;

  PlacedGroup(DemandGroup group, int penalty) {
    super(group.first().period());
    this.group = group;
    this.penalty = penalty;
  }
}
