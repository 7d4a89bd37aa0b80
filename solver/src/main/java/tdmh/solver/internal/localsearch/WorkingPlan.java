package tdmh.solver.internal.localsearch;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.ConflictModel;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.model.SolveTask;

/**
 * The plan that a search changes. Between moves it is free of conflicts, holds whole groups and
 * keeps the nodes' limits. It keeps its {@link Occupancy} and an index of its hops up to date.
 */
public final class WorkingPlan {
  private static final int BASE_PENALTY = 10;
  private static final int GREATEST_PENALTY = 3_000;
  private static final int REPETITIONS_COUNTED = 32;
  private static final double GROWTH_PER_EJECTION = 0.4;

  /** A stream's penalty is multiplied by the size of its group, up to this. */
  private static final int GROUP_SIZE_COUNTED = 2;

  /**
   * A stream that must use a node is this much less worth ejecting from it than one that passes.
   */
  private static final int FIXED_ENDPOINT_FACTOR = 8;

  /** The work counted for entering a hop and later removing it. */
  private static final long STEPS_PER_HOP = 600;

  /** One placed hop, as the index holds it. */
  private record Entry(Demand demand, int arc, int slot, int offset) {}

  private final Instance instance;
  private final ConflictModel conflicts;
  private final Plan plan;
  private final Occupancy occupancy;
  private final int[] penalties;
  private final int[] overloads;
  private final List<List<Entry>> entriesByRow = new ArrayList<>();

  private long steps;

  public WorkingPlan(SolveTask task) {
    instance = task.instance();
    conflicts = task.conflicts();
    plan = new Plan(task);
    occupancy = new Occupancy(task.instance());
    penalties = new int[task.demands().size()];
    overloads = new int[task.mesh().nodeCount()];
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
    Period period = demand.period();
    int inPeriod = slot % period.slots();
    return occupancy.isOpen(period, inPeriod)
        && occupancy.penalty(arc, period, inPeriod, offset) == 0;
  }

  /** Whether a hop is free at some offset. */
  public boolean isFree(Demand demand, int arc, int slot) {
    Period period = demand.period();
    int inPeriod = slot % period.slots();
    return occupancy.isOpen(period, inPeriod) && occupancy.leastPenalty(arc, period, inPeriod) == 0;
  }

  /** The penalty for ejecting a placed stream. */
  int penalty(Demand demand) {
    return penalties[demand.index()];
  }

  /** How often a group was ejected for this node's limits, since {@link #forgetOverloads}. */
  int overloads(int node) {
    return overloads[node];
  }

  void forgetOverloads() {
    for (int node : instance.limits().limitedNodes()) {
      overloads[node] = 0;
    }
  }

  /** Places a group that is not in the plan; nothing happens if there are no placements. */
  void place(DemandGroup group, List<Placement> placements, int ejections) {
    for (int member = 0; member < placements.size(); member++) {
      place(group.demands().get(member), placements.get(member), ejections);
    }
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
                    * Math.min(GROUP_SIZE_COUNTED, instance.groupOf(demand).demands().size())
                    * Math.min(REPETITIONS_COUNTED, demand.repetitions())
                    * (1 + GROWTH_PER_EJECTION * ejections));
    plan.set(demand, placement);
    steps += STEPS_PER_HOP * placement.hops();
    penalties[demand.index()] = penalty;
    for (ScheduledPath path : placement.paths()) {
      for (int hop = 0; hop < path.hops(); hop++) {
        int arc = path.arc(hop);
        occupancy.block(arc, path.slot(hop), path.offset(hop), demand.period(), penalty);
        Entry entry = new Entry(demand, arc, path.slot(hop), path.offset(hop));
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
        occupancy.block(
            arc, path.slot(hop), path.offset(hop), demand.period(), -penalties[demand.index()]);
        removeOne(entriesByRow.get(conflicts.senderRow(arc)), demand);
        removeOne(entriesByRow.get(conflicts.receiverRow(arc)), demand);
      }
    }
    return placement;
  }

  /** The placed groups that would collide with these placements of a group, each once. */
  List<DemandGroup> collidingGroups(DemandGroup group, List<Placement> placements) {
    List<DemandGroup> found = new ArrayList<>();
    Demand demand = group.first();
    for (Placement placement : placements) {
      for (ScheduledPath path : placement.paths()) {
        for (int hop = 0; hop < path.hops(); hop++) {
          if (!isFree(demand, path.arc(hop), path.slot(hop), path.offset(hop))) {
            Entry wanted = new Entry(demand, path.arc(hop), path.slot(hop), path.offset(hop));
            collect(conflicts.rowsBlockedByReceiver(wanted.arc), wanted, found);
            collect(conflicts.rowsBlockedBySender(wanted.arc), wanted, found);
          }
        }
      }
    }
    return found;
  }

  /**
   * Another group to eject from a node that a placed group has taken past its limits; null if there
   * is no such node. The choice is random, and leans to a low penalty for the room that it frees.
   */
  @Nullable DemandGroup groupOverLimit(DemandGroup placed, SplittableRandom random) {
    for (int node : instance.limits().limitedNodes()) {
      if (plan.spareCells(node, 1) >= 0) {
        continue;
      }
      overloads[node]++;
      DemandGroup best = null;
      double bestCost = Double.POSITIVE_INFINITY;
      for (int row : conflicts.rowsOf(node)) {
        for (Entry entry : entriesByRow.get(row)) {
          DemandGroup group = instance.groupOf(entry.demand);
          double cost = reliefCost(entry.demand, node, placed) * (1 + random.nextDouble());
          if (!group.equals(placed) && cost < bestCost) {
            best = group;
            bestCost = cost;
          }
        }
      }
      return Objects.requireNonNull(best, "A group exceeds a node's limits by itself.");
    }
    return null;
  }

  private double reliefCost(Demand demand, int node, DemandGroup placed) {
    boolean mustStay =
        demand.graphs().stream()
            .anyMatch(graph -> graph.isFixedEndpoint(node) || graph.hasFixedRoutes());
    return (double) penalty(demand)
        * (mustStay ? FIXED_ENDPOINT_FACTOR : 1)
        / Math.min(demand.repetitions(), placed.first().repetitions());
  }

  private void collect(int[] rows, Entry wanted, List<DemandGroup> found) {
    for (int row : rows) {
      for (Entry entry : entriesByRow.get(row)) {
        if ((entry.slot - wanted.slot)
                    % occupancy.commonSlots(wanted.demand.period(), entry.demand.period())
                == 0
            && (entry.offset == wanted.offset || conflicts.shareRadio(entry.arc, wanted.arc))
            && !found.contains(instance.groupOf(entry.demand))) {
          found.add(instance.groupOf(entry.demand));
        }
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
