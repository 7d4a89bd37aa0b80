package tdmh.solver.internal.bound;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.Period;

/**
 * An upper bound on the weight admitted, by Lagrangian relaxation of {@link Capacity capacities}.
 * Give each a price p ≥ 0 per unit. The weight admitted is at most Σ p × limit + Σ over groups of
 * max(0, weight − price of its streams' cheapest routes), with the routes of {@link
 * RouteRelaxation}.
 *
 * <p>This holds for any prices, so it does not rest on the accuracy of the solver that suggested
 * them. It costs one {@link CheapestRoutes} search for each stream and destination.
 */
public final class LagrangianBound {
  /** Far more than the relative rounding error of the sums. */
  private static final double MARGIN = 1e-10;

  private final Mesh mesh;
  private final List<Multiplier> multipliers;
  private final Map<Demand, Double> costs = new LinkedHashMap<>();
  private final double capacityValue;
  private final boolean pricesCells;
  private final double value;

  LagrangianBound(
      RouteRelaxation relaxation,
      List<Demand> demands,
      List<Multiplier> multipliers,
      Budget budget) {
    mesh = relaxation.instance().mesh();
    this.multipliers = multipliers;
    capacityValue =
        multipliers.stream()
            .mapToDouble(multiplier -> multiplier.price() * multiplier.capacity().limit())
            .sum();
    pricesCells =
        multipliers.stream().anyMatch(each -> each.capacity().kind() == Capacity.Kind.CELLS);
    Map<Integer, CheapestRoutes> routesByClass = new HashMap<>();
    for (Demand demand : CheapestRoutes.byDestination(demands)) {
      // A stream left unpriced for lack of time pays nothing, which only loosens the bound.
      double cost = 0;
      if (!multipliers.isEmpty() && !budget.isInterrupted()) {
        CheapestRoutes cheapest =
            routesByClass.computeIfAbsent(
                priceClass(demand), unused -> new CheapestRoutes(mesh, arcPrices(demand)));
        cost = demand.repetitions() * cheapest.cost(relaxation.costliest(demand, cheapest));
      }
      costs.put(demand, cost);
    }
    routesByClass.values().forEach(routes -> budget.spend(routes.steps()));
    value =
        capacityValue
            + relaxation.instance().groupsOf(demands).stream()
                .mapToDouble(group -> Math.max(0, group.weight() - cost(group)))
                .sum();
  }

  public List<Multiplier> multipliers() {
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

  double cost(DemandGroup group) {
    return group.demands().stream().mapToDouble(this::cost).sum();
  }

  /** Whether streams with this total cost are proved not to fit: it exceeds Σ p × limit. */
  public boolean exceedsCapacityValue(double cost) {
    return cost > capacityValue * (1 + MARGIN) + MARGIN;
  }

  /** What a hop pays on each arc, averaged over the traffic of all periods. */
  public double[] meanArcPrices() {
    Map<Period, Demand> examples = new HashMap<>();
    Map<Demand, Double> traffic = new LinkedHashMap<>();
    for (Demand demand : costs.keySet()) {
      Demand example = examples.computeIfAbsent(demand.period(), unused -> demand);
      traffic.merge(example, (double) demand.repetitions(), Double::sum);
    }
    double total = traffic.values().stream().mapToDouble(amount -> amount).sum();
    double[] mean = new double[mesh.arcCount()];
    traffic.forEach(
        (example, amount) -> {
          double[] prices = arcPrices(example);
          Arrays.setAll(mean, arc -> mean[arc] + prices[arc] * amount / total);
        });
    return mean;
  }

  /** Streams of one class have the same {@link #arcPrices}. */
  int priceClass(Demand demand) {
    return pricesCells ? demand.period().slots() : demand.period().patternSlots();
  }

  /** What one repetition of a hop of this stream pays on each arc. */
  double[] arcPrices(Demand demand) {
    double[] prices = new double[mesh.arcCount()];
    for (Multiplier multiplier : multipliers) {
      Capacity capacity = multiplier.capacity();
      double price =
          multiplier.price() * ((double) capacity.usePerHop(demand) / demand.repetitions());
      if (price > 0) {
        capacity.arcs().stream().forEach(arc -> prices[arc] += price);
      }
    }
    return prices;
  }
}
