package tdmh.verifier.internal.bound;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import tdmh.models.StreamSpec;

/**
 * The bound that prices on inequalities prove, by weak Lagrangian duality. A schedule that keeps
 * the inequalities admits at most
 *
 * <pre>Σ price × limit + Σ over groups of max(0, weight − least price of the group's terms).</pre>
 *
 * <p>Nothing is rounded: arc costs are counted in the last decimal place of the prices, as whole
 * numbers that a double holds exactly.
 */
final class CaseBound {
  /** Six paths through the most nodes that a problem may have then cost less than 2^53. */
  private static final BigDecimal MAX_ARC_COST = BigDecimal.valueOf(1L << 37);

  /** An inequality with a price above 0. */
  record Charge(Inequality inequality, BigDecimal price) {}

  private final RouteChoices choices;
  private final DeliveryCeiling delivery;
  private final Map<Integer, List<TiedStreams>> groupsByPeriodMs;

  CaseBound(RouteChoices choices, DeliveryCeiling delivery, List<TiedStreams> groups) {
    this.choices = choices;
    this.delivery = delivery;
    groupsByPeriodMs =
        groups.stream()
            .collect(
                Collectors.groupingBy(TiedStreams::periodMs, TreeMap::new, Collectors.toList()));
  }

  BigDecimal of(List<Charge> charges) {
    BigDecimal bound = BigDecimal.ZERO;
    Map<String, BigDecimal> fees = new HashMap<>();
    for (Charge charge : charges) {
      Inequality inequality = charge.inequality;
      choices.work().spend(inequality.streams().size());
      bound = bound.add(charge.price.multiply(BigDecimal.valueOf(inequality.limit())));
      BigDecimal fee = charge.price.multiply(BigDecimal.valueOf(inequality.usePerStream()));
      inequality.streams().forEach(id -> fees.merge(id, fee, BigDecimal::add));
    }
    List<Charge> onArcs =
        charges.stream().filter(charge -> !charge.inequality.arcs().isEmpty()).toList();
    int decimals = onArcs.stream().mapToInt(charge -> charge.price.scale()).max().orElse(0);
    for (var period : groupsByPeriodMs.entrySet()) {
      double[] arcCosts = arcCosts(onArcs, period.getKey(), decimals);
      RouteCosts routes = choices.priced(arc -> arcCosts[arc]);
      for (TiedStreams group : period.getValue()) {
        bound = bound.add(surplus(group, routes, decimals, fees));
      }
    }
    return bound;
  }

  private BigDecimal surplus(
      TiedStreams group, RouteCosts routes, int decimals, Map<String, BigDecimal> fees) {
    BigDecimal surplus = group.weight();
    for (StreamSpec stream : group.streams()) {
      double cost = routes.forStream(stream, delivery);
      if (Double.isInfinite(cost)) {
        return BigDecimal.ZERO;
      }
      surplus =
          surplus
              .subtract(BigDecimal.valueOf((long) cost, decimals))
              .subtract(fees.getOrDefault(stream.id(), BigDecimal.ZERO));
    }
    return surplus.max(BigDecimal.ZERO);
  }

  private double[] arcCosts(List<Charge> charges, int periodMs, int decimals) {
    choices.work().spend(choices.arcs().count());
    double[] costs = new double[choices.arcs().count()];
    BigDecimal greatest = BigDecimal.ZERO;
    for (Charge charge : charges) {
      choices.work().spend(1 + charge.inequality.arcs().cardinality() / 8);
      BigDecimal cost =
          charge
              .price
              .scaleByPowerOfTen(decimals)
              .multiply(BigDecimal.valueOf(charge.inequality.usePerHop().applyAsLong(periodMs)));
      greatest = greatest.add(cost);
      if (greatest.compareTo(MAX_ARC_COST) > 0) {
        throw CheckStopped.undecided("The prices have too many digits to be added exactly.");
      }
      long whole = cost.longValueExact();
      charge.inequality.arcs().stream().forEach(arc -> costs[arc] += whole);
    }
    return costs;
  }
}
