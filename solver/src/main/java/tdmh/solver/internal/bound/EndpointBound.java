package tdmh.solver.internal.bound;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;

/**
 * A {@link LagrangianBound} with a single price, on the most overloaded end of the traffic: a
 * node's radio, the radios of all gateways, or a node's own limit. The price is that of the
 * critical item in a fractional knapsack. It costs one sort besides the bound itself, and needs no
 * native library.
 */
public final class EndpointBound {
  private EndpointBound() {}

  public static LagrangianBound bound(Instance instance, List<Demand> demands, Budget budget) {
    RouteRelaxation relaxation = new RouteRelaxation(instance);
    Map<List<Integer>, Map<DemandGroup, Integer>> hopsByEnd = hopsByEnd(relaxation, demands);
    List<Multiplier> multipliers = List.of();
    double greatestLoad = 1;
    for (Map.Entry<List<Integer>, List<Capacity>> end : capacities(instance, hopsByEnd.keySet())) {
      List<Capacity> capacities = end.getValue();
      long limit = capacities.stream().mapToLong(Capacity::limit).sum();
      Map<DemandGroup, Double> uses = new LinkedHashMap<>();
      hopsByEnd
          .getOrDefault(end.getKey(), Map.of())
          .forEach(
              (group, hops) ->
                  uses.put(group, (double) hops * capacities.get(0).usePerHop(group.first())));
      double load = uses.values().stream().mapToDouble(use -> use).sum() / limit;
      if (load > greatestLoad) {
        greatestLoad = load;
        double price = priceOfLastUnit(uses, limit);
        multipliers = capacities.stream().map(capacity -> new Multiplier(capacity, price)).toList();
      }
    }
    return new LagrangianBound(relaxation, demands, multipliers, budget);
  }

  /** For each node, or the gateways together, the hops of each group that start or end there. */
  private static Map<List<Integer>, Map<DemandGroup, Integer>> hopsByEnd(
      RouteRelaxation relaxation, List<Demand> demands) {
    Map<List<Integer>, Map<DemandGroup, Integer>> hopsByEnd =
        new TreeMap<>(
            Comparator.<List<Integer>>comparingInt(end -> end.get(0)).thenComparingInt(List::size));
    for (Demand demand : demands) {
      Map<List<Integer>, Integer> own = new HashMap<>();
      for (RouteRelaxation.Need need : relaxation.needsOf(demand)) {
        own.merge(need.domain().starts(), need.copies(), Math::max);
        own.put(need.domain().ends(), need.copies());
      }
      DemandGroup group = relaxation.instance().groupOf(demand);
      own.forEach(
          (end, hops) ->
              hopsByEnd
                  .computeIfAbsent(end, unused -> new LinkedHashMap<>())
                  .merge(group, hops, Integer::sum));
    }
    return hopsByEnd;
  }

  /** Each end with capacities of one kind that its hops share between them. */
  private static List<Map.Entry<List<Integer>, List<Capacity>>> capacities(
      Instance instance, Set<List<Integer>> ends) {
    List<Map.Entry<List<Integer>, List<Capacity>>> all = new ArrayList<>();
    for (SlotPool pool : SlotPool.allOf(instance)) {
      for (List<Integer> end : ends) {
        all.add(
            Map.entry(
                end, end.stream().map(node -> Capacity.ofRadio(instance, node, pool)).toList()));
      }
    }
    Capacity.ofNodeLimits(instance)
        .forEach(limit -> all.add(Map.entry(List.of(limit.node()), List.of(limit))));
    return all;
  }

  /** The weight per unit of the first group that does not fit, in falling order of that ratio. */
  private static double priceOfLastUnit(Map<DemandGroup, Double> uses, long limit) {
    double left = limit;
    for (Map.Entry<DemandGroup, Double> use :
        uses.entrySet().stream()
            .sorted(Comparator.comparingDouble(each -> each.getValue() / each.getKey().weight()))
            .toList()) {
      left -= use.getValue();
      if (left < 0) {
        return use.getKey().weight() / use.getValue();
      }
    }
    return 0;
  }
}
