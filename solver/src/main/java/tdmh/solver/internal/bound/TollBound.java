package tdmh.solver.internal.bound;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tdmh.solver.internal.core.Budget;
import tdmh.solver.internal.core.CheapestRoutes;
import tdmh.solver.internal.core.Demand;
import tdmh.solver.internal.core.Mesh;
import tdmh.solver.internal.core.Period;

/**
 * The bound that any set of tolls proves, by Lagrangian relaxation: the weight admitted is at most
 * what all slots would fetch, plus what each stream is worth beyond the tolls on its cheapest
 * routes. It holds whatever the prices are, so it does not rest on the solver that suggested them.
 */
public final class TollBound {
  /** Far more than the relative rounding error of the sums. */
  private static final double MARGIN = 1e-10;

  private final Mesh mesh;
  private final List<Toll> tolls;
  private final Map<Demand, Double> costs = new LinkedHashMap<>();
  private final double revenue;
  private final double value;

  public TollBound(Mesh mesh, List<Demand> demands, List<Toll> tolls, Budget budget) {
    this.mesh = mesh;
    this.tolls = tolls;
    revenue = tolls.stream().mapToDouble(toll -> toll.price() * toll.pool().slots()).sum();
    Map<Integer, CheapestRoutes> routesByPattern = new HashMap<>();
    for (Demand demand : CheapestRoutes.byDestination(demands)) {
      // A stream left unpriced for lack of time pays nothing, which only loosens the bound.
      double cost = 0;
      if (!tolls.isEmpty() && !budget.isInterrupted()) {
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
        revenue
            + demands.stream()
                .mapToDouble(demand -> Math.max(0, demand.weight() - cost(demand)))
                .sum();
  }

  public List<Toll> tolls() {
    return tolls;
  }

  /** The bound before rounding. */
  public double value() {
    return value;
  }

  /** No schedule of these streams admits more weight than this. */
  public long weight() {
    return (long) Math.floor(value * (1 + MARGIN) + MARGIN);
  }

  /** The least that the stream pays in tolls, over all routes. */
  public double cost(Demand demand) {
    return costs.getOrDefault(demand, 0.0);
  }

  /** Whether streams that pay this much together are proved not to fit. */
  public boolean exceedsRevenue(double cost) {
    return cost > revenue * (1 + MARGIN) + MARGIN;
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
    for (Toll toll : tolls) {
      if (toll.pool().confines(period)) {
        toll.arcs().stream().forEach(arc -> prices[arc] += toll.price());
      }
    }
    return prices;
  }
}
