package tdmh.solver.internal.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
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
   * @param paths its paths that are still chains of usable links from source to destination
   * @param hops the arcs and slots, within the period, of all its hops that are still usable
   */
  private record PreviousPlacement(List<ScheduledPath> paths, Set<Long> hops, BitSet arcs) {}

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
        result.placementsByDemand.put(demand.index(), former(instance.mesh(), demand, stream));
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

  /**
   * Whether the previous schedule knew the stream and left it out, beside others that it admitted.
   */
  public boolean wasRejected(Demand demand) {
    return !isEmpty() && rejected.get(demand.index());
  }

  /** The fewest arcs that an established stream must take anew, whatever the slots. */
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

  /**
   * Whether the stream used to send on this arc in this slot, or a whole number of periods away.
   */
  public boolean had(Demand demand, int arc, int slot) {
    PreviousPlacement former = placementsByDemand.get(demand.index());
    return former != null && former.hops.contains(key(demand, arc, slot));
  }

  /** The hops of an established stream's placement that it did not have before. */
  public int movedHops(Demand demand, Placement placement) {
    if (!isEstablished(demand)) {
      return 0;
    }
    int moved = 0;
    for (ScheduledPath path : placement.paths()) {
      for (int hop = 0; hop < path.hops(); hop++) {
        moved += had(demand, path.arc(hop), path.slot(hop)) ? 0 : 1;
      }
    }
    return moved;
  }

  private static PreviousPlacement former(Mesh mesh, Demand demand, ScheduledStream stream) {
    List<ScheduledPath> paths = new ArrayList<>();
    Set<Long> hops = new HashSet<>();
    BitSet usedArcs = new BitSet();
    for (List<Hop> path : stream.paths()) {
      int[] arcs = new int[path.size()];
      int[] slots = new int[path.size()];
      for (int hop = 0; hop < arcs.length; hop++) {
        arcs[hop] = mesh.arc(path.get(hop).tx(), path.get(hop).rx());
        slots[hop] = path.get(hop).slot();
        if (arcs[hop] >= 0) {
          hops.add(key(demand, arcs[hop], slots[hop]));
          usedArcs.set(arcs[hop]);
        }
      }
      if (isChain(demand.graph(), arcs, slots)) {
        paths.add(new ScheduledPath(arcs, slots));
      }
    }
    return new PreviousPlacement(
        paths.isEmpty() ? paths : Placement.normalised(paths, demand.period()).paths(),
        hops,
        usedArcs);
  }

  private static boolean isChain(RoutingGraph graph, int[] arcs, int[] slots) {
    int at = graph.source();
    BitSet visited = new BitSet();
    for (int hop = 0; hop < arcs.length; hop++) {
      visited.set(at);
      if (arcs[hop] < 0
          || !graph.allows(arcs[hop])
          || graph.tail(arcs[hop]) != at
          || visited.get(graph.head(arcs[hop]))
          || (hop > 0 && slots[hop] <= slots[hop - 1])) {
        return false;
      }
      at = graph.head(arcs[hop]);
    }
    return at == graph.sink();
  }

  private static long key(Demand demand, int arc, int slot) {
    return (long) arc * demand.period().slots() + Math.floorMod(slot, demand.period().slots());
  }
}
