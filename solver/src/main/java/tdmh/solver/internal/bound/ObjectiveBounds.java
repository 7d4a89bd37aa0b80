package tdmh.solver.internal.bound;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Mesh;

/**
 * Lower bounds on total latency and on radio time, among schedules that admit a given weight. Both
 * choose the streams by a fractional knapsack, in one sort. The bound on radio time also runs up to
 * 400 rounds of the multiplicative weights method, each with a cheapest-route search for every
 * stream, and is valid after any round.
 */
public final class ObjectiveBounds {
  private static final double MARGIN = 1e-9;
  private static final int PRICE_ROUNDS = 400;
  private static final double FIRST_STEP = 2;

  private ObjectiveBounds() {}

  /** The least that streams of this total weight cost, if they could be admitted in part. */
  public static long ofWeight(List<Demand> demands, ToDoubleFunction<Demand> cost, long weight) {
    return roundUp(
        cheapestShares(demands, cost, weight).entrySet().stream()
            .mapToDouble(share -> share.getValue() * cost.applyAsDouble(share.getKey()))
            .sum());
  }

  /**
   * The busiest node has at least any weighted mean of all nodes' radio slots, and that mean is
   * least on the cheapest routes. The weights are raised, round by round, where those routes pile
   * up.
   */
  public static long busiestRadioSlots(
      Mesh mesh, List<Demand> demands, long weight, Budget budget) {
    double[] prices = new double[mesh.nodeCount()];
    Arrays.fill(prices, 1);
    prices[mesh.master()] = 0;
    double best = 0;
    for (int round = 1; round <= PRICE_ROUNDS && !budget.isOver() && !demands.isEmpty(); round++) {
      double total = Arrays.stream(prices).sum();
      Arrays.setAll(prices, node -> prices[node] / total);
      CheapestRoutes cheapest =
          CheapestRoutes.byCost(mesh, arc -> prices[mesh.tail(arc)] + prices[mesh.head(arc)]);
      Map<Demand, List<int[]>> routes = new HashMap<>();
      for (Demand demand : CheapestRoutes.byDestination(demands)) {
        routes.put(demand, budget.isInterrupted() ? List.of() : cheapest.forStream(demand));
      }
      double[] loads = new double[mesh.nodeCount()];
      cheapestShares(
              demands,
              demand ->
                  demand.repetitions() * cheapest.cost(routes.getOrDefault(demand, List.of())),
              weight)
          .forEach(
              (demand, share) ->
                  addLoad(
                      mesh,
                      routes.getOrDefault(demand, List.of()),
                      share * demand.repetitions(),
                      loads));
      loads[mesh.master()] = 0;
      best =
          Math.max(
              best,
              IntStream.range(0, loads.length)
                  .mapToDouble(node -> prices[node] * loads[node])
                  .sum());
      double step =
          FIRST_STEP / Math.sqrt(round) / Math.max(1, Arrays.stream(loads).max().orElse(0));
      Arrays.setAll(prices, node -> prices[node] * StrictMath.exp(step * loads[node]));
      budget.spend(cheapest.steps());
    }
    return roundUp(best);
  }

  private static void addLoad(Mesh mesh, List<int[]> routes, double slots, double[] loads) {
    for (int[] route : routes) {
      for (int arc : route) {
        loads[mesh.tail(arc)] += slots;
        loads[mesh.head(arc)] += slots;
      }
    }
  }

  private static Map<Demand, Double> cheapestShares(
      List<Demand> demands, ToDoubleFunction<Demand> cost, long weight) {
    Map<Demand, Double> shares = new LinkedHashMap<>();
    long missing = weight;
    for (Demand demand :
        demands.stream()
            .sorted(Comparator.comparingDouble(each -> cost.applyAsDouble(each) / each.weight()))
            .toList()) {
      if (missing > 0) {
        shares.put(demand, Math.min(1, (double) missing / demand.weight()));
        missing -= demand.weight();
      }
    }
    return shares;
  }

  private static long roundUp(double value) {
    return (long) Math.ceil(value * (1 - MARGIN));
  }
}
