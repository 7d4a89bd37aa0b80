package tdmh.solver.internal.bound;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.Period;
import tdmh.support.Arithmetic;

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

  /** A price on what a branch assumes. The bound then holds for that branch alone. */
  record BranchPrice(Assumption assumption, double price) {}

  private final RouteRelaxation relaxation;
  private final Mesh mesh;
  private final PriceRounding rounding;
  private final List<Multiplier> multipliers;
  private final List<BranchPrice> branchPrices;

  /** The multipliers, and the branch prices on hops. */
  private final List<Multiplier> onArcs;

  private final Map<DemandGroup, Double> admissionPrices = new HashMap<>();
  private final Map<Demand, Double> costs = new LinkedHashMap<>();
  private final double capacityValue;
  private final boolean pricesByPeriod;
  private final double value;
  private final long weight;

  LagrangianBound(
      RouteRelaxation relaxation,
      List<Demand> demands,
      List<Multiplier> multipliers,
      Budget budget) {
    this(relaxation, demands, multipliers, List.of(), budget);
  }

  LagrangianBound(
      RouteRelaxation relaxation,
      List<Demand> demands,
      List<Multiplier> capacityPrices,
      List<BranchPrice> assumed,
      Budget budget) {
    this.relaxation = relaxation;
    mesh = relaxation.instance().mesh();
    rounding =
        new PriceRounding(
            relaxation.instance(),
            onArcs(capacityPrices, assumed).stream().mapToDouble(Multiplier::price).sum());
    multipliers =
        capacityPrices.stream()
            .map(each -> new Multiplier(each.capacity(), rounding.round(each.price())))
            .filter(each -> each.price() > 0)
            .toList();
    branchPrices =
        assumed.stream()
            .map(each -> new BranchPrice(each.assumption, rounding.round(each.price)))
            .toList();
    onArcs = onArcs(multipliers, branchPrices);
    capacityValue =
        onArcs.stream().mapToDouble(each -> each.price() * each.capacity().limit()).sum();
    pricesByPeriod =
        onArcs.stream()
            .map(Multiplier::capacity)
            .anyMatch(each -> each.kind() == Capacity.Kind.CELLS || !each.periods().isEmpty());
    priceRoutes(demands, budget);
    double countValue = 0;
    double cancelling = 0;
    for (BranchPrice each : branchPrices) {
      if (each.assumption instanceof Assumption.GroupLimit count) {
        countValue += each.price * count.limit();
        cancelling += each.price * (count.groups().size() + 1);
        count
            .groups()
            .forEach(group -> admissionPrices.merge(group, each.price * count.sign(), Double::sum));
      }
    }
    List<DemandGroup> groups = relaxation.instance().groupsOf(demands);
    value =
        capacityValue
            + countValue
            + groups.stream().mapToDouble(group -> Math.max(0, group.weight() - cost(group))).sum();
    // Groups are admitted whole, so any schedule's weight is a multiple of their common divisor.
    long divisor =
        Math.max(1, groups.stream().mapToLong(DemandGroup::weight).reduce(0, Arithmetic::gcd));
    weight =
        Math.floorDiv(
                (long) Math.floor(value + MARGIN * (Math.abs(value) + cancelling + 1)), divisor)
            * divisor;
  }

  private static List<Multiplier> onArcs(List<Multiplier> multipliers, List<BranchPrice> assumed) {
    List<Multiplier> all = new ArrayList<>(multipliers);
    for (BranchPrice each : assumed) {
      if (each.price > 0 && each.assumption instanceof Assumption.HopLimit hops) {
        all.add(new Multiplier(hops.capacity(), each.price));
      }
    }
    return all;
  }

  private void priceRoutes(List<Demand> demands, Budget budget) {
    Map<Integer, CheapestRoutes> routesByClass = new HashMap<>();
    for (Demand demand : CheapestRoutes.byDestination(demands)) {
      // A stream left unpriced for lack of time pays nothing, which only loosens the bound.
      double cost = 0;
      if (!onArcs.isEmpty() && !budget.isInterrupted()) {
        CheapestRoutes cheapest =
            routesByClass.computeIfAbsent(
                priceClass(demand), unused -> new CheapestRoutes(mesh, arcPrices(demand)));
        cost = demand.repetitions() * cheapest.cost(relaxation.costliest(demand, cheapest));
      }
      costs.put(demand, cost);
    }
    routesByClass.values().forEach(routes -> budget.spend(routes.steps()));
  }

  /** The same prices, applied to other streams. */
  LagrangianBound over(List<Demand> demands, Budget budget) {
    return costs.keySet().equals(Set.copyOf(demands))
        ? this
        : new LagrangianBound(relaxation, demands, multipliers, branchPrices, budget);
  }

  List<BranchPrice> branchPrices() {
    return branchPrices;
  }

  /** One of this bound's prices, exactly, in the problem's own weights. */
  BigDecimal decimal(double price) {
    return rounding.decimal(price);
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
    return weight;
  }

  /** The price of the stream's cheapest routes, over all its repetitions. */
  public double cost(Demand demand) {
    return costs.getOrDefault(demand, 0.0);
  }

  double cost(DemandGroup group) {
    return group.demands().stream().mapToDouble(this::cost).sum()
        + admissionPrices.getOrDefault(group, 0.0);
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
    return pricesByPeriod ? demand.period().slots() : demand.period().patternSlots();
  }

  /** What one repetition of a hop of this stream pays on each arc. */
  double[] arcPrices(Demand demand) {
    double[] prices = new double[mesh.arcCount()];
    for (Multiplier multiplier : onArcs) {
      Capacity capacity = multiplier.capacity();
      capacity.addPrice(
          multiplier.price() * ((double) capacity.usePerHop(demand) / demand.repetitions()),
          prices);
    }
    return prices;
  }
}
