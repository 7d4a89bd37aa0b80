package tdmh.solver.internal.packing;

import java.util.SplittableRandom;
import tdmh.solver.internal.model.Instance;

/** The state and the moves that the phases of one {@link PackingSearch} share. */
record PackingTools(
    Instance instance,
    CollidingPlan plan,
    PackingPrices prices,
    PackingPaths search,
    PackingMoves moves,
    SplittableRandom random) {

  static PackingTools of(Instance instance, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    PackingPrices prices = new PackingPrices(instance);
    CollidingPlan plan = new CollidingPlan(instance, prices);
    PackingPaths search = new PackingPaths(instance, plan, prices, random);
    return new PackingTools(
        instance, plan, prices, search, new PackingMoves(instance, plan, search, random), random);
  }

  long steps() {
    return plan.steps() + prices.steps() + search.steps();
  }
}
