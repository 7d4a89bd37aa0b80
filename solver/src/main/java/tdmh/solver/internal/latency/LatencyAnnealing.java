package tdmh.solver.internal.latency;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import tdmh.models.Objective;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.SolveTask;

/**
 * Lowers the sum of latencies by annealing over plans in which streams may collide. At first many
 * groups may collide, so every stream becomes compact, however the slots were packed before. That
 * share then falls, and the cost of a collision and the {@link CollisionWeights} follow it up and
 * down. So the search does not freeze in the first valid plan, but stays near the border of the
 * valid ones.
 *
 * <p>One cooling may be run in several parts. It returns a valid plan with the same streams that is
 * no worse than its start, and proves nothing.
 */
public final class LatencyAnnealing {
  private static final long MAX_TABLE_SIZE = 8_000_000;
  private static final int STEPS_PER_GROUP = 150;

  private static final double TEMPERATURE_SLOTS = 0.45;
  private static final double HOP_SLOTS = 0.1;

  /** The share of the groups that may collide at first, and their number at the end. */
  private static final double FIRST_COLLIDING_SHARE = 0.15;

  private static final double LAST_COLLIDING_GROUPS = 1.3;

  /** Past this share of the cooling, fewer may collide until a valid plan is found. */
  private static final double LATE = 0.6;

  private static final double LATE_TOLERANCE = 0.25;

  private static final double FIRST_COLLISION_SLOTS = 1.3;
  private static final double LEAST_COLLISION_SLOTS = 0.2;
  private static final double MOST_COLLISION_SLOTS = 10;

  /** The most that the cost of a collision changes in a sweep, as a share of it. */
  private static final double COLLISION_COST_RATE = 0.005;

  /** The weights change this much in a cooling, so that a long one changes them slowly. */
  private static final double WEIGHT_RATE_UNITS = 13;

  private static final double FASTEST_WEIGHT_RATE = 0.2;

  /**
   * The chance in a sweep that a group without a collision moves, for each repetition. Those that
   * recur often decide what room the others have.
   */
  private static final double FREE_MOVE_CHANCE = 0.035;

  private static final double POLISHING_TEMPERATURE_SLOTS = 0.15;
  private static final double PROHIBITIVE_SLOTS = 1_000;

  /** What a collision counts for when searches are compared. */
  private static final double COMPARED_COLLISION_SLOTS = 10;

  private final Instance instance;
  private final SplittableRandom random;
  private final OverlappingPlan state;
  private final GroupMoves moves;
  private final CollisionWeights weights;
  private final List<DemandGroup> groups;
  private final double[] repetitions;
  private final double coolingUnits;
  private double collisionSlots = FIRST_COLLISION_SLOTS;
  private boolean hasBeenValid;
  private double meanCostMs = Double.POSITIVE_INFINITY;
  private Plan best;

  public LatencyAnnealing(Plan start, double coolingUnits, SplittableRandom random) {
    this.coolingUnits = coolingUnits;
    this.random = random;
    best = start;
    instance = start.task().instance();
    state = new OverlappingPlan(start.task());
    moves = new GroupMoves(instance, random);
    weights = new CollisionWeights(state, instance.groups().size());
    groups = instance.groups().stream().filter(start::has).toList();
    repetitions =
        instance.periods().stream()
            .mapToDouble(period -> OverlapTable.repetitions(period, instance.periods()))
            .toArray();
    groups.forEach(group -> state.setWeight(group, CollisionWeights.BASE));
    moveTo(start);
  }

  /** It would move a running network's hops freely, and its table must stay small. */
  public static boolean appliesTo(SolveTask task) {
    return task.objective() == Objective.LATENCY
        && task.previous().isEmpty()
        && OverlapTable.size(task.instance()) <= MAX_TABLE_SIZE;
  }

  /** Runs the cooling from {@code doneUnits} on, until the budget ends or a plan meets the goal. */
  public Plan cool(double doneUnits, Predicate<Plan> goal, Budget budget) {
    double endUnits = doneUnits + budget.unitsLeft();
    double weightRate = Math.min(FASTEST_WEIGHT_RATE, WEIGHT_RATE_UNITS / coolingUnits);
    DoubleSummaryStatistics costsMs = new DoubleSummaryStatistics();
    while (goesOn(goal, budget)) {
      double tolerated = toleratedShare((endUnits - budget.unitsLeft()) / coolingUnits);
      double colliding = 0;
      for (DemandGroup group : groups) {
        weights.update(group, weightRate, tolerated);
        colliding += state.collides(group) ? 1.0 / groups.size() : 0;
      }
      collisionSlots *= 1 + COLLISION_COST_RATE * (colliding - tolerated) / (colliding + tolerated);
      collisionSlots =
          Math.max(LEAST_COLLISION_SLOTS, Math.min(MOST_COLLISION_SLOTS, collisionSlots));
      sweep(TEMPERATURE_SLOTS, collisionSlots, FREE_MOVE_CHANCE, budget);
      hasBeenValid |= state.collidingPairs() == 0;
      costsMs.accept(
          (double) state.plan().latencySumMs()
              + COMPARED_COLLISION_SLOTS * instance.network().slotMs() * state.collidingPairs());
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

  /** Continues from where another search of the same streams is now. */
  public void follow(LatencyAnnealing other) {
    moveTo(other.state.plan());
    groups.forEach(group -> weights.copy(group, other.weights));
    collisionSlots = other.collisionSlots;
    hasBeenValid = other.hasBeenValid;
    meanCostMs = other.meanCostMs;
  }

  /** Improves a valid plan of the same streams by moves that cause no collision. */
  public Plan polish(Plan plan, Predicate<Plan> goal, Budget budget) {
    best = plan;
    moveTo(plan);
    while (goesOn(goal, budget)) {
      sweep(POLISHING_TEMPERATURE_SLOTS, PROHIBITIVE_SLOTS, 1, budget);
    }
    return best;
  }

  private boolean goesOn(Predicate<Plan> goal, Budget budget) {
    return !groups.isEmpty() && !budget.isOver() && !goal.test(best);
  }

  private double toleratedShare(double progress) {
    double last = Math.min(FIRST_COLLIDING_SHARE, LAST_COLLIDING_GROUPS / groups.size());
    double share =
        FIRST_COLLIDING_SHARE * StrictMath.pow(last / FIRST_COLLIDING_SHARE, Math.min(1, progress));
    return progress > LATE && !hasBeenValid ? LATE_TOLERANCE * share : share;
  }

  private void moveTo(Plan plan) {
    for (DemandGroup group : groups) {
      state.move(
          group,
          group.demands().stream()
              .map(demand -> Objects.requireNonNull(plan.get(demand)))
              .toList());
    }
  }

  private void sweep(
      double temperatureSlots, double slotsPerCollision, double freeMoveChance, Budget budget) {
    int slotMs = instance.network().slotMs();
    double perWeight = slotMs * slotsPerCollision / CollisionWeights.BASE / OverlapTable.UNIT;
    budget.spend(STEPS_PER_GROUP * (long) groups.size());
    for (int turn = 0; turn < groups.size(); turn++) {
      DemandGroup group = groups.get(random.nextInt(groups.size()));
      Period period = group.first().period();
      double recurs = repetitions[period.index()];
      if ((state.collides(group) || random.nextDouble() < freeMoveChance * recurs)
          && !budget.isOver()) {
        long before = state.steps() + moves.steps();
        move(
            group,
            new HopCosts(state.table(), period, HOP_SLOTS * slotMs * recurs, perWeight),
            slotMs * temperatureSlots);
        budget.spend(state.steps() + moves.steps() - before);
      }
    }
  }

  private void move(DemandGroup group, HopCosts costs, double temperatureMs) {
    List<Placement> now = state.placements(group);
    state.setHidden(group, true);
    weights.addPairs(group, 1);
    List<Placement> next = moves.next(group, now, costs, temperatureMs);
    weights.addPairs(group, -1);
    state.setHidden(group, false);
    if (!next.equals(now)) {
      state.moveWithinLimits(group, next);
      if (state.collidingPairs() == 0 && state.plan().latencySumMs() < best.latencySumMs()) {
        best = state.plan().copy();
      }
    }
  }
}
