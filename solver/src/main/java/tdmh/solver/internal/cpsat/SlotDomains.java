package tdmh.solver.internal.cpsat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.Period;

/** The slots that a CP-SAT model may choose from, for each stream and arc. */
@FunctionalInterface
public interface SlotDomains {
  /** The slots, within the period, on offer for one arc; none leaves the arc out. */
  int[] slots(Demand demand, int arc);

  /**
   * Everything that any valid schedule could use. Only usable links have arcs and only open slots
   * are offered, which is how the model holds the rules connectivity and control-slot.
   */
  static SlotDomains complete() {
    Map<Period, int[]> open = new HashMap<>();
    return (demand, arc) ->
        demand.graph().mayUse(arc, demand.deadlineSlots())
            ? open.computeIfAbsent(
                demand.period(),
                period -> IntStream.range(0, period.slots()).filter(period::isOpen).toArray())
            : new int[0];
  }

  /**
   * Whether a model of these streams has at most {@code most} slot variables, and few enough for
   * the budget.
   */
  default boolean fits(Mesh mesh, List<Demand> demands, long most, Budget budget) {
    double booleans = Math.min((double) most, budget.unitsLeft() * CpSatRunner.VARIABLES_PER_UNIT);
    long count = 0;
    for (Demand demand : demands) {
      for (int arc = 0; arc < mesh.arcCount() && count <= booleans; arc++) {
        count += (long) demand.copies() * slots(demand, arc).length;
      }
    }
    return count <= booleans;
  }
}
