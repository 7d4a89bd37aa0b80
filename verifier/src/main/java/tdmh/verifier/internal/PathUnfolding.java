package tdmh.verifier.internal;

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
import tdmh.models.StreamSpec;
import tdmh.support.Limits;

/** Turns hops whose slots are known only within the period into the paths of least latency. */
final class PathUnfolding {
  private PathUnfolding() {}

  /** Each hop keeps its place in the period and moves by whole periods only. */
  static List<Route> unfold(NetworkConfig network, StreamSpec spec, List<Route> folded) {
    int period = network.periodSlots(spec.periodMs());
    List<Route> routes = new ArrayList<>();
    for (Route route : folded) {
      routes.add(new Route(route.label(), rising(chained(spec.src(), route.hops()), period, 0)));
    }
    int start = bestStart(network, routes, period);
    routes.replaceAll(route -> new Route(route.label(), rising(route.hops(), period, start)));
    return routes;
  }

  /** Follows the packet from the source. Pieces that it never reaches come after, each in order. */
  private static List<Hop> chained(NodeId source, List<Hop> hops) {
    Map<NodeId, Deque<Hop>> unused = new LinkedHashMap<>();
    Set<NodeId> receivers = new HashSet<>();
    for (Hop hop : hops.stream().sorted(Comparator.comparingInt(Hop::slot)).toList()) {
      unused.computeIfAbsent(hop.tx(), sender -> new ArrayDeque<>()).add(hop);
      receivers.add(hop.rx());
    }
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
      hops.add(new Hop(hop.tx(), hop.rx(), slot));
      earliest = slot + 1;
    }
    return hops;
  }

  /** Tries each path as the first; those that start before it belong to the next period. */
  private static int bestStart(NetworkConfig network, List<Route> routes, int period) {
    List<List<Hop>> paths =
        routes.stream()
            .map(Route::hops)
            .sorted(Comparator.comparingInt(hops -> hops.get(0).slot()))
            .toList();
    long end = paths.stream().mapToInt(PathUnfolding::lastSlot).max().orElse(0);
    long leastMs = Long.MAX_VALUE;
    int best = 0;
    for (List<Hop> path : paths) {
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
