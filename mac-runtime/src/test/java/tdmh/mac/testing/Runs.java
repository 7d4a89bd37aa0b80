package tdmh.mac.testing;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import tdmh.mac.Planning;
import tdmh.mac.sim.Scenario;
import tdmh.mac.sim.Simulation;
import tdmh.mac.sim.TimedEvent;
import tdmh.models.Hop;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.io.ProblemFiles;

/** Short ways to set up a simulation. */
public final class Runs {
  public static final Planning NO_STREAMS = Planning.fixed(Schedule.of(List.of(), List.of()));

  private Runs() {}

  /** A problem from the YAML of its network's fields, its links and its streams. */
  public static Problem problem(String network, String links, String... streams) {
    return ProblemFiles.parse(
        "network: {%s}\ntopology: {links: [%s]}\nstreams: [%s]"
            .formatted(network, links, String.join(", ", streams)));
  }

  /**
   * A stream from paths such as {@code 2>1@6 1>0@7/1}, where a channel offset follows the slash.
   */
  public static ScheduledStream stream(String id, String... paths) {
    return new ScheduledStream(
        id,
        Stream.of(paths).map(path -> Stream.of(path.split(" ")).map(Runs::hop).toList()).toList());
  }

  public static Planning fixed(ScheduledStream... streams) {
    return Planning.fixed(Schedule.of(List.of(streams), List.of()));
  }

  public static Simulation solved(Problem problem, int seconds, TimedEvent... events) {
    return of(problem, SerialScheduler.planning(), seconds, events);
  }

  public static Simulation of(
      Problem problem, Planning planning, int seconds, TimedEvent... events) {
    return new Simulation(problem, planning)
        .duration(Duration.ofSeconds(seconds))
        .scenario(Scenario.quiet().plus(List.of(events)));
  }

  public static NodeId node(int number) {
    return NodeId.of(number);
  }

  private static Hop hop(String text) {
    int[] numbers = Stream.of((text + "/0").split("[>@/]")).mapToInt(Integer::parseInt).toArray();
    return Hop.of(numbers[0], numbers[1], numbers[2]).withChannel(numbers[3]);
  }
}
