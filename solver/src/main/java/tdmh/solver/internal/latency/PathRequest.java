package tdmh.solver.internal.latency;

import java.util.List;
import java.util.SplittableRandom;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.overlap.PenaltyTable;

/**
 * Asks for a path in place of {@code old}, for one stream of a group.
 *
 * @param draft a placement for each stream of the group
 * @param member the stream's place in the group
 * @param kept the paths that the stream keeps
 */
record PathRequest(
    DemandGroup group,
    List<Placement> draft,
    int member,
    List<ScheduledPath> kept,
    ScheduledPath old) {
  Demand demand() {
    return group.demands().get(member);
  }

  int destination() {
    return demand().destinationOf(old);
  }

  /** The kept paths to the same destination. */
  List<ScheduledPath> siblings() {
    return demand().pathsTo(destination(), kept);
  }

  /** The kept paths to other destinations, whose frames the new one may share. */
  List<ScheduledPath> shareable() {
    return demand().isMulticast()
        ? kept.stream().filter(path -> demand().destinationOf(path) != destination()).toList()
        : List.of();
  }

  /**
   * The route that the new path must be apart from, if that is the last that can make a spatial
   * pair.
   */
  int[] drawPartner(Mesh mesh, SplittableRandom random) {
    List<ScheduledPath> siblings = siblings();
    return !demand().isSpatial()
            || siblings.size() < demand().copies() - 1
            || Placement.hasSpatialPair(siblings, mesh)
        ? new int[0]
        : siblings.get(random.nextInt(siblings.size())).arcs();
  }

  /** Closes the slots in which the new path would collide with its own group. */
  void markOwnHops(PenaltyTable table) {
    Period period = demand().period();
    for (ScheduledPath path : siblings()) {
      table.mark(path, period, PenaltyTable.CLOSED);
    }
    for (ScheduledPath path : shareable()) {
      table.mark(path, period, PenaltyTable.SHAREABLE);
    }
    for (int other = 0; other < draft.size(); other++) {
      if (other != member) {
        for (ScheduledPath path : draft.get(other).paths()) {
          table.mark(path, period, PenaltyTable.CLOSED);
        }
      }
    }
  }
}
