package tdmh.solver.internal.packing;

import java.util.List;
import java.util.SplittableRandom;
import tdmh.solver.internal.model.Budget;

/**
 * Removes collisions by min-conflicts moves with weights, as in the breakout method: a path that
 * cannot escape a collision grows heavier, until the others give way. Weights fade with time. It
 * ends when no collision is left or their number has stopped falling.
 */
final class CollisionRepair implements PackingPhase {
  /** What a typical hop pays for its arc, as a share of the mean weight. */
  static final double ARC_COST_SHARE = 0.12;

  private static final double WEIGHT_GAIN = 2.5;

  /** Paths that do not collide move too, which frees other slots and shortens detours. */
  private static final double ANY_PATH_CHANCE = 0.25;

  private static final int MOVES_PER_PATH_AND_ROUND = 6;

  /** How much of its weight a path keeps after each round. */
  private static final double WEIGHT_MEMORY = 0.96;

  /** Fruitless moves for each path before the repair ends, however many collisions are left. */
  private static final double LEAST_PATIENCE = 7;

  /** Added to the patience, after division by the fewest collisions so far. */
  private static final double PATIENCE_NEAR_SUCCESS = 100;

  private static final double GREATEST_PATIENCE = 40;

  private final PackingTools tools;
  private final CollidingPlan plan;
  private final SplittableRandom random;
  private final List<WeightedPath> paths;
  private int moves;
  private int fewestCollisions = Integer.MAX_VALUE;
  private int movesAtFewest;

  CollisionRepair(PackingTools tools) {
    this.tools = tools;
    plan = tools.plan();
    random = tools.random();
    paths = plan.placedPaths();
  }

  @Override
  public boolean step(Budget budget) {
    if (plan.collisions() < fewestCollisions) {
      fewestCollisions = plan.collisions();
      movesAtFewest = moves;
    }
    if (plan.collisions() == 0 || moves - movesAtFewest > patience()) {
      return false;
    }
    if (++moves % (MOVES_PER_PATH_AND_ROUND * paths.size()) == 0) {
      endRound(budget);
    }
    List<WeightedPath> from = random.nextDouble() < ANY_PATH_CHANCE ? paths : plan.colliding();
    tools.moves().move(from.get(random.nextInt(from.size())), WEIGHT_GAIN);
    return true;
  }

  private double patience() {
    return paths.size()
        * Math.min(GREATEST_PATIENCE, LEAST_PATIENCE + PATIENCE_NEAR_SUCCESS / fewestCollisions);
  }

  private void endRound(Budget budget) {
    double total = 0;
    for (WeightedPath copy : paths) {
      plan.reweigh(copy, 1 + WEIGHT_MEMORY * (copy.weight - 1));
      total += copy.weight;
    }
    tools.search().weighPrices(ARC_COST_SHARE * total / paths.size());
    tools.prices().update(plan.arcLoads(), budget);
  }
}
