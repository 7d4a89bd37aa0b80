package tdmh.solver.internal.latency;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.model.SolveTask;
import tdmh.solver.internal.overlap.CollisionIndex;
import tdmh.solver.internal.overlap.PenaltyTable;

/** A plan in which hops of different groups may collide; it keeps every other rule. */
final class OverlappingPlan {
  private static final int REPETITIONS_COUNTED = 20;
  private static final double SEVERITY_EXPONENT = 0.4;

  private final Instance instance;
  private final Plan plan;
  private final PenaltyTable table;
  private final CollisionIndex<PlacedGroup> index;

  OverlappingPlan(SolveTask task) {
    instance = task.instance();
    plan = new Plan(task);
    table = new PenaltyTable(instance, this::severity);
    index = new CollisionIndex<>(instance, table, arc -> {});
  }

  /** How often a hop recurs in the longest period, counted up to a limit. */
  double repetitions(Period period) {
    double longest = instance.longestPeriodSlots();
    return Math.min(REPETITIONS_COUNTED, longest / period.slots());
  }

  /** Two hops that both recur often are hard to part, so their collision counts for more. */
  private double severity(Period one, Period other) {
    return StrictMath.pow(Math.min(repetitions(one), repetitions(other)), SEVERITY_EXPONENT);
  }

  /** The live plan, which is valid if there are no {@link #collisions}. */
  Plan plan() {
    return plan;
  }

  /** A valid copy of the plan, in which one group of each colliding pair is left out. */
  Plan withoutCollisions() {
    Plan valid = plan.copy();
    List<PlacedGroup> colliding = new ArrayList<>(index.colliding());
    // Those that recur least are the easiest to place again.
    colliding.sort(Comparator.comparingInt(placed -> -placed.period().slots()));
    for (PlacedGroup placed : colliding) {
      if (placed.rivals().stream().anyMatch(rival -> valid.has(rival.group))) {
        placed.group.demands().forEach(demand -> valid.set(demand, null));
      }
    }
    return valid;
  }

  PenaltyTable table() {
    return table;
  }

  long steps() {
    return index.steps() + table.steps();
  }

  /** The pairs of hops that collide. */
  int collisions() {
    return index.collisions();
  }

  int collidingGroups() {
    return index.colliding().size();
  }

  /** Adds to the penalty of a group's hops, for those of one period to see. */
  void addPenalty(PlacedGroup placed, int penalty, Period seenFrom) {
    for (ScheduledPath path : placed.paths) {
      table.block(path, placed.period(), penalty, seenFrom);
    }
  }

  void setPenalty(PlacedGroup placed, int penalty) {
    block(placed, -1);
    placed.penalty = penalty;
    block(placed, 1);
  }

  /** Moves a group, unless that takes a node past its limits. */
  void moveWithinLimits(PlacedGroup placed, List<Placement> moved) {
    List<Placement> before = placed.placements;
    move(placed, moved);
    for (int node : instance.limits().limitedNodes()) {
      if (plan.spareCells(node, 1) < 0) {
        move(placed, before);
        return;
      }
    }
  }

  void move(PlacedGroup placed, List<Placement> moved) {
    List<ScheduledPath> paths = new ArrayList<>();
    for (int member = 0; member < moved.size(); member++) {
      plan.set(placed.group.demands().get(member), moved.get(member));
      paths.addAll(moved.get(member).paths());
    }
    index.remove(placed, placed.paths);
    List<ScheduledPath> added = new ArrayList<>(paths);
    for (ScheduledPath path : placed.paths) {
      if (!added.remove(path)) {
        table.block(path, placed.period(), -placed.penalty);
      }
    }
    paths.forEach(path -> index.add(placed, path));
    added.forEach(path -> table.block(path, placed.period(), placed.penalty));
    placed.placements = moved;
    placed.paths = paths;
  }

  private void block(PlacedGroup placed, int sign) {
    for (ScheduledPath path : placed.paths) {
      table.block(path, placed.period(), sign * placed.penalty);
    }
  }
}
