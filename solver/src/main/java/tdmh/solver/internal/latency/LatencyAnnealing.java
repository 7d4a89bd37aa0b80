package tdmh.solver.internal.latency;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import tdmh.models.Objective;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.SolveTask;
import tdmh.solver.internal.overlap.PenaltyTable;

/**
 * Lowers the sum of latencies by annealing over plans in which streams may collide. At first many
 * groups may collide, so every stream becomes compact, however the slots were packed before. That
 * share then falls, by the {@link CoolingSchedule}.
 *
 * <p>One cooling may be run in several parts. It returns a valid plan with the same streams that is
 * no worse than its start, and proves nothing.
 */
public final class LatencyAnnealing {
  private static final long MAX_TABLE_SIZE = 8_000_000;
  private static final int STEPS_PER_GROUP = 150;

  private static final double TEMPERATURE_SLOTS = 0.45;

  /**
   * The chance in a sweep that a group without a collision moves, for each repetition. Those that
   * recur often decide what room the others have.
   */
  private static final double FREE_MOVE_CHANCE = 0.035;

  private static final Sweep POLISHING =
      new Sweep(0.15, CoolingSchedule.HOP_SLOTS, CoolingSchedule.MOST_COLLISION_SLOTS, 1);

  /** What a collision counts for when searches are compared. */
  private static final double COMPARED_COLLISION_SLOTS = 10;

  /** The settings of one turn for every group. Costs are in slots of latency. */
  private record Sweep(
      double temperatureSlots, double hopSlots, double collisionSlots, double freeMoveChance) {}

  private final Instance instance;
  private final SplittableRandom random;
  private final OverlappingPlan state;
  private final GroupMoves moves;
  private final CollisionWeights weights;
  private final List<PlacedGroup> groups;
  private final double[] repetitions;
  private final CoolingSchedule schedule;
  private double meanCostMs = Double.POSITIVE_INFINITY;
  private Plan best;

  public LatencyAnnealing(Plan start, double coolingUnits, SplittableRandom random) {
    this.random = random;
    best = start;
    instance = start.task().instance();
    state = new OverlappingPlan(start.task());
    moves = new GroupMoves(instance, state.table(), random);
    weights = new CollisionWeights(state, instance.groups().size());
    groups =
        instance.groups().stream()
            .filter(start::has)
            .map(group -> new PlacedGroup(group, CollisionWeights.PENALTY_PER_WEIGHT))
            .toList();
    repetitions = instance.periods().stream().mapToDouble(state::repetitions).toArray();
    schedule = new CoolingSchedule(coolingUnits, groups.size());
    moveTo(start);
  }

  /** It would move a running network's hops freely, and its table must stay small. */
  public static boolean appliesTo(SolveTask task) {
    return task.objective() == Objective.LATENCY
        && task.previous().isEmpty()
        && PenaltyTable.size(task.instance()) <= MAX_TABLE_SIZE;
  }

  /** Runs the cooling from {@code doneUnits} on, until the budget ends or a plan meets the goal. */
  public Plan cool(double doneUnits, Predicate<Plan> goal, Budget budget) {
    double endUnits = doneUnits + budget.unitsLeft();
    DoubleSummaryStatistics costsMs = new DoubleSummaryStatistics();
    while (goesOn(goal, budget)) {
      schedule.advance(endUnits - budget.unitsLeft(), state.collidingGroups());
      double tolerated = schedule.toleratedShare();
      double weightRate = schedule.weightRate();
      for (PlacedGroup group : groups) {
        weights.update(group, weightRate, tolerated);
      }
      sweep(
          new Sweep(
              TEMPERATURE_SLOTS, schedule.hopSlots(), schedule.collisionSlots(), FREE_MOVE_CHANCE),
          budget);
      costsMs.accept(
          (double) state.plan().latencySumMs()
              + COMPARED_COLLISION_SLOTS * instance.network().slotMs() * state.collisions());
    }
    meanCostMs = costsMs.getCount() == 0 ? meanCostMs : costsMs.getAverage();
    return best;
  }

  /**
   * How well the last part of the cooling went: the mean latency, with a cost for each collision.
   */
  public double meanCostMs() {
    return meanCostMs;
  }

  /** Whether the cooling is far on, and has long seen no plan without a collision. */
  public boolean isValidPlanOverdue() {
    return schedule.isValidPlanOverdue();
  }

  /** The plan as it is now, without enough of the colliding groups to make it valid. */
  public Plan withoutCollisions() {
    return state.withoutCollisions();
  }

  /** Continues from where another search of the same streams is now. */
  public void follow(LatencyAnnealing other) {
    moveTo(other.state.plan());
    groups.forEach(group -> weights.copy(group, other.weights));
    schedule.follow(other.schedule);
    meanCostMs = other.meanCostMs;
  }

  /** Improves a valid plan of the same streams by moves that cause no collision. */
  public Plan polish(Plan plan, Predicate<Plan> goal, Budget budget) {
    best = plan;
    moveTo(plan);
    groups.forEach(weights::prohibit);
    while (goesOn(goal, budget)) {
      sweep(POLISHING, budget);
    }
    return best;
  }

  private boolean goesOn(Predicate<Plan> goal, Budget budget) {
    return !groups.isEmpty() && !budget.isOver() && !goal.test(best);
  }

  private void moveTo(Plan plan) {
    for (PlacedGroup group : groups) {
      state.move(
          group,
          group.group.demands().stream()
              .map(demand -> Objects.requireNonNull(plan.get(demand)))
              .toList());
    }
  }

  private void sweep(Sweep sweep, Budget budget) {
    int slotMs = instance.network().slotMs();
    double perPenalty = slotMs * sweep.collisionSlots / CollisionWeights.PENALTY_PER_WEIGHT;
    budget.spend(STEPS_PER_GROUP * (long) groups.size());
    for (int turn = 0; turn < groups.size(); turn++) {
      PlacedGroup group = groups.get(random.nextInt(groups.size()));
      Period period = group.period();
      double recurs = repetitions[period.index()];
      if ((group.collides() || random.nextDouble() < sweep.freeMoveChance * recurs)
          && !budget.isOver()) {
        long before = state.steps() + moves.steps();
        move(
            group,
            new HopCosts(state.table(), period, sweep.hopSlots * slotMs * recurs, perPenalty),
            slotMs * sweep.temperatureSlots);
        budget.spend(state.steps() + moves.steps() - before);
      }
    }
  }

  private void move(PlacedGroup group, HopCosts costs, double temperatureMs) {
    List<Placement> now = group.placements;
    weights.showFor(group, 1);
    List<Placement> next = moves.next(group.group, now, costs, temperatureMs);
    weights.showFor(group, -1);
    if (!next.equals(now)) {
      state.moveWithinLimits(group, next);
      if (state.collisions() == 0 && state.plan().latencySumMs() < best.latencySumMs()) {
        best = state.plan().copy();
      }
    }
  }
}
