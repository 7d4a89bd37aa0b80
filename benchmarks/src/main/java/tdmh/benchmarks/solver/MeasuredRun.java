package tdmh.benchmarks.solver;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import tdmh.cli.Main;
import tdmh.cli.terminal.ExitCode;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.SolveResult;
import tdmh.models.Violation;
import tdmh.models.io.ProblemFiles;
import tdmh.models.io.ScheduleFiles;
import tdmh.verifier.BoundCheck;
import tdmh.verifier.DirectChecker;

/**
 * One {@code tdmh schedule} in a process of its own, so that time and memory include the JVM, the
 * native libraries and the proof.
 *
 * @param peakMegabytes the peak resident size, or -1 where the system does not tell
 */
public record MeasuredRun(Schedule schedule, BoundCheck bound, double seconds, long peakMegabytes) {
  private static final String PEAK_FIELD = "VmHWM:";

  /** The child process: runs the command line, then prints its own peak memory. */
  public static void main(String[] args) throws IOException {
    int code =
        Main.run(
            new PrintWriter(Writer.nullWriter()),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            args);
    Path status = Path.of("/proc/self/status");
    List<String> lines = Files.isReadable(status) ? Files.readAllLines(status) : List.of();
    System.out.println(
        lines.stream()
            .filter(line -> line.startsWith(PEAK_FIELD))
            .map(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
            .findFirst()
            .orElse(-1L));
    System.exit(code);
  }

  /** Schedules the problem, and checks the result again with the direct checker. */
  static MeasuredRun of(Problem problem, String... options)
      throws IOException, InterruptedException {
    Path problemFile =
        Files.writeString(Files.createTempFile("problem", ".json"), ProblemFiles.toJson(problem));
    Path scheduleFile = Files.createTempFile("schedule", ".json");
    try {
      List<String> command =
          new ArrayList<>(
              List.of(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-XX:+UseSerialGC",
                  "-cp",
                  System.getProperty("java.class.path"),
                  MeasuredRun.class.getName(),
                  "schedule",
                  problemFile.toString(),
                  "-o",
                  scheduleFile.toString()));
      command.addAll(List.of(options));
      long startNanos = System.nanoTime();
      Process child =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
      String peak =
          new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
      if (child.waitFor() > ExitCode.NO) {
        throw new IllegalStateException("tdmh schedule ended with exit code " + child.exitValue());
      }
      double seconds = (System.nanoTime() - startNanos) / 1e9;
      Schedule schedule = ScheduleFiles.read(scheduleFile, System.err::println);
      List<Violation> violations = new DirectChecker().check(problem, schedule);
      if (!violations.isEmpty()) {
        throw new IllegalStateException("Invalid schedule: " + violations.get(0).message());
      }
      return new MeasuredRun(
          schedule, BoundCheck.of(problem, schedule).orElseThrow(), seconds, Long.parseLong(peak));
    } finally {
      Files.delete(problemFile);
      Files.delete(scheduleFile);
    }
  }

  int streams() {
    return schedule.streams().size();
  }

  SolveResult result() {
    return schedule.result().orElseThrow();
  }

  /** The bound on admission that the verifier confirms, or else its verdict. */
  Object checkedBound() {
    return bound.verdict() == BoundCheck.BoundVerdict.CHECKED
        ? bound.admittedBound()
        : bound.verdict();
  }

  boolean isOptimal() {
    return result().status() == SolveResult.Status.OPTIMAL;
  }

  /** The distance between value and bound, as a share of the greater. */
  double gap() {
    double value = result().value().doubleValue();
    double bound = result().bound().doubleValue();
    return value == bound ? 0 : Math.abs(bound - value) / Math.max(bound, value);
  }
}
