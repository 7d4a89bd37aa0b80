package tdmh.verifier.flat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tdmh.models.Hop;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.support.Limits;

/**
 * Turns hops whose slots are known only modulo the period into the paths of least latency.
 *
 * <p>The method is greedy. Each hop takes its first repetition after the hop before, which gives a
 * path its earliest end. One sweep over the paths' first slots then finds the start of the period
 * with the shortest span. The cost is that of sorting the hops.
 */
final class PathUnfolding {
  private PathUnfolding() {}

  /** Each hop keeps its place in the period and moves by whole periods only. */
  static List<LabelledPath> unfold(Problem problem, StreamSpec spec, List<LabelledPath> folded) {
    NetworkConfig network = problem.network();
    int period = network.periodSlots(spec.periodMs());
    List<LabelledPath> paths = new ArrayList<>();
    for (LabelledPath path : folded) {
      paths.add(
          new LabelledPath(
              path.label(), rising(chained(problem.topology(), spec, path.hops()), period, 0)));
    }
    int start = bestStart(network, paths, period);
    paths.replaceAll(path -> new LabelledPath(path.label(), rising(path.hops(), period, start)));
    return paths;
  }

  /** Follows the packet from the source. Pieces that it never reaches come after, each in order. */
  static List<Hop> chained(Topology topology, StreamSpec spec, List<Hop> hops) {
    Map<NodeId, Deque<Hop>> unused = new LinkedHashMap<>();
    Set<NodeId> receivers = new HashSet<>();
    for (Hop hop : hops.stream().sorted(Comparator.comparingInt(Hop::slot)).toList()) {
      unused.computeIfAbsent(hop.tx(), sender -> new ArrayDeque<>()).add(hop);
      receivers.add(hop.rx());
    }
    NodeId source =
        topology.wiredTo(spec.src()).stream()
            .filter(node -> unused.containsKey(node) && !receivers.contains(node))
            .findFirst()
            .orElse(spec.src());
    List<NodeId> starts = new ArrayList<>(List.of(source));
    unused.keySet().stream().filter(sender -> !receivers.contains(sender)).forEach(starts::add);
    hops.forEach(hop -> starts.add(hop.tx()));
    List<Hop> chain = new ArrayList<>();
    for (NodeId start : starts) {
      Deque<Hop> onward = unused.get(start);
      while (onward != null && !onward.isEmpty()) {
        Hop hop = onward.remove();
        chain.add(hop);
        onward = unused.get(hop.rx());
      }
    }
    return chain;
  }

  /**
   * Moves the first hop to its earliest repetition from {@code start} on, and each other to the
   * next.
   */
  private static List<Hop> rising(List<Hop> chain, int period, int start) {
    List<Hop> hops = new ArrayList<>();
    int earliest = start;
    for (Hop hop : chain) {
      int slot = earliest + Math.floorMod(hop.slot() - earliest, period);
      // A path that runs past the last slot is ten periods long: no reading of it is valid.
      slot = slot > Limits.MAX_SLOT ? slot - period : slot;
      hops.add(hop.withSlot(slot));
      earliest = slot + 1;
    }
    return hops;
  }

  /** Tries each path as the first; those that start before it belong to the next period. */
  private static int bestStart(NetworkConfig network, List<LabelledPath> paths, int period) {
    List<List<Hop>> byStart =
        paths.stream()
            .map(LabelledPath::hops)
            .sorted(Comparator.comparingInt(hops -> hops.get(0).slot()))
            .toList();
    long end = byStart.stream().mapToInt(PathUnfolding::lastSlot).max().orElse(0);
    long leastMs = Long.MAX_VALUE;
    int best = 0;
    for (List<Hop> path : byStart) {
      long latencyMs = network.spanMs(path.get(0).slot(), end);
      if (latencyMs < leastMs) {
        leastMs = latencyMs;
        best = path.get(0).slot();
      }
      end = Math.max(end, (long) lastSlot(path) + period);
    }
    return best;
  }

  private static int lastSlot(List<Hop> path) {
    return path.get(path.size() - 1).slot();
  }
}
