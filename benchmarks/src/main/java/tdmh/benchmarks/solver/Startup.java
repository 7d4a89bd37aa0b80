package tdmh.benchmarks.solver;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import tdmh.cli.terminal.ExitCode;

/** The paper's example as users run it, through the launcher. */
@Command(
    name = "startup",
    description = "Whole-process time to schedule and prove the paper's example.")
final class Startup implements Callable<Integer> {
  private static final int RUNS = 9;

  @Override
  public Integer call() throws IOException, InterruptedException {
    // The first run may build the program and unpack Z3.
    secondsOfOneRun();
    double[] seconds = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      seconds[run] = secondsOfOneRun();
    }
    Arrays.sort(seconds);
    System.out.printf(
        "%d runs: least %.2f s, median %.2f s, most %.2f s%n",
        RUNS, seconds[0], seconds[RUNS / 2], seconds[RUNS - 1]);
    return 0;
  }

  private static double secondsOfOneRun() throws IOException, InterruptedException {
    Path root = Path.of(System.getProperty("tdmh.root"));
    long startNanos = System.nanoTime();
    Process run =
        new ProcessBuilder(
                root.resolve("tdmh").toString(),
                "schedule",
                root.resolve("models/examples/rtss-2018.yaml").toString())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    if (run.waitFor() != ExitCode.YES) {
      throw new IllegalStateException("tdmh schedule ended with exit code " + run.exitValue());
    }
    return (System.nanoTime() - startNanos) / 1e9;
  }
}
