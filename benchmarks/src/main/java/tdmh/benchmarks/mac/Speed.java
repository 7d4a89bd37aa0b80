package tdmh.benchmarks.mac;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tdmh.mac.sim.Simulation;
import tdmh.mac.sim.SimulationObserver;
import tdmh.mac.sim.SimulationResult;
import tdmh.models.Problem;

/** The simulator's time and memory. */
@Command(
    name = "speed",
    description = "Wall time and live heap of long runs, the master's solves included.")
final class Speed implements Runnable {
  @Parameters(paramLabel = "PROBLEM")
  private Path file;

  @Option(names = "--hours", split = ",", description = "Simulated hours (default: 1,4).")
  private List<Integer> hours = List.of(1, 4);

  @Override
  public void run() {
    Problem problem = MacBenchmarks.read(file);
    MacBenchmarks.headings(
        "Simulated", "Wall time", "Processor time", "Live heap at the end", "Packets delivered");
    for (int length : hours) {
      HeapProbe probe = new HeapProbe();
      long startNanos = System.nanoTime();
      Duration usedBefore = processorTime();
      SimulationResult result =
          new Simulation(problem, MacBenchmarks.solving())
              .duration(Duration.ofHours(length))
              .observer(probe)
              .run();
      MacBenchmarks.row(
          length + " h",
          "%.1f s".formatted((double) (System.nanoTime() - startNanos) / 1e9),
          "%.1f s".formatted((double) processorTime().minus(usedBefore).toMillis() / 1e3),
          "%.1f MB".formatted((double) probe.liveBytes / 1e6),
          result.streams().stream().mapToLong(SimulationResult.StreamResult::delivered).sum());
    }
  }

  private static Duration processorTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
  }

  /** Looks in the last simulated second, while all of the run's state is still reachable. */
  private static final class HeapProbe implements SimulationObserver {
    private long liveBytes;

    @Override
    public boolean progress(long seconds, long plannedSeconds) {
      if (seconds == plannedSeconds) {
        // The serial collector leaves dead objects in place, except in every fourth full
        // collection.
        for (int collection = 0; collection < 4; collection++) {
          ManagementFactory.getMemoryMXBean().gc();
        }
        liveBytes = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
      }
      return true;
    }
  }
}
