package tdmh.solver.internal.localsearch;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.ConflictModel;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.model.SolveTask;

/**
 * The plan that a search changes. It is always free of conflicts, and keeps its {@link Occupancy}
 * and an index of its hops up to date.
 */
public final class WorkingPlan {
  private static final int BASE_PENALTY = 10;
  private static final int GREATEST_PENALTY = 3_000;
  private static final int REPETITIONS_COUNTED = 32;
  private static final double GROWTH_PER_EJECTION = 0.4;

  /** The work counted for entering a hop and later removing it. */
  private static final long STEPS_PER_HOP = 600;

  /** One placed hop, as the index holds it. */
  private record Entry(Demand demand, int slot) {}

  private final ConflictModel conflicts;
  private final Plan plan;
  private final Occupancy occupancy;
  private final int[] penalties;
  private final List<List<Entry>> entriesByRow = new ArrayList<>();

  private long steps;

  public WorkingPlan(SolveTask task) {
    conflicts = task.conflicts();
    plan = new Plan(task);
    occupancy = new Occupancy(task.instance());
    penalties = new int[task.demands().size()];
    for (int row = 0; row < conflicts.rowCount(); row++) {
      entriesByRow.add(new ArrayList<>());
    }
  }

  /** The live plan; copy it to keep it. */
  Plan plan() {
    return plan;
  }

  long steps() {
    return steps;
  }

  Occupancy occupancy() {
    return occupancy;
  }

  /** Whether a hop would collide with no placed stream. Node limits play no part. */
  public boolean isFree(Demand demand, int arc, int slot, int offset) {
    return occupancy.isFree(arc, demand.period(), slot);
  }

  /** Whether a hop is free at some offset. */
  public boolean isFree(Demand demand, int arc, int slot) {
    return occupancy.isFree(arc, demand.period(), slot);
  }

  /** Becomes the same as a plan without conflicts, touching only the streams that differ. */
  public void adopt(Plan other) {
    for (Demand demand : plan.task().demands()) {
      Placement wanted = other.get(demand);
      if (!Objects.equals(wanted, plan.get(demand))) {
        remove(demand);
        if (wanted != null) {
          place(demand, wanted, 0);
        }
      }
    }
  }

  /**
   * Places a stream that is not in the plan. Its ejection penalty is higher if its hops recur
   * often, since it is then hard to place again, and rises with each recent ejection.
   */
  void place(Demand demand, Placement placement, int ejections) {
    int penalty =
        (int)
            Math.min(
                GREATEST_PENALTY,
                BASE_PENALTY
                    * Math.min(REPETITIONS_COUNTED, demand.repetitions())
                    * (1 + GROWTH_PER_EJECTION * ejections));
    plan.set(demand, placement);
    steps += STEPS_PER_HOP * placement.hops();
    penalties[demand.index()] = penalty;
    for (ScheduledPath path : placement.paths()) {
      for (int hop = 0; hop < path.hops(); hop++) {
        int arc = path.arc(hop);
        occupancy.block(arc, path.slot(hop), demand.period(), penalty);
        Entry entry = new Entry(demand, path.slot(hop));
        entriesByRow.get(conflicts.senderRow(arc)).add(entry);
        entriesByRow.get(conflicts.receiverRow(arc)).add(entry);
      }
    }
  }

  /** Takes a stream out, and returns where it was. */
  @Nullable Placement remove(Demand demand) {
    Placement placement = plan.get(demand);
    if (placement == null) {
      return null;
    }
    plan.set(demand, null);
    for (ScheduledPath path : placement.paths()) {
      for (int hop = 0; hop < path.hops(); hop++) {
        int arc = path.arc(hop);
        occupancy.block(arc, path.slot(hop), demand.period(), -penalties[demand.index()]);
        removeOne(entriesByRow.get(conflicts.senderRow(arc)), demand);
        removeOne(entriesByRow.get(conflicts.receiverRow(arc)), demand);
      }
    }
    return placement;
  }

  /** The placed streams that would collide with this placement, each once. */
  List<Demand> collidingStreams(Demand demand, Placement placement) {
    List<Demand> found = new ArrayList<>();
    for (ScheduledPath path : placement.paths()) {
      for (int hop = 0; hop < path.hops(); hop++) {
        int arc = path.arc(hop);
        if (occupancy.isFree(arc, demand.period(), path.slot(hop))) {
          continue;
        }
        for (int row : conflicts.rowsBlockedByReceiver(arc)) {
          collect(row, demand.period(), path.slot(hop), found);
        }
        for (int row : conflicts.rowsBlockedBySender(arc)) {
          collect(row, demand.period(), path.slot(hop), found);
        }
      }
    }
    return found;
  }

  private void collect(int row, Period period, int slot, List<Demand> found) {
    for (Entry entry : entriesByRow.get(row)) {
      if ((entry.slot - slot) % occupancy.commonSlots(period, entry.demand.period()) == 0
          && !found.contains(entry.demand)) {
        found.add(entry.demand);
      }
    }
  }

  private static void removeOne(List<Entry> entries, Demand demand) {
    int at = entries.size() - 1;
    while (entries.get(at).demand.index() != demand.index()) {
      at--;
    }
    entries.set(at, entries.get(entries.size() - 1));
    entries.remove(entries.size() - 1);
  }
}
