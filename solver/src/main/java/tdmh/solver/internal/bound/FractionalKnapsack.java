package tdmh.solver.internal.bound;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import tdmh.solver.internal.model.DemandGroup;

/**
 * The cheapest way to reach a weight, if groups could be admitted in part. No choice of whole
 * groups costs less. It takes one sort, by cost per weight.
 *
 * @param shares how much of each chosen group is taken, up to 1
 */
record FractionalKnapsack(Map<DemandGroup, Double> shares, double cost) {
  static FractionalKnapsack cheapest(Map<DemandGroup, Double> costs, long weight) {
    Map<DemandGroup, Double> shares = new LinkedHashMap<>();
    long missing = weight;
    for (DemandGroup group :
        costs.entrySet().stream()
            .sorted(Comparator.comparingDouble(cost -> cost.getValue() / cost.getKey().weight()))
            .map(Map.Entry::getKey)
            .toList()) {
      if (missing > 0) {
        shares.put(group, Math.min(1, (double) missing / group.weight()));
        missing -= group.weight();
      }
    }
    return new FractionalKnapsack(
        shares,
        shares.entrySet().stream()
            .mapToDouble(share -> share.getValue() * costs.getOrDefault(share.getKey(), 0.0))
            .sum());
  }
}
