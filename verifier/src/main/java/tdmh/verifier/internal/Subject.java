package tdmh.verifier.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tdmh.models.Hop;
import tdmh.models.NetworkConfig;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;

/**
 * A schedule or a slot table, laid out for checking.
 *
 * @param flows the scheduled entries whose streams the problem has
 * @param transmissions everything on the air, whether or not the problem has its stream
 * @param listed the id of each entry, scheduled or rejected
 * @param table a slot table's rows; absent for a schedule, whose hops repeat by definition
 */
public record Subject(
    Problem problem,
    List<Flow> flows,
    List<Transmission> transmissions,
    List<String> listed,
    Optional<List<Series>> table) {

  /** A hop of an unknown stream has no period, so it counts once in each data superframe. */
  public static Subject of(Problem problem, Schedule schedule) {
    List<Flow> flows = new ArrayList<>();
    List<Transmission> transmissions = new ArrayList<>();
    List<String> listed = new ArrayList<>();
    int pathNumber = 0;
    for (ScheduledStream stream : schedule.streams()) {
      Optional<StreamSpec> spec = problem.stream(stream.id());
      int period =
          spec.isPresent()
              ? problem.network().periodSlots(spec.get().periodMs())
              : problem.dataSuperframeSlots();
      List<Route> routes = new ArrayList<>();
      for (List<Hop> path : stream.paths()) {
        String label = Integer.toString(routes.size() + 1);
        routes.add(new Route(label, path));
        for (Hop hop : path) {
          transmissions.add(
              new Transmission(transmissions.size(), stream.id(), pathNumber, label, hop, period));
        }
        pathNumber++;
      }
      if (spec.isPresent()) {
        flows.add(new Flow(spec.get(), routes));
      }
      listed.add(stream.id());
    }
    for (Rejection rejection : schedule.rejected()) {
      listed.add(rejection.id());
    }
    return new Subject(problem, flows, transmissions, listed, Optional.empty());
  }

  public NetworkConfig network() {
    return problem.network();
  }

  public Topology topology() {
    return problem.topology();
  }
}
