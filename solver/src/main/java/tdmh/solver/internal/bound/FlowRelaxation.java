package tdmh.solver.internal.bound;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;

/**
 * Looks for the multipliers that give the tightest {@link LagrangianBound}. They are the dual
 * prices of a multicommodity flow relaxation: a linear program that routes shares of streams and
 * limits each clique to its slots. Routes are added by column generation, and cliques as cutting
 * planes.
 *
 * <p>The bound is valid whenever the budget ends. A round costs one linear solve, two
 * cheapest-route searches for each stream, and one call of the {@link CliqueSeparator} for each
 * pool.
 */
public final class FlowRelaxation {
  private static final double WORTHWHILE_GAIN = 1e-4;
  private static final double OVERLOAD = 1.0005;
  private static final int CLIQUES_PER_ROUND = 100;

  /**
   * Keeps routes short where no multiplier applies, as a share of a stream's weight. No bound uses
   * it.
   */
  private static final double HOP_PRICE = 1e-9;

  /** The tightest bound found, and every clique that was capped on the way, priced or not. */
  public record Result(LagrangianBound bound, List<CliqueMultiplier> caps) {}

  private final Mesh mesh;
  private final List<Demand> demands;
  private final List<SlotPool> pools;
  private final CliqueSeparator cliques;
  private final RestrictedMasterLp program;

  private FlowRelaxation(Instance instance, List<Demand> demands, RestrictedMasterLp program) {
    this.demands = demands;
    this.program = program;
    mesh = instance.mesh();
    pools = SlotPool.allOf(instance);
    cliques = new CliqueSeparator(instance);
  }

  /** Bounds the weight that these streams, all of which have routes, can have admitted. */
  public static Result solve(Instance instance, List<Demand> demands, Budget budget) {
    try (RestrictedMasterLp program = new RestrictedMasterLp(instance, demands)) {
      return new FlowRelaxation(instance, demands, program).iterate(budget);
    }
  }

  private Result iterate(Budget budget) {
    LagrangianBound best = new LagrangianBound(mesh, demands, List.of(), budget);
    addRoutes(demands, best, budget);
    List<CliqueMultiplier> caps = List.of();
    while (!budget.isOver() && program.solve(budget)) {
      caps = program.multipliers();
      LagrangianBound bound =
          new LagrangianBound(
              mesh,
              demands,
              caps.stream().filter(multiplier -> multiplier.price() > 0).toList(),
              budget);
      best = bound.value() < best.value() ? bound : best;
      List<Demand> gaining =
          demands.stream()
              .filter(
                  demand ->
                      demand.weight() * (1 - WORTHWHILE_GAIN)
                          > bound.cost(demand) + program.surplus(demand))
              .toList();
      List<double[]> flows = pools.stream().map(program::flows).toList();
      // A weight below the program's tolerance seems to gain for ever, from the same routes.
      boolean routed = addRoutes(gaining, bound, budget);
      int capped = 0;
      for (int pool = 0; pool < pools.size(); pool++) {
        for (BitSet clique :
            cliques.overloaded(flows.get(pool), OVERLOAD, CLIQUES_PER_ROUND, budget)) {
          program.cap(clique, pools.get(pool));
          capped++;
        }
      }
      if (!routed && capped == 0) {
        break;
      }
    }
    return new Result(best, caps);
  }

  /** Returns whether any route was new. */
  private boolean addRoutes(List<Demand> wanting, LagrangianBound prices, Budget budget) {
    boolean anyNew = false;
    Map<Integer, CheapestRoutes> byPattern = new HashMap<>();
    for (Demand demand : CheapestRoutes.byDestination(wanting)) {
      if (budget.isInterrupted()) {
        return anyNew;
      }
      CheapestRoutes cheapest =
          byPattern.computeIfAbsent(
              demand.period().patternSlots(),
              unused -> {
                double[] multipliers = prices.arcPrices(demand.period());
                return CheapestRoutes.byCost(mesh, arc -> multipliers[arc] + HOP_PRICE);
              });
      anyNew |= program.offer(demand, cheapest.forStream(demand));
    }
    byPattern.values().forEach(routes -> budget.spend(routes.steps()));
    return anyNew;
  }
}
