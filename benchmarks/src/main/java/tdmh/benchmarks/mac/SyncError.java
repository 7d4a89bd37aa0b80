package tdmh.benchmarks.mac;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tdmh.mac.sim.Simulation;
import tdmh.mac.sim.SimulationResult;
import tdmh.models.Problem;
import tdmh.models.ProtocolSettings;
import tdmh.models.generate.ProblemGenerator;
import tdmh.models.generate.Shape;

/** The worst sync error of any node of a hexagon of six hops, in an hour. */
@Command(
    name = "sync",
    description = "Sync error at six hops, with and without delay compensation.")
final class SyncError implements Runnable {
  private static final double SETTLED_SECONDS = 600;

  @Option(names = "--seeds", description = "Runs for each figure (default: ${DEFAULT-VALUE}).")
  private int seeds = 5;

  @Override
  public void run() {
    Problem hexagon = new ProblemGenerator(Shape.HEX, 127).generate();
    MacBenchmarks.headings("Delay compensation", "Whole hour, ns", "After ten minutes, ns");
    for (boolean compensated : new boolean[] {false, true}) {
      Problem problem =
          MacBenchmarks.with(
              hexagon,
              it -> it.protocol(ProtocolSettings.defaults().withDelayCompensation(compensated)));
      List<SimulationResult> runs =
          IntStream.range(0, seeds)
              .mapToObj(
                  seed ->
                      new Simulation(problem, MacBenchmarks.NO_STREAMS)
                          .seed(seed)
                          .duration(Duration.ofHours(1))
                          .run())
              .toList();
      MacBenchmarks.row(compensated ? "on" : "off", worst(runs, 0), worst(runs, SETTLED_SECONDS));
    }
  }

  private static String worst(List<SimulationResult> runs, double fromSeconds) {
    return MacBenchmarks.spread(
        "%.0f",
        runs.stream()
            .mapToDouble(
                run ->
                    run.series().stream()
                        .filter(sample -> sample.seconds() > fromSeconds)
                        .mapToDouble(sample -> (double) sample.syncErrorNs())
                        .max()
                        .orElseThrow())
            .toArray());
  }
}
