package tdmh.solver.internal.bound;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import tdmh.solver.internal.core.Budget;
import tdmh.solver.internal.core.Demand;
import tdmh.solver.internal.core.Instance;
import tdmh.solver.internal.core.Mesh;

/**
 * A quick bound in plain Java: one toll on the radio of the node where the most traffic starts or
 * ends.
 */
public final class BusiestEndpoint {
  private BusiestEndpoint() {}

  public static TollBound bound(Instance instance, List<Demand> demands, Budget budget) {
    Mesh mesh = instance.mesh();
    List<Toll> tolls = List.of();
    double greatestLoad = 1;
    for (SlotPool pool : SlotPool.allOf(instance)) {
      List<Demand> confined =
          demands.stream().filter(demand -> pool.confines(demand.period())).toList();
      double[] loads = new double[mesh.nodeCount()];
      for (Demand demand : confined) {
        loads[demand.src()] += slots(demand) / pool.slots();
        loads[demand.dst()] += slots(demand) / pool.slots();
      }
      int node =
          IntStream.range(0, loads.length)
              .boxed()
              .max(Comparator.comparingDouble(at -> loads[at]))
              .orElseThrow();
      if (loads[node] > greatestLoad) {
        greatestLoad = loads[node];
        tolls =
            List.of(
                new Toll(Cliques.atNode(mesh, node), pool, priceOfLastSlot(confined, node, pool)));
      }
    }
    return new TollBound(mesh, demands, tolls, budget);
  }

  /** The worth per slot of the stream that no longer fits when the best go first. */
  private static double priceOfLastSlot(List<Demand> demands, int node, SlotPool pool) {
    double left = pool.slots();
    for (Demand demand :
        demands.stream()
            .filter(each -> each.src() == node || each.dst() == node)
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
