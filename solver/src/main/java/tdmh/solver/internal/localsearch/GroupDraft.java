package tdmh.solver.internal.localsearch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandChain;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.ScheduledPath;

/** The placements found so far for the streams of a group that is not in the plan. */
final class GroupDraft {
  private final DemandGroup group;
  private final WorkingPlan workingPlan;
  private final ChainTiming timing;
  private final Map<Demand, Placement> placements = new HashMap<>();
  private final List<ScheduledPath> paths = new ArrayList<>();
  private int[] limitedCells = {};

  GroupDraft(DemandGroup group, WorkingPlan workingPlan, ChainTiming timing) {
    this.group = group;
    this.workingPlan = workingPlan;
    this.timing = timing;
  }

  @Nullable Placement get(Demand demand) {
    return placements.get(demand);
  }

  boolean has(Demand demand) {
    return placements.containsKey(demand);
  }

  boolean isComplete() {
    return placements.size() == group.demands().size();
  }

  /** A placement for each stream of a complete draft, in the group's order. */
  List<Placement> placements() {
    return group.demands().stream().map(demand -> Objects.requireNonNull(get(demand))).toList();
  }

  /** How one more stream may be placed; null if one of its chains is late already. */
  @Nullable Insertion insertion(Demand demand, boolean forcing) {
    TimeWindow window = timing.window(demand, this::get);
    return window == null
        ? null
        : new Insertion(workingPlan, demand, window, forcing, paths, limitedCells);
  }

  /** As {@link #insertion}, in free slots at any time. */
  Insertion insertionAnywhere(Demand demand) {
    TimeWindow window = TimeWindow.anywhere(demand.spec().deadlineMs());
    return new Insertion(workingPlan, demand, window, false, paths, limitedCells);
  }

  /** Adds the placement of an insertion, unless there is none or it makes a chain late. */
  boolean add(Insertion insertion, @Nullable Placement placement) {
    Demand demand = insertion.demand();
    if (placement == null
        || timing.slackMs(demand, other -> other.equals(demand) ? placement : get(other)) < 0) {
      return false;
    }
    placements.put(demand, placement);
    paths.addAll(placement.paths());
    int[] more = insertion.limitedCells(placement.paths());
    limitedCells = Arrays.copyOf(limitedCells, limitedCells.length + more.length);
    System.arraycopy(more, 0, limitedCells, limitedCells.length - more.length, more.length);
    return true;
  }

  /**
   * The stream to place next: a neighbour in a chain of one that is placed, or else {@code first}.
   */
  Demand next(Demand first) {
    for (DemandChain chain : group.chains()) {
      for (int at = 1; at < chain.demands().size(); at++) {
        Demand before = chain.demands().get(at - 1);
        Demand after = chain.demands().get(at);
        if (has(before) != has(after)) {
          return has(before) ? after : before;
        }
      }
    }
    return first;
  }
}
