package tdmh.solver.internal.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToLongFunction;
import tdmh.solver.internal.model.Batteries;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;

/**
 * Lower bounds on total latency and on radio time, among schedules that admit a given weight. Both
 * choose the groups by a {@link FractionalKnapsack}, in one sort. The bound on radio time also runs
 * up to 400 rounds of the multiplicative weights method, each with a cheapest-route search for
 * every stream, and is valid after any round.
 */
public final class ObjectiveBounds {
  private static final double MARGIN = 1e-9;
  private static final int PRICE_ROUNDS = 400;
  private static final double FIRST_STEP = 2;

  private ObjectiveBounds() {}

  /**
   * A chain counts once in place of its streams, and {@code leastMs} bounds each stream's latency.
   */
  public static long latencyMs(
      Instance instance, List<Demand> demands, ToLongFunction<Demand> leastMs, long weight) {
    Map<DemandGroup, Double> costs = new LinkedHashMap<>();
    instance
        .groupsOf(demands)
        .forEach(group -> costs.put(group, (double) aloneMs(instance, group, leastMs)));
    return roundUp(FractionalKnapsack.cheapest(costs, weight).cost());
  }

  /** A bound on the group's latency that ignores all other groups. */
  static long aloneMs(Instance instance, DemandGroup group, ToLongFunction<Demand> leastMs) {
    return group.chains().isEmpty()
        ? leastMs.applyAsLong(group.first())
        : group.chains().stream()
            .mapToLong(chain -> ChainLatencyBound.leastMs(instance, chain, leastMs))
            .sum();
  }

  /**
   * The worst node's radio time, scaled by its battery, is at least any weighted mean of all
   * nodes', and that mean is least on the cheapest routes. The weights are raised, round by round,
   * where those routes pile up.
   */
  public static long energyMs(Instance instance, List<Demand> demands, long weight, Budget budget) {
    Mesh mesh = instance.mesh();
    Batteries batteries = instance.batteries();
    int[] counted = batteries.nodes().toArray();
    if (counted.length == 0 || demands.isEmpty()) {
      return 0;
    }
    RouteRelaxation relaxation = new RouteRelaxation(instance);
    double[] prices = new double[mesh.nodeCount()];
    Arrays.stream(counted).forEach(node -> prices[node] = 1);
    double best = 0;
    for (int round = 1; round <= PRICE_ROUNDS && !budget.isOver(); round++) {
      double total = Arrays.stream(prices).sum();
      Arrays.setAll(prices, node -> prices[node] / total);
      double[] loads = cheapestLoads(relaxation, demands, prices, weight, budget);
      best =
          Math.max(
              best, Arrays.stream(counted).mapToDouble(node -> prices[node] * loads[node]).sum());
      double step =
          FIRST_STEP / Math.sqrt(round) / Math.max(1, Arrays.stream(loads).max().orElse(0));
      Arrays.setAll(prices, node -> prices[node] * StrictMath.exp(step * loads[node]));
    }
    // Some node reaches that load, and does so in whole slots.
    double load = best;
    return Arrays.stream(counted)
        .mapToLong(node -> batteries.scaledMs(node, roundUp(load / batteries.factor(node))))
        .min()
        .orElseThrow();
  }

  /**
   * Each node's scaled radio slots when the cheapest groups of this weight take their cheapest
   * routes.
   */
  private static double[] cheapestLoads(
      RouteRelaxation relaxation,
      List<Demand> demands,
      double[] prices,
      long weight,
      Budget budget) {
    Instance instance = relaxation.instance();
    Mesh mesh = instance.mesh();
    IntToDoubleFunction perSlot = node -> prices[node] * instance.batteries().factor(node);
    CheapestRoutes cheapest =
        CheapestRoutes.byCost(
            mesh,
            arc -> perSlot.applyAsDouble(mesh.tail(arc)) + perSlot.applyAsDouble(mesh.head(arc)));
    Map<DemandGroup, List<int[]>> routes = new LinkedHashMap<>();
    instance.groupsOf(demands).forEach(group -> routes.put(group, new ArrayList<>()));
    for (Demand demand : CheapestRoutes.byDestination(demands)) {
      if (!budget.isInterrupted()) {
        Objects.requireNonNull(routes.get(instance.groupOf(demand)))
            .addAll(relaxation.costliest(demand, cheapest));
      }
    }
    budget.spend(cheapest.steps());
    Map<DemandGroup, Double> costs = new LinkedHashMap<>();
    routes.forEach(
        (group, own) -> costs.put(group, group.first().repetitions() * cheapest.cost(own)));
    double[] loads = new double[mesh.nodeCount()];
    FractionalKnapsack.cheapest(costs, weight)
        .shares()
        .forEach(
            (group, share) ->
                addLoad(
                    mesh,
                    routes.getOrDefault(group, List.of()),
                    share * group.first().repetitions(),
                    loads));
    Arrays.setAll(loads, node -> loads[node] * instance.batteries().factor(node));
    return loads;
  }

  private static void addLoad(Mesh mesh, List<int[]> routes, double slots, double[] loads) {
    for (int[] route : routes) {
      for (int arc : route) {
        loads[mesh.tail(arc)] += slots;
        loads[mesh.head(arc)] += slots;
      }
    }
  }

  private static long roundUp(double value) {
    return (long) Math.ceil(value * (1 - MARGIN));
  }
}
