package tdmh.benchmarks.mac;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tdmh.mac.Planning;
import tdmh.mac.sim.BurstModel;
import tdmh.mac.sim.Scenario;
import tdmh.mac.sim.Simulation;
import tdmh.mac.sim.SimulationResult;
import tdmh.models.Hop;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.io.ProblemFiles;

/** What bursts do to the delivery that is calculated for independent losses. */
@Command(
    name = "bursts",
    description = "Calculated and simulated loss of redundant streams, with bursts.")
final class Bursts implements Runnable {
  /** Four links of 90%. Nodes keep their sync through any burst, so that only data is lost. */
  private static final String DIAMOND =
      """
      network: {syncLossPeriods: 20}
      topology: {links: [[3, 1, 0.9], [1, 0, 0.9], [3, 2, 0.9], [2, 0, 0.9]]}
      streams: [{id: level, src: 3, dst: 0, periodMs: 100, redundancy: %s}]
      """;

  private static final List<Integer> BURSTS_MS = List.of(10, 100, 1_000);

  @Option(
      names = "--hours",
      description = "Simulated hours for each figure (default: ${DEFAULT-VALUE}).")
  private int hours = 2;

  @Override
  public void run() {
    MacBenchmarks.headings(
        "Packets lost", "Calculated", "Independent", "Bursts of 10 ms", "100 ms", "1 s");
    row("One copy", "none", List.of(path(1, 6, 7)));
    row("Two copies on one path", "double", List.of(path(1, 6, 8), path(1, 7, 9)));
    row(
        "Three copies on one path",
        "triple",
        List.of(path(1, 6, 9), path(1, 7, 10), path(1, 8, 11)));
    row("Two copies on separate paths", "double-spatial", List.of(path(1, 6, 8), path(2, 7, 9)));
  }

  private void row(String name, String redundancy, List<List<Hop>> paths) {
    Problem problem = ProblemFiles.parse(DIAMOND.formatted(redundancy));
    ScheduledStream stream = new ScheduledStream("level", paths);
    List<String> cells = new ArrayList<>();
    cells.add(name);
    cells.add(loss(stream.deliveryProbability(problem).doubleValue()));
    cells.add(simulate(problem, stream, BurstModel.NONE));
    BURSTS_MS.forEach(meanMs -> cells.add(simulate(problem, stream, new BurstModel(meanMs, 1))));
    MacBenchmarks.row(cells.toArray());
  }

  private String simulate(Problem problem, ScheduledStream stream, BurstModel bursts) {
    SimulationResult.StreamResult result =
        new Simulation(problem, Planning.fixed(Schedule.of(List.of(stream), List.of())))
            .scenario(Scenario.quiet().withBursts(bursts))
            .duration(Duration.ofHours(hours))
            .run()
            .streams()
            .get(0);
    return loss((double) result.delivered() / (double) result.sent());
  }

  private static List<Hop> path(int relay, int firstSlot, int secondSlot) {
    return List.of(Hop.of(3, relay, firstSlot), Hop.of(relay, 0, secondSlot));
  }

  private static String loss(double delivery) {
    return "%.1f%%".formatted(100 * (1 - delivery));
  }
}
