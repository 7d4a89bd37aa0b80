package tdmh.solver.internal.bound;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tdmh.solver.internal.core.Budget;
import tdmh.solver.internal.core.CheapestRoutes;
import tdmh.solver.internal.core.Demand;
import tdmh.solver.internal.core.Instance;
import tdmh.solver.internal.core.Mesh;

/**
 * Looks for the tolls that give the tightest {@link TollBound}. They are the dual prices of a
 * linear program that routes streams as flows and caps each clique of conflicting arcs at its
 * slots. Routes and cliques are added as the program's answers call for them.
 */
public final class FlowRelaxation {
  private static final double WORTHWHILE_GAIN = 1e-4;
  private static final double OVERLOAD = 1.0005;
  private static final int CLIQUES_PER_ROUND = 100;

  /**
   * Keeps routes short where no toll applies, as a share of a stream's weight. No bound uses it.
   */
  private static final double HOP_PRICE = 1e-9;

  /** The tightest bound found, and every clique that was capped on the way, priced or not. */
  public record Result(TollBound bound, List<Toll> caps) {}

  private final Mesh mesh;
  private final List<Demand> demands;
  private final List<SlotPool> pools;
  private final Cliques cliques;
  private final FlowProgram program;

  private FlowRelaxation(Instance instance, List<Demand> demands, FlowProgram program) {
    this.demands = demands;
    this.program = program;
    mesh = instance.mesh();
    pools = SlotPool.allOf(instance);
    cliques = new Cliques(mesh);
  }

  /** Bounds the weight that these streams, all of which have routes, can have admitted. */
  public static Result solve(Instance instance, List<Demand> demands, Budget budget) {
    try (FlowProgram program = new FlowProgram(instance, demands)) {
      return new FlowRelaxation(instance, demands, program).iterate(budget);
    }
  }

  private Result iterate(Budget budget) {
    TollBound best = new TollBound(mesh, demands, List.of(), budget);
    addRoutes(demands, best, budget);
    List<Toll> caps = List.of();
    while (!budget.isOver() && program.solve(budget)) {
      caps = program.tolls();
      TollBound bound =
          new TollBound(
              mesh, demands, caps.stream().filter(toll -> toll.price() > 0).toList(), budget);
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
  private boolean addRoutes(List<Demand> wanting, TollBound prices, Budget budget) {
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
                double[] tolls = prices.arcPrices(demand.period());
                return CheapestRoutes.byCost(mesh, arc -> tolls[arc] + HOP_PRICE);
              });
      anyNew |= program.offer(demand, cheapest.forStream(demand));
    }
    byPattern.values().forEach(routes -> budget.spend(routes.steps()));
    return anyNew;
  }
}
