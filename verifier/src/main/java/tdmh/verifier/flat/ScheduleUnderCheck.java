package tdmh.verifier.flat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tdmh.models.Hop;
import tdmh.models.InputException;
import tdmh.models.NetworkConfig;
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
        PathId path =
            new PathId(stream.id(), paths.size(), Integer.toString(paths.size() + 1), pathNumber++);
        paths.add(new LabelledPath(path.label(), hops));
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
}
