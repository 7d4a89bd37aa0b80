package tdmh.solver.internal.latency;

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
 * Lowers the sum of latencies by simulated annealing over plans in which streams may collide. At
 * first a collision costs only a few slots of latency, so every stream becomes compact, however the
 * slots were packed before. The cost then rises, and {@link CollisionWeights} grow, until no
 * collision is left.
 *
 * <p>It cools once, over the whole budget. It returns a valid plan with the same streams that is no
 * worse than its start, and proves nothing.
 */
public final class LatencyAnnealing {
  private static final long MAX_TABLE_SIZE = 8_000_000;
  private static final int STEPS_PER_GROUP = 100;

  /** A value that changes geometrically from the start of the run to its end. */
  private record Ramp(double first, double last) {
    double at(double progress) {
      return first * StrictMath.pow(last / first, Math.min(1, progress));
    }
  }

  private static final Ramp TEMPERATURE_SLOTS = new Ramp(1, 0.2);
  private static final Ramp COLLISION_SLOTS = new Ramp(2.5, 6);
  private static final Ramp PAIR_DECAY = new Ramp(0.05, 0.01);
  private static final double HOP_SLOTS = 0.5;

  /** The share of the groups that may collide at first, and their number at the end. */
  private static final double FIRST_COLLIDING_SHARE = 0.3;

  private static final double LAST_COLLIDING_GROUPS = 0.5;

  /** The weights change this much in a run, so that a long run changes them slowly. */
  private static final double WEIGHT_RATE_UNITS = 12;

  private static final double FASTEST_WEIGHT_RATE = 0.2;

  /** Past this share of the run the weights grow ever faster while collisions last. */
  private static final double LATE = 0.7;

  private static final double LATE_RATE_GROWTH = 1.02;
  private static final double FREE_GROUP_MOVE_CHANCE = 0.3;

  private final Instance instance;
  private final SplittableRandom random;
  private final OverlappingPlan state;
  private final GroupMoves moves;
  private final CollisionWeights weights;
  private final List<DemandGroup> groups;
  private final double[] hopCostsMs;
  private Plan best;

  public LatencyAnnealing(Plan start, SplittableRandom random) {
    this.random = random;
    best = start;
    instance = start.task().instance();
    state = new OverlappingPlan(start.task());
    moves = new GroupMoves(instance, random);
    weights = new CollisionWeights(state, instance.groups().size());
    groups = instance.groups().stream().filter(start::has).toList();
    hopCostsMs =
        instance.periods().stream()
            .mapToDouble(
                period ->
                    HOP_SLOTS
                        * instance.network().slotMs()
                        * OverlapTable.repetitions(period, instance.periods()))
            .toArray();
    for (DemandGroup group : groups) {
      state.setWeight(group, CollisionWeights.BASE);
      state.move(
          group,
          group.demands().stream()
              .map(demand -> Objects.requireNonNull(start.get(demand)))
              .toList());
    }
  }

  /** It would move a running network's hops freely, and its table must stay small. */
  public static boolean appliesTo(SolveTask task) {
    return task.objective() == Objective.LATENCY
        && task.previous().isEmpty()
        && OverlapTable.size(task.instance()) <= MAX_TABLE_SIZE;
  }

  /** Runs until the budget ends or a plan meets the goal. */
  public Plan run(Predicate<Plan> goal, Budget budget) {
    double units = budget.unitsLeft();
    double rate = Math.min(FASTEST_WEIGHT_RATE, WEIGHT_RATE_UNITS / units);
    Ramp colliding =
        new Ramp(
            FIRST_COLLIDING_SHARE,
            Math.min(FIRST_COLLIDING_SHARE, LAST_COLLIDING_GROUPS / groups.size()));
    while (!groups.isEmpty() && !budget.isOver() && !goal.test(best)) {
      double progress = 1 - budget.unitsLeft() / units;
      if (progress > LATE && state.collidingPairs() > 0) {
        rate = Math.min(FASTEST_WEIGHT_RATE, rate * LATE_RATE_GROWTH);
      }
      double tolerated = colliding.at(progress);
      double pairDecay = PAIR_DECAY.at(progress);
      for (DemandGroup group : groups) {
        weights.update(group, rate, tolerated, pairDecay);
      }
      budget.spend(STEPS_PER_GROUP * (long) groups.size());
      sweep(progress, budget);
    }
    return best;
  }

  private void sweep(double progress, Budget budget) {
    int slotMs = instance.network().slotMs();
    double temperatureMs = slotMs * TEMPERATURE_SLOTS.at(progress);
    double perWeight =
        slotMs * COLLISION_SLOTS.at(progress) / CollisionWeights.BASE / OverlapTable.UNIT;
    for (int turn = 0; turn < groups.size() && !budget.isOver(); turn++) {
      DemandGroup group = groups.get(random.nextInt(groups.size()));
      if (state.collides(group) || random.nextDouble() < FREE_GROUP_MOVE_CHANCE) {
        long before = state.steps() + moves.steps();
        Period period = group.first().period();
        move(
            group,
            new HopCosts(state.table(), period, hopCostsMs[period.index()], perWeight),
            temperatureMs);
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
