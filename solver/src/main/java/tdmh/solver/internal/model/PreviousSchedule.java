package tdmh.solver.internal.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tdmh.models.Hop;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;

/**
 * The schedule that is already running, mapped onto today's problem. A stream that it admitted is
 * called established, and a hop that such a stream did not have before is called moved.
 */
public final class PreviousSchedule {
  private final Map<Integer, PreviousPlacement> placementsByDemand = new HashMap<>();

  /**
   * An established stream's old place.
   *
   * @param paths its paths that are still on routes that it may take
   * @param hops the arcs, slots within the period and offsets of all its hops that are still usable
   */
  private record PreviousPlacement(List<ScheduledPath> paths, Set<Cell> hops, BitSet arcs) {}

  /** The search asks about every slot that it prices, and a record's own comparison is slow. */
  private record Cell(int arc, int slotInPeriod, int offset) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Cell that
          && slotInPeriod == that.slotInPeriod
          && arc == that.arc
          && offset == that.offset;
    }

    @Override
    public int hashCode() {
      return slotInPeriod + 31 * (arc + 31 * offset);
    }
  }

  private final BitSet rejected = new BitSet();

  private PreviousSchedule() {}

  public static PreviousSchedule none() {
    return new PreviousSchedule();
  }

  public static PreviousSchedule of(Instance instance, Schedule previous) {
    Map<String, ScheduledStream> byId = new HashMap<>();
    previous.streams().forEach(stream -> byId.putIfAbsent(stream.id(), stream));
    Set<String> rejectedIds =
        previous.rejected().stream().map(Rejection::id).collect(Collectors.toSet());
    PreviousSchedule result = new PreviousSchedule();
    for (Demand demand : instance.demands()) {
      ScheduledStream stream = byId.get(demand.spec().id());
      if (stream != null) {
        result.placementsByDemand.put(demand.index(), former(instance, demand, stream));
      } else if (rejectedIds.contains(demand.spec().id())) {
        result.rejected.set(demand.index());
      }
    }
    return result;
  }

  public boolean isEmpty() {
    return placementsByDemand.isEmpty();
  }

  public boolean isEstablished(Demand demand) {
    return !isEmpty() && placementsByDemand.containsKey(demand.index());
  }

  /** Whether any stream of the group is established. */
  public boolean isEstablished(DemandGroup group) {
    return !isEmpty() && group.demands().stream().anyMatch(this::isEstablished);
  }

  /**
   * Whether the previous schedule knew the stream and left it out, beside others that it admitted.
   */
  public boolean wasRejected(Demand demand) {
    return !isEmpty() && rejected.get(demand.index());
  }

  /** The arcs that an established stream must take anew on its cheapest routes. */
  public int leastMovedHops(Demand demand, Mesh mesh) {
    CheapestRoutes routes = CheapestRoutes.byCost(mesh, arc -> used(demand, arc) ? 0 : 1);
    return (int) routes.cost(routes.forStream(demand));
  }

  /** The stream's old paths that the topology still carries. */
  public List<ScheduledPath> paths(Demand demand) {
    PreviousPlacement former = placementsByDemand.get(demand.index());
    return former == null ? List.of() : former.paths;
  }

  /** Whether the stream used to send on this arc, in any slot. */
  public boolean used(Demand demand, int arc) {
    PreviousPlacement former = placementsByDemand.get(demand.index());
    return former != null && former.arcs.get(arc);
  }

  /** Whether the stream used to have this hop, or the same a whole number of periods away. */
  public boolean had(Demand demand, int arc, int slot, int offset) {
    PreviousPlacement former = placementsByDemand.get(demand.index());
    return former != null
        && former.arcs.get(arc)
        && former.hops.contains(cell(demand, arc, slot, offset));
  }

  /** The hops of an established stream's placement that it did not have before. */
  public int movedHops(Demand demand, Placement placement) {
    if (!isEstablished(demand)) {
      return 0;
    }
    int moved = 0;
    for (ScheduledPath path : placement.paths()) {
      for (int hop = 0; hop < path.hops(); hop++) {
        moved += had(demand, path.arc(hop), path.slot(hop), path.offset(hop)) ? 0 : 1;
      }
    }
    return moved;
  }

  private static PreviousPlacement former(
      Instance instance, Demand demand, ScheduledStream stream) {
    List<ScheduledPath> paths = new ArrayList<>();
    Set<Cell> hops = new HashSet<>();
    BitSet usedArcs = new BitSet();
    for (List<Hop> path : stream.paths()) {
      int[] arcs = new int[path.size()];
      int[] slots = new int[path.size()];
      int[] offsets = new int[path.size()];
      for (int hop = 0; hop < arcs.length; hop++) {
        arcs[hop] = instance.mesh().arc(path.get(hop).tx(), path.get(hop).rx());
        slots[hop] = path.get(hop).slot();
        // A hop on a channel that is gone starts from one that is left, and counts as moved.
        offsets[hop] = Math.floorMod(path.get(hop).channel(), instance.conflicts().offsetCount());
        if (arcs[hop] >= 0) {
          hops.add(cell(demand, arcs[hop], slots[hop], path.get(hop).channel()));
          usedArcs.set(arcs[hop]);
        }
      }
      if (demand.accepts(arcs) && isRising(slots)) {
        paths.add(new ScheduledPath(arcs, slots, offsets));
      }
    }
    return new PreviousPlacement(
        paths.isEmpty() ? paths : Placement.normalised(paths, demand.period()).paths(),
        hops,
        usedArcs);
  }

  private static boolean isRising(int[] slots) {
    return IntStream.range(1, slots.length).allMatch(hop -> slots[hop - 1] < slots[hop]);
  }

  private static Cell cell(Demand demand, int arc, int slot, int offset) {
    return new Cell(arc, Math.floorMod(slot, demand.period().slots()), offset);
  }
}
