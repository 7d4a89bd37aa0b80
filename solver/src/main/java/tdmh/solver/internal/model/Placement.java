package tdmh.solver.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import tdmh.models.Hop;
import tdmh.models.NetworkConfig;
import tdmh.models.ScheduledStream;

/** Where one stream runs: a scheduled path for each copy of its packet to each destination. */
public record Placement(List<ScheduledPath> paths) {
  /** The same transmissions, moved by whole periods so that the first falls in the first period. */
  public static Placement normalised(List<ScheduledPath> paths, Period period) {
    int shift = -Math.floorDiv(firstSlot(paths), period.slots()) * period.slots();
    List<ScheduledPath> moved = new ArrayList<>(paths.size());
    for (ScheduledPath scheduled : paths) {
      moved.add(shift == 0 ? scheduled : scheduled.shifted(shift));
    }
    return new Placement(moved);
  }

  public static int firstSlot(List<ScheduledPath> paths) {
    int first = Integer.MAX_VALUE;
    for (ScheduledPath scheduled : paths) {
      first = Math.min(first, scheduled.firstSlot());
    }
    return first;
  }

  public static int lastSlot(List<ScheduledPath> paths) {
    int last = Integer.MIN_VALUE;
    for (ScheduledPath scheduled : paths) {
      last = Math.max(last, scheduled.lastSlot());
    }
    return last;
  }

  /** Whether some two of these paths to one destination give spatial redundancy. */
  public static boolean hasSpatialPair(List<ScheduledPath> paths, Mesh mesh) {
    for (int one = 1; one < paths.size(); one++) {
      for (int other = 0; other < one; other++) {
        if (paths.get(one).isSpatiallyApartFrom(paths.get(other), mesh)) {
          return true;
        }
      }
    }
    return false;
  }

  /** All paths but one, so that the one can be fitted anew around the others. */
  public List<ScheduledPath> without(int copy) {
    List<ScheduledPath> others = new ArrayList<>(paths);
    others.remove(copy);
    return others;
  }

  public int hops() {
    int hops = 0;
    for (ScheduledPath scheduled : paths) {
      hops += scheduled.hops();
    }
    return hops;
  }

  /** The arcs of all copies. */
  public IntStream arcs() {
    return paths.stream().flatMapToInt(scheduled -> Arrays.stream(scheduled.arcs()));
  }

  /** A node for each slot in which it sends or receives; a shared multicast frame counts once. */
  public int[] cellNodes(Demand demand, Mesh mesh) {
    int[] nodes = new int[2 * hops()];
    int count = 0;
    Set<Long> seen = demand.isMulticast() ? new HashSet<>() : null;
    for (ScheduledPath path : paths) {
      for (int end = 0; end < 2 * path.hops(); end++) {
        int node = mesh.tail(path.arc(end / 2) ^ (end % 2));
        if (seen == null || seen.add((long) path.slot(end / 2) * mesh.nodeCount() + node)) {
          nodes[count++] = node;
        }
      }
    }
    return count == nodes.length ? nodes : Arrays.copyOf(nodes, count);
  }

  public long startMs(NetworkConfig network) {
    return network.slotStartMs(firstSlot(paths));
  }

  public long latencyMs(NetworkConfig network) {
    return network.spanMs(firstSlot(paths), lastSlot(paths));
  }

  public ScheduledStream toStream(Demand demand, Mesh mesh) {
    List<List<Hop>> hopLists = new ArrayList<>();
    for (ScheduledPath scheduled : paths) {
      List<Hop> path = new ArrayList<>();
      for (int hop = 0; hop < scheduled.hops(); hop++) {
        path.add(
            new Hop(
                mesh.name(mesh.tail(scheduled.arc(hop))),
                mesh.name(mesh.head(scheduled.arc(hop))),
                scheduled.slot(hop),
                scheduled.offset(hop)));
      }
      hopLists.add(path);
    }
    hopLists.sort(Comparator.comparingInt(path -> path.get(0).slot()));
    return new ScheduledStream(demand.spec().id(), hopLists);
  }
}
