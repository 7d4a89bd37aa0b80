package tdmh.benchmarks.solver;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tdmh.models.Problem;
import tdmh.models.generate.Shape;

/** How time and memory grow with the network. */
@Command(
    name = "scale",
    description = "Schedules and proves generated networks with two streams a node.")
final class Scale implements Callable<Integer> {
  private static final String ROW = "%6s %8s %9s %7s %8s %8s %6s%n";

  @Option(
      names = "--nodes",
      split = ",",
      paramLabel = "N",
      description = "Default: 250,500,1250,2500.")
  private List<Integer> sizes = List.of(250, 500, 1_250, 2_500);

  @Option(names = "--shape", paramLabel = "SHAPE", description = "Default: hex.")
  private Shape shape = Shape.HEX;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Of the search. Default: 10.")
  private double seconds = 10;

  @Override
  public Integer call() throws IOException, InterruptedException {
    System.out.printf(ROW, "nodes", "streams", "admitted", "bound", "hops", "seconds", "MB");
    for (int nodes : sizes) {
      Problem problem = Generated.large(shape, nodes, 0);
      MeasuredRun run = MeasuredRun.of(problem, "--time-limit=" + seconds);
      int hops = run.schedule().streams().stream().mapToInt(stream -> stream.hops().size()).sum();
      System.out.printf(
          ROW,
          nodes,
          problem.streams().size(),
          run.streams(),
          run.result().bound(),
          hops,
          "%.1f".formatted(run.seconds()),
          run.peakMegabytes());
    }
    return 0;
  }
}
