package tdmh.benchmarks.mac;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tdmh.mac.Planning;
import tdmh.mac.sim.Simulation;
import tdmh.mac.sim.SimulationResult;
import tdmh.mac.sim.SimulationResult.StreamResult;
import tdmh.models.Problem;
import tdmh.models.SolveOptions;
import tdmh.solver.AutoScheduler;

/** Lossless runs of whole problems, which must lose nothing. */
@Command(
    name = "suite",
    description =
        "Runs problems without loss; exits with 1 on a collision, a lost or a late packet, or a stream that never flows.")
final class Suite implements Callable<Integer> {
  @Parameters(paramLabel = "PROBLEM", arity = "1..*")
  private List<Path> files;

  @Option(
      names = "--online",
      description = "Let the master solve, instead of giving it a schedule.")
  private boolean online;

  @Override
  public Integer call() {
    MacBenchmarks.headings(
        "Problem",
        "Formed, s",
        "Streams flowing",
        "Last began, s",
        "Schedules",
        "Sent",
        "Lost",
        "Late",
        "Collisions");
    long faults = 0;
    for (Path file : files) {
      Problem problem = MacBenchmarks.read(file);
      Planning planning =
          online
              ? MacBenchmarks.solving()
              : Planning.fixed(new AutoScheduler().schedule(problem, SolveOptions.defaults()));
      SimulationResult result = new Simulation(problem, planning).lossless(true).run();
      List<StreamResult> flowing =
          result.streams().stream().filter(stream -> stream.delivered() > 0).toList();
      long lost =
          result.streams().stream().mapToLong(stream -> stream.sent() - stream.delivered()).sum();
      long late =
          flowing.stream()
              .filter(stream -> stream.maxLatencyMs() > boundMs(problem, result, stream.id()))
              .count();
      MacBenchmarks.row(
          MacBenchmarks.name(file),
          "%.0f".formatted(result.formationSeconds().orElse(Double.NaN)),
          flowing.size() + " of " + problem.streams().size(),
          "%.0f"
              .formatted(
                  flowing.stream()
                      .mapToDouble(it -> it.establishedSeconds().orElseThrow())
                      .max()
                      .orElse(0)),
          result.schedules(),
          flowing.stream().mapToLong(StreamResult::sent).sum(),
          lost,
          late,
          result.collisions());
      int idle = problem.streams().size() - flowing.size();
      faults += idle + lost + late + result.collisions() + result.faultyPackets();
    }
    return faults == 0 ? 0 : 1;
  }

  /** A master that solves may move a stream, so then only its deadline holds throughout. */
  private long boundMs(Problem problem, SimulationResult result, String id) {
    return online
        ? problem.stream(id).orElseThrow().deadlineMs()
        : result.schedule().stream(id).orElseThrow().latencyMs(problem.network());
  }
}
