package tdmh.benchmarks.mac;

import java.nio.file.Path;
import java.time.Duration;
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

/** Lossy runs in which the master learns the links and computes its own schedules. */
@Command(
    name = "online",
    description =
        "Runs problems with loss and a master that solves; exits with 1 if a stream never flows or misses its minDelivery.")
final class OnlineMaster implements Callable<Integer> {
  @Parameters(paramLabel = "PROBLEM", arity = "1..*")
  private List<Path> files;

  @Option(names = "--survey", description = "Start the master from the problem's links.")
  private boolean survey;

  @Option(names = "--seeds", description = "Runs of each problem (default: ${DEFAULT-VALUE}).")
  private int seeds = 3;

  @Option(names = "--minutes", description = "Length of a run (default: ${DEFAULT-VALUE}).")
  private int minutes = 60;

  @Override
  public Integer call() {
    MacBenchmarks.headings(
        "Problem",
        "Seed",
        "Formed, s",
        "Streams flowing",
        "Below target",
        "Schedules",
        "Delivered",
        "Collisions");
    long faults = 0;
    for (Path file : files) {
      Problem problem = MacBenchmarks.read(file);
      for (int seed = 0; seed < seeds; seed++) {
        faults += run(file, problem, seed);
      }
    }
    return faults == 0 ? 0 : 1;
  }

  /** Prints a row, and returns the number of streams that failed. */
  private long run(Path file, Problem problem, int seed) {
    Planning planning = MacBenchmarks.solving();
    SimulationResult result =
        new Simulation(problem, survey ? planning.withSurvey(problem.topology()) : planning)
            .seed(seed)
            .duration(Duration.ofMinutes(minutes))
            .run();
    List<StreamResult> flowing =
        result.streams().stream()
            .filter(it -> it.delivered() > 0 && result.schedule().stream(it.id()).isPresent())
            .toList();
    long belowTarget =
        flowing.stream()
            .filter(
                it ->
                    it.delivered()
                        < it.sent() * problem.stream(it.id()).orElseThrow().minDelivery())
            .count();
    double sent = result.streams().stream().mapToLong(StreamResult::sent).sum();
    double delivered = result.streams().stream().mapToLong(StreamResult::delivered).sum();
    MacBenchmarks.row(
        MacBenchmarks.name(file),
        seed,
        "%.0f".formatted(result.formationSeconds().orElse(Double.NaN)),
        flowing.size() + " of " + problem.streams().size(),
        belowTarget,
        result.schedules(),
        "%.2f%%".formatted(100 * delivered / sent),
        result.collisions());
    return problem.streams().size() - flowing.size() + belowTarget;
  }
}
