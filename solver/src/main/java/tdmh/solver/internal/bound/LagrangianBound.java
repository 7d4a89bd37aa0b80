package tdmh.solver.internal.bound;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.Period;

/**
 * An upper bound on the weight admitted, by Lagrangian relaxation of the cliques' capacities. Give
 * each clique a price p ≥ 0 per slot. The weight admitted is at most Σ p × capacity + Σ over
 * streams of max(0, weight − price of its cheapest routes).
 *
 * <p>This holds for any prices, so it does not rest on the accuracy of the solver that suggested
 * them. It costs one {@link CheapestRoutes} search for each stream.
 */
public final class LagrangianBound {
  /** Far more than the relative rounding error of the sums. */
  private static final double MARGIN = 1e-10;

  private final Mesh mesh;
  private final List<CliqueMultiplier> multipliers;
  private final Map<Demand, Double> costs = new LinkedHashMap<>();
  private final double capacityValue;
  private final double value;

  public LagrangianBound(
      Mesh mesh, List<Demand> demands, List<CliqueMultiplier> multipliers, Budget budget) {
    this.mesh = mesh;
    this.multipliers = multipliers;
    capacityValue =
        multipliers.stream()
            .mapToDouble(multiplier -> multiplier.price() * multiplier.pool().slots())
            .sum();
    Map<Integer, CheapestRoutes> routesByPattern = new HashMap<>();
    for (Demand demand : CheapestRoutes.byDestination(demands)) {
      // A stream left unpriced for lack of time pays nothing, which only loosens the bound.
      double cost = 0;
      if (!multipliers.isEmpty() && !budget.isInterrupted()) {
        CheapestRoutes cheapest =
            routesByPattern.computeIfAbsent(
                demand.period().patternSlots(),
                unused -> new CheapestRoutes(mesh, arcPrices(demand.period())));
        cost = demand.repetitions() * cheapest.cost(cheapest.forStream(demand));
      }
      costs.put(demand, cost);
    }
    routesByPattern.values().forEach(routes -> budget.spend(routes.steps()));
    value =
        capacityValue
            + demands.stream()
                .mapToDouble(demand -> Math.max(0, demand.weight() - cost(demand)))
                .sum();
  }

  public List<CliqueMultiplier> multipliers() {
    return multipliers;
  }

  /** The bound before rounding. */
  public double value() {
    return value;
  }

  /** No schedule of these streams admits more weight than this. */
  public long weight() {
    return (long) Math.floor(value * (1 + MARGIN) + MARGIN);
  }

  /** The price of the stream's cheapest routes, over all its repetitions. */
  public double cost(Demand demand) {
    return costs.getOrDefault(demand, 0.0);
  }

  /** Whether streams with this total cost are proved not to fit: it exceeds Σ p × capacity. */
  public boolean exceedsCapacityValue(double cost) {
    return cost > capacityValue * (1 + MARGIN) + MARGIN;
  }

  /** What a hop pays on each arc, averaged over the traffic of all periods. */
  public double[] meanArcPrices() {
    Map<Period, Double> traffic = new LinkedHashMap<>();
    costs
        .keySet()
        .forEach(
            demand -> traffic.merge(demand.period(), (double) demand.repetitions(), Double::sum));
    double total = traffic.values().stream().mapToDouble(amount -> amount).sum();
    double[] mean = new double[mesh.arcCount()];
    traffic.forEach(
        (period, amount) -> {
          double[] prices = arcPrices(period);
          Arrays.setAll(mean, arc -> mean[arc] + prices[arc] * amount / total);
        });
    return mean;
  }

  /** What a hop of this period pays on each arc. */
  double[] arcPrices(Period period) {
    double[] prices = new double[mesh.arcCount()];
    for (CliqueMultiplier multiplier : multipliers) {
      if (multiplier.pool().confines(period)) {
        multiplier.arcs().stream().forEach(arc -> prices[arc] += multiplier.price());
      }
    }
    return prices;
  }
}
