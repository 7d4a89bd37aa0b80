package tdmh.mac.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import tdmh.mac.Planning;
import tdmh.models.Hop;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.Rule;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.Scheduler;
import tdmh.models.SolveOptions;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.models.Violation;

/** A scheduler for tests: shortest routes, one hop in the whole network at a time. */
public final class SerialScheduler implements Scheduler {
  /** Its checker looks at connectivity alone, which is all that a lone hop can break. */
  public static Planning planning() {
    return Planning.solving(new SerialScheduler(), SerialScheduler::check, SolveOptions.defaults());
  }

  public static List<Violation> check(Problem problem, Schedule schedule) {
    return schedule.streams().stream()
        .filter(stream -> !isConnected(problem.topology(), stream))
        .map(
            stream ->
                new Violation(
                    Rule.CONNECTIVITY,
                    List.of(stream.id()),
                    OptionalLong.empty(),
                    List.of(),
                    List.of(),
                    "cut"))
        .toList();
  }

  @Override
  public Schedule schedule(Problem problem, SolveOptions options) {
    List<ScheduledStream> streams = new ArrayList<>();
    BitSet taken = new BitSet();
    List<StreamSpec> homeless = new ArrayList<>();
    for (StreamSpec spec : problem.streams()) {
      Optional<ScheduledStream> kept =
          options
              .previous()
              .flatMap(old -> old.stream(spec.id()))
              .filter(old -> isConnected(problem.topology(), old));
      kept.ifPresentOrElse(streams::add, () -> homeless.add(spec));
      kept.ifPresent(
          old -> old.hops().forEach(hop -> repeats(problem, spec, hop.slot()).forEach(taken::set)));
    }
    List<Rejection> rejected = new ArrayList<>();
    for (StreamSpec spec : homeless) {
      GraphPath<NodeId, Link> route =
          BFSShortestPath.findPathBetween(problem.topology().usableGraph(), spec.src(), spec.dst());
      if (route == null) {
        rejected.add(new Rejection(spec.id(), "", Rejection.Cause.NO_ROUTE, true));
      } else {
        streams.add(place(problem, spec, route.getVertexList(), taken));
      }
    }
    return Schedule.of(streams, rejected);
  }

  private static ScheduledStream place(
      Problem problem, StreamSpec spec, List<NodeId> route, BitSet taken) {
    List<List<Hop>> paths = new ArrayList<>();
    int slot = 0;
    while (paths.size() < spec.redundancy().copies()) {
      List<Hop> path = new ArrayList<>();
      for (int hop = 1; hop < route.size(); slot++) {
        assertThat(slot).as("room for " + spec.id()).isLessThan(problem.dataSuperframeSlots());
        if (repeats(problem, spec, slot)
            .noneMatch(at -> taken.get(at) || problem.network().isControlSlot(at))) {
          repeats(problem, spec, slot).forEach(taken::set);
          path.add(new Hop(route.get(hop - 1), route.get(hop++), slot));
        }
      }
      paths.add(path);
    }
    return new ScheduledStream(spec.id(), paths);
  }

  private static IntStream repeats(Problem problem, StreamSpec spec, int slot) {
    int period = problem.network().periodSlots(spec.periodMs());
    return IntStream.iterate(
        slot % period, at -> at < problem.dataSuperframeSlots(), at -> at + period);
  }

  private static boolean isConnected(Topology topology, ScheduledStream stream) {
    return stream.hops().stream()
        .allMatch(hop -> topology.link(hop.tx(), hop.rx()).filter(topology::isUsable).isPresent());
  }
}
