package tdmh.benchmarks.solver;

import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Starts JMH on {@link SolverLoops}. */
@Command(
    name = "loops",
    description = "Construction, search and rescheduling in a warm JVM, by JMH.")
final class HotLoops implements Callable<Integer> {
  @Option(
      names = "--crowded",
      paramLabel = "PROBLEM",
      description = "For construction and search. Default: a generated one.")
  private String crowded = "";

  @Option(
      names = "--fitting",
      paramLabel = "PROBLEM",
      description = "For rescheduling. Default: part of a generated one.")
  private String fitting = "";

  @Override
  public Integer call() throws RunnerException {
    new Runner(
            new OptionsBuilder()
                .include(SolverLoops.class.getName())
                .param("crowdedFile", crowded)
                .param("fittingFile", fitting)
                .shouldFailOnError(true)
                .build())
        .run();
    return 0;
  }
}
