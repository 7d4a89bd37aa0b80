package tdmh.verifier.flat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tdmh.models.Hop;
import tdmh.models.InputException;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.NodeSettings;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.SlotTable;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;

/**
 * A schedule or a slot table with its problem, flattened into lists. It may break any rule.
 *
 * @param streams the scheduled entries whose streams the problem has
 * @param transmissions everything on the air, whether or not the problem has its stream
 * @param listedIds the id of each entry, scheduled or rejected
 * @param table a slot table's rows; absent for a schedule, whose hops repeat by definition
 */
public record ScheduleUnderCheck(
    Problem problem,
    List<RoutedStream> streams,
    List<Transmission> transmissions,
    List<String> listedIds,
    Optional<List<HopOccurrences>> table) {

  /** A hop of an unknown stream has no period, so it counts once in each data superframe. */
  public static ScheduleUnderCheck of(Problem problem, Schedule schedule) {
    List<RoutedStream> streams = new ArrayList<>();
    List<Transmission> transmissions = new ArrayList<>();
    List<String> listedIds = new ArrayList<>();
    int pathNumber = 0;
    for (ScheduledStream stream : schedule.streams()) {
      Optional<StreamSpec> spec = problem.stream(stream.id());
      int period =
          spec.isPresent()
              ? problem.network().periodSlots(spec.get().periodMs())
              : problem.dataSuperframeSlots();
      List<LabelledPath> paths = new ArrayList<>();
      for (List<Hop> hops : stream.paths()) {
        LabelledPath labelled = new LabelledPath(Integer.toString(paths.size() + 1), hops);
        int destination =
            spec.map(known -> labelled.destination(known, problem.topology()))
                .orElse(LabelledPath.NO_DESTINATION);
        PathId path =
            new PathId(stream.id(), paths.size(), labelled.label(), pathNumber++, destination);
        paths.add(labelled);
        for (Hop hop : hops) {
          transmissions.add(new Transmission(transmissions.size(), path, hop, period));
        }
      }
      if (spec.isPresent()) {
        streams.add(new RoutedStream(spec.get(), paths));
      }
      listedIds.add(stream.id());
    }
    for (Rejection rejection : schedule.rejected()) {
      listedIds.add(rejection.id());
    }
    return new ScheduleUnderCheck(problem, streams, transmissions, listedIds, Optional.empty());
  }

  /**
   * Reads the table's rows as the paths with the least latency.
   *
   * @throws InputException if a slot lies beyond the data superframe
   */
  public static ScheduleUnderCheck of(Problem problem, SlotTable table) {
    return new SlotTableReading(problem, table).flattened();
  }

  public NetworkConfig network() {
    return problem.network();
  }

  public Topology topology() {
    return problem.topology();
  }

  /** The first entry of each scheduled stream, by its id. */
  public Map<String, RoutedStream> streamsById() {
    Map<String, RoutedStream> byId = new HashMap<>();
    streams.forEach(routed -> byId.putIfAbsent(routed.spec().id(), routed));
    return byId;
  }

  /**
   * What each node that passes the test sends or receives, in the order of the nodes. A node that
   * does neither is left out.
   */
  public Map<NodeId, List<Transmission>> transmissionsAt(Predicate<NodeSettings> wanted) {
    Set<NodeId> nodes =
        topology().nodes().stream()
            .filter(node -> wanted.test(topology().settings(node)))
            .collect(Collectors.toSet());
    Map<NodeId, List<Transmission>> byNode = new TreeMap<>();
    if (!nodes.isEmpty()) {
      for (Transmission sent : transmissions) {
        Stream.of(sent.tx(), sent.rx())
            .distinct()
            .filter(nodes::contains)
            .forEach(node -> byNode.computeIfAbsent(node, unused -> new ArrayList<>()).add(sent));
      }
    }
    return byNode;
  }

  /**
   * The slot that names a transmission's cell. In a slot table, a row and its repetitions are one
   * cell.
   */
  public int cellSlot(Transmission sent) {
    return problem.stream(sent.stream())
        .filter(spec -> table.isPresent())
        .map(spec -> sent.slot() % network().periodSlots(spec.periodMs()))
        .orElse(sent.slot());
  }
}
