package tdmh.benchmarks.compare;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import tdmh.cli.terminal.ExitCode;

/**
 * How long one run of a launcher took.
 *
 * @param processorSeconds user and system time, summed over all threads
 */
record ProcessTimes(double wallSeconds, double processorSeconds, int exitCode) {
  /** Java cannot ask for the processor time of a child that has ended, but a POSIX shell can. */
  private static final String TIMED = "\"$@\" >/dev/null; code=$?; times; exit $code";

  private static final Pattern MINUTES_AND_SECONDS = Pattern.compile("(\\d+)m([\\d.,]+)s");

  /** Runs the launcher, which must give an answer: yes or no. */
  static ProcessTimes of(Path launcher, List<String> arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("sh", "-c", TIMED, "sh", launcher.toString()));
    command.addAll(arguments);
    long startNanos = System.nanoTime();
    Process shell =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String times = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    int exitCode = shell.waitFor();
    double wallSeconds = (System.nanoTime() - startNanos) / 1e9;
    if (exitCode > ExitCode.NO) {
      throw new IllegalStateException(
          launcher + " " + String.join(" ", arguments) + " ended with exit code " + exitCode);
    }
    return new ProcessTimes(wallSeconds, childSeconds(times), exitCode);
  }

  /** {@code times} prints the shell's own user and system time, and then those of its children. */
  private static double childSeconds(String times) {
    return MINUTES_AND_SECONDS
        .matcher(times)
        .results()
        .skip(2)
        .mapToDouble(
            time ->
                60 * Double.parseDouble(time.group(1))
                    + Double.parseDouble(time.group(2).replace(',', '.')))
        .sum();
  }
}
