package tdmh.solver.internal.packing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Period;

/**
 * Packs the paths of a plan so that they leave the most room to others: each pays the {@link
 * FreeRowValues} of what it blocks. A collision costs as much as many hops, so this is nearly a
 * descent, and keeps what earlier compactions have gained.
 */
final class Compaction implements PackingPhase {
  private static final int MOVES_PER_PATH = 12;
  private static final double PATH_WEIGHT = 80;

  /** What a typical hop pays for its rows if it shares none, as a weight. */
  private static final int ROW_COST = 8;

  /** What a typical hop pays for its arc, as a weight. */
  private static final double ARC_COST = 0.8;

  private static final double COLLIDING_PATH_CHANCE = 0.2;
  private static final double DRAWS_PER_SQUARED_PRICE = 3;
  private static final int MOST_DRAWS = 100;

  private final CollidingPlan plan;
  private final PackingMoves moves;
  private final SplittableRandom random;

  /** Holds a path more often the more it weighs on the crowded places. */
  private final List<WeightedPath> draws = new ArrayList<>();

  private int movesLeft;

  /** The plan's paths must have these periods. */
  Compaction(PackingTools tools, List<Period> periods) {
    plan = tools.plan();
    moves = tools.moves();
    random = tools.random();
    CheapestRoutes prices = tools.prices().routes();
    for (WeightedPath copy : plan.placedPaths()) {
      plan.reweigh(copy, PATH_WEIGHT);
      double price =
          Arrays.stream(copy.placed().arcs()).mapToDouble(prices::arcCost).max().orElse(0);
      double more = DRAWS_PER_SQUARED_PRICE * price * price * Math.sqrt(copy.demand.repetitions());
      draws.addAll(Collections.nCopies(1 + (int) Math.min(MOST_DRAWS, more), copy));
      movesLeft += MOVES_PER_PATH;
    }
    plan.beginCompaction(
        periods, tools.prices().rowPrices(ROW_COST * CollidingPlan.COLLISION_COST_PER_WEIGHT));
    tools.search().weighPrices(ARC_COST);
  }

  @Override
  public boolean step(Budget budget) {
    if (movesLeft-- == 0) {
      plan.endCompaction();
      return false;
    }
    List<WeightedPath> from =
        plan.collisions() > 0 && random.nextDouble() < COLLIDING_PATH_CHANCE
            ? plan.colliding()
            : draws;
    moves.move(from.get(random.nextInt(from.size())), PATH_WEIGHT);
    return true;
  }
}
