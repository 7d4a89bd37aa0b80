package tdmh.models.internal.tsch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import tdmh.models.Hop;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;

/**
 * A scheduled stream as TSCH runs it.
 *
 * @param slotframe the handle of the slotframe that all streams of this period share
 * @param transmissions in order of slot, with the first inside the first period
 */
record TschStream(
    StreamSpec spec,
    int periodSlots,
    int slotframe,
    long latencyMs,
    List<Transmission> transmissions) {
  /**
   * One frame in each period. Paths to different destinations may share it.
   *
   * @param after the transmissions, by index, that bring the sender the copy to send
   * @param destination the stream's destination, by index, if a path ends here
   */
  record Transmission(
      Hop hop, boolean startsPath, List<Integer> after, Optional<Integer> destination) {}

  static TschStream of(Problem problem, ScheduledStream stream, int slotframe) {
    StreamSpec spec = problem.stream(stream.id()).orElseThrow();
    int periodSlots = problem.network().periodSlots(spec.periodMs());
    List<Hop> hops =
        stream.hops().stream().distinct().sorted(Comparator.comparingInt(Hop::slot)).toList();
    Map<Hop, Integer> indices = new HashMap<>();
    hops.forEach(hop -> indices.put(hop, indices.size()));
    Set<Hop> starts = new HashSet<>();
    Map<Hop, SortedSet<Integer>> after = new HashMap<>();
    Map<Hop, Integer> ends = new HashMap<>();
    for (List<Hop> path : stream.paths()) {
      starts.add(path.get(0));
      for (int i = 1; i < path.size(); i++) {
        after
            .computeIfAbsent(path.get(i), hop -> new TreeSet<>())
            .add(indices.get(path.get(i - 1)));
      }
      Hop last = path.get(path.size() - 1);
      ends.put(last, destinationAt(problem, spec, last.rx()));
    }
    int wholePeriodSlots = hops.get(0).slot() / periodSlots * periodSlots;
    List<Transmission> transmissions = new ArrayList<>();
    for (Hop hop : hops) {
      transmissions.add(
          new Transmission(
              hop.withSlot(hop.slot() - wholePeriodSlots),
              starts.contains(hop),
              List.copyOf(after.getOrDefault(hop, new TreeSet<>())),
              Optional.ofNullable(ends.get(hop))));
    }
    return new TschStream(
        spec, periodSlots, slotframe, stream.latencyMs(problem.network()), transmissions);
  }

  private static int destinationAt(Problem problem, StreamSpec spec, NodeId node) {
    List<NodeId> destinations = spec.destinations();
    for (int i = 0; i < destinations.size(); i++) {
      if (problem.topology().wiredTo(destinations.get(i)).contains(node)) {
        return i;
      }
    }
    throw new IllegalArgumentException("A path of " + spec.id() + " ends at no destination.");
  }
}
