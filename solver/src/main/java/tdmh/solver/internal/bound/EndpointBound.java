package tdmh.solver.internal.bound;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;

/**
 * A {@link LagrangianBound} with a single multiplier, on the radio of the node where the most
 * traffic starts or ends. The price is that of the critical item in a fractional knapsack of the
 * node's slots. It costs one sort besides the bound itself, and needs no native library.
 */
public final class EndpointBound {
  private EndpointBound() {}

  public static LagrangianBound bound(Instance instance, List<Demand> demands, Budget budget) {
    Mesh mesh = instance.mesh();
    List<CliqueMultiplier> multipliers = List.of();
    double greatestLoad = 1;
    for (SlotPool pool : SlotPool.allOf(instance)) {
      List<Demand> confined =
          demands.stream().filter(demand -> pool.confines(demand.period())).toList();
      double[] loads = new double[mesh.nodeCount()];
      for (Demand demand : confined) {
        for (int end : new int[] {demand.graph().source(), demand.graph().sink()}) {
          loads[end] += demand.graph().isFixedEndpoint(end) ? slots(demand) / pool.slots() : 0;
        }
      }
      int node =
          IntStream.range(0, loads.length)
              .boxed()
              .max(Comparator.comparingDouble(at -> loads[at]))
              .orElseThrow();
      if (loads[node] > greatestLoad) {
        greatestLoad = loads[node];
        multipliers =
            List.of(
                new CliqueMultiplier(
                    instance.conflicts().radioClique(node),
                    pool,
                    priceOfLastSlot(confined, node, pool)));
      }
    }
    return new LagrangianBound(mesh, demands, multipliers, budget);
  }

  /** The weight per slot of the first stream that does not fit, in falling order of that ratio. */
  private static double priceOfLastSlot(List<Demand> demands, int node, SlotPool pool) {
    double left = pool.slots();
    for (Demand demand :
        demands.stream()
            .filter(each -> each.graph().isFixedEndpoint(node))
            .sorted(Comparator.comparingDouble(each -> slots(each) / each.weight()))
            .toList()) {
      left -= slots(demand);
      if (left < 0) {
        return demand.weight() / slots(demand);
      }
    }
    return 0;
  }

  private static double slots(Demand demand) {
    return (double) demand.copies() * demand.repetitions();
  }
}
