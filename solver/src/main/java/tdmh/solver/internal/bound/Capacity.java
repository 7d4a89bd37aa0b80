package tdmh.solver.internal.bound;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.NodeLimits;

/**
 * A limit that every valid schedule keeps: the transmissions on some arcs use at most {@code limit}
 * units. Each can be checked from the problem alone.
 *
 * @param node the node that the arcs touch; {@link #NO_NODE} for a clique
 * @param pool only streams that it confines count
 * @param limit slots of a data superframe, or for {@link Kind#CELLS} cells
 * @param periods if not empty, only streams count whose period has one of these indexes
 */
public record Capacity(
    Kind kind, int node, BitSet arcs, SlotPool pool, long limit, BitSet periods) {
  public static final int NO_NODE = -1;

  private Capacity(Kind kind, int node, BitSet arcs, SlotPool pool, long limit) {
    this(kind, node, arcs, pool, limit, new BitSet());
  }

  /** Why the limit holds. */
  public enum Kind {
    /**
     * No two of the arcs can share a slot and an offset, so each slot holds one for each channel.
     */
    CLIQUE,
    /** A node has one radio, however many channels there are. */
    RADIO,
    DUTY_CYCLE,
    CELLS
  }

  static Capacity ofClique(Instance instance, BitSet arcs, SlotPool pool) {
    return new Capacity(
        Kind.CLIQUE, NO_NODE, arcs, pool, pool.slots() * instance.conflicts().offsetCount());
  }

  static Capacity ofRadio(Instance instance, int node, SlotPool pool) {
    return new Capacity(
        Kind.RADIO, node, instance.conflicts().radioClique(node), pool, pool.slots());
  }

  /** Every {@code maxDutyCycle} and {@code maxCells} of the problem. */
  static List<Capacity> ofNodeLimits(Instance instance) {
    NodeLimits limits = instance.limits();
    List<SlotPool> pools = SlotPool.allOf(instance);
    SlotPool all = pools.get(pools.size() - 1);
    List<Capacity> capacities = new ArrayList<>();
    for (int node : limits.limitedNodes()) {
      BitSet arcs = instance.conflicts().radioClique(node);
      capacities.add(new Capacity(Kind.DUTY_CYCLE, node, arcs, all, limits.maxRadioSlots(node)));
      capacities.add(new Capacity(Kind.CELLS, node, arcs, all, limits.maxCells(node)));
    }
    return capacities.stream().filter(capacity -> capacity.limit != NodeLimits.NONE).toList();
  }

  /** A tighter limit on some periods, which holds only in one branch of a {@link Split}. */
  Capacity onlyFor(BitSet some, long tighter) {
    return new Capacity(kind, node, arcs, pool, tighter, some);
  }

  /** The units that one hop of the stream uses on one of the arcs. */
  int usePerHop(Demand demand) {
    if (kind == Kind.CELLS) {
      return 1;
    }
    boolean counts = periods.isEmpty() || periods.get(demand.period().index());
    return counts && pool.confines(demand.period()) ? demand.repetitions() : 0;
  }

  /** Adds what a hop pays for this capacity to the price of each of its arcs. */
  void addPrice(double perHop, double[] arcPrices) {
    if (perHop > 0) {
      arcs.stream().forEach(arc -> arcPrices[arc] += perHop);
    }
  }

  /** The units that the stream uses on these routes, if no two share a frame. */
  long use(Demand demand, List<int[]> routes) {
    long hops = 0;
    for (int[] route : routes) {
      for (int arc : route) {
        hops += arcs.get(arc) ? 1 : 0;
      }
    }
    return hops * usePerHop(demand);
  }
}
