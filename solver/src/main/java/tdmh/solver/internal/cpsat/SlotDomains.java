package tdmh.solver.internal.cpsat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Period;

/** The slots and channel offsets that a CP-SAT model may choose from, for each path and arc. */
@FunctionalInterface
public interface SlotDomains {
  /** A slot within the period, and a channel offset. */
  record Cell(int slot, int offset) {}

  /** The cells on offer for one arc; none leaves the arc out. */
  List<Cell> cells(PathDomain path, int arc);

  /** The most paths on offer to one destination. */
  default int copies(PathDomain path) {
    return path.mostCopies();
  }

  /**
   * Everything that an optimal schedule could need. Only usable links have arcs, and only open
   * slots and real offsets are offered, which is how the model holds the rules connectivity,
   * control-slot and channel.
   */
  static SlotDomains complete() {
    Map<Period, List<Cell>> open = new HashMap<>();
    return (path, arc) ->
        path.mayUse(arc, path.demand().deadlineSlots())
            ? open.computeIfAbsent(
                path.demand().period(),
                period ->
                    cellsOf(
                        IntStream.range(0, period.slots()).filter(period::isOpen),
                        path.channelCount()))
            : List.of();
  }

  /** Each of the slots on each of the first offsets. */
  static List<Cell> cellsOf(IntStream slots, int offsets) {
    return slots
        .boxed()
        .flatMap(slot -> IntStream.range(0, offsets).mapToObj(offset -> new Cell(slot, offset)))
        .toList();
  }

  /**
   * Whether a model of these streams has at most {@code most} cell variables, and few enough for
   * the budget.
   */
  default boolean fits(Instance instance, List<Demand> demands, long most, Budget budget) {
    double booleans = Math.min((double) most, budget.unitsLeft() * CpSatRunner.VARIABLES_PER_UNIT);
    long count = 0;
    for (int next = 0; next < demands.size() && count <= booleans; next++) {
      for (PathDomain path : PathDomain.allOf(instance, demands.get(next))) {
        long copies = copies(path);
        for (int arc = 0; arc < instance.mesh().arcCount() && count <= booleans; arc++) {
          count += copies * cells(path, arc).size();
        }
      }
    }
    return count <= booleans;
  }
}
