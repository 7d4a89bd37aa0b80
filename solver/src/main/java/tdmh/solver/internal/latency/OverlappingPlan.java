package tdmh.solver.internal.latency;

import java.util.ArrayList;
import java.util.List;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.model.SolveTask;

/**
 * A plan in which hops of different groups may collide; it keeps every other rule. It counts each
 * group's collisions exactly, and enters each group in an {@link OverlapTable} with its weight.
 */
final class OverlappingPlan {
  private static final int STEPS_PER_ENTRY = 4;

  private record Entry(DemandGroup group, Period period, int arc, int slot, int offset) {}

  private final Instance instance;
  private final Plan plan;
  private final OverlapTable table;
  private final List<List<Placement>> placements = new ArrayList<>();
  private final int[] weights;
  private final List<List<DemandGroup>> rivals = new ArrayList<>();

  /** Periods are whole tiles, so only hops in the same slot of a tile can meet. */
  private final List<List<Entry>> entriesBySlotOfTile = new ArrayList<>();

  private int collidingPairs;
  private long steps;

  OverlappingPlan(SolveTask task) {
    instance = task.instance();
    plan = new Plan(task);
    table = new OverlapTable(instance);
    weights = new int[instance.groups().size()];
    instance.groups().forEach(group -> rivals.add(new ArrayList<>()));
    instance.groups().forEach(group -> placements.add(List.of()));
    for (int slot = 0; slot < instance.network().slotsPerTile(); slot++) {
      entriesBySlotOfTile.add(new ArrayList<>());
    }
  }

  /** The live plan, which is valid if there are no {@link #collidingPairs}. */
  Plan plan() {
    return plan;
  }

  OverlapTable table() {
    return table;
  }

  long steps() {
    return steps + table.steps();
  }

  int collidingPairs() {
    return collidingPairs;
  }

  boolean collides(DemandGroup group) {
    return !rivals(group).isEmpty();
  }

  /** The groups that this one collides with, once for each pair of hops. */
  List<DemandGroup> rivals(DemandGroup group) {
    return rivals.get(group.index());
  }

  /** One for each stream of the group, or none. */
  List<Placement> placements(DemandGroup group) {
    return placements.get(group.index());
  }

  int weight(DemandGroup group) {
    return weights[group.index()];
  }

  /** Hides the group from its own period's table while it looks for a place, or shows it again. */
  void setHidden(DemandGroup group, boolean hidden) {
    Period period = group.first().period();
    table.add(placements(group), period, hidden ? -weight(group) : weight(group), period);
  }

  void setWeight(DemandGroup group, int weight) {
    if (weight != weight(group)) {
      enter(group, weight - weight(group));
      weights[group.index()] = weight;
    }
  }

  /** Moves a group, unless that takes a node past its limits. */
  void moveWithinLimits(DemandGroup group, List<Placement> moved) {
    List<Placement> before = placements(group);
    move(group, moved);
    for (int node : instance.limits().limitedNodes()) {
      if (plan.spareCells(node, 1) < 0) {
        move(group, before);
        return;
      }
    }
  }

  /** Moves a group, or takes it out if there are no placements. */
  void move(DemandGroup group, List<Placement> moved) {
    enter(group, -weight(group));
    index(group, -1);
    placements.set(group.index(), moved);
    for (int member = 0; member < group.demands().size(); member++) {
      plan.set(group.demands().get(member), moved.isEmpty() ? null : moved.get(member));
    }
    index(group, 1);
    enter(group, weight(group));
  }

  private void enter(DemandGroup group, int weight) {
    for (Period seenFrom : instance.periods()) {
      table.add(placements(group), group.first().period(), weight, seenFrom);
    }
  }

  private void index(DemandGroup group, int sign) {
    for (Placement placement : placements(group)) {
      for (ScheduledPath path : placement.paths()) {
        for (int hop = 0; hop < path.hops(); hop++) {
          Entry entry =
              new Entry(
                  group, group.first().period(), path.arc(hop), path.slot(hop), path.offset(hop));
          List<Entry> entries = entriesBySlotOfTile.get(entry.slot % entriesBySlotOfTile.size());
          steps += STEPS_PER_ENTRY * (long) entries.size();
          if (sign > 0 || collides(group)) {
            count(entry, entries, sign);
          }
          if (sign > 0) {
            entries.add(entry);
          } else {
            entries.removeIf(other -> other.group.index() == group.index());
          }
        }
      }
    }
  }

  private void count(Entry entry, List<Entry> others, int sign) {
    for (Entry other : others) {
      if ((entry.slot - other.slot) % table.commonSlots(entry.period, other.period) == 0
          && other.group.index() != entry.group.index()
          && instance.conflicts().conflict(entry.arc, entry.offset, other.arc, other.offset)) {
        if (sign > 0) {
          rivals(entry.group).add(other.group);
          rivals(other.group).add(entry.group);
        } else {
          rivals(entry.group).remove(other.group);
          rivals(other.group).remove(entry.group);
        }
        collidingPairs += sign;
      }
    }
  }
}
