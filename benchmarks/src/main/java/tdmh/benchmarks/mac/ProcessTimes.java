package tdmh.benchmarks.mac;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The user and system time of whole {@code tdmh simulate} processes, the JIT compiler's included.
 * The launchers take turns, so that a change in the host's load meets them all.
 */
record ProcessTimes(List<Path> launchers, int runs) {
  /** The shell's {@code times} prints its own two times, and then those of its children. */
  private static final String TIMED = "\"$@\" >/dev/null && times";

  private static final Pattern TIME = Pattern.compile("(\\d+)m([\\d.,]+)s");

  void print(Path problem) {
    try {
      Path schedule = Files.createTempFile("speed", ".json");
      try {
        // A launcher builds on its first run, which must not be timed. All get the last schedule.
        for (Path launcher : launchers) {
          seconds(launcher, "schedule", problem, "-o", schedule);
        }
        MacBenchmarks.headings(
            Stream.concat(Stream.of("Processor time"), launchers.stream().map(Path::toString))
                .toArray(String[]::new));
        row("The master solves", "simulate", problem, "--duration", 3_600);
        row("--schedule", "simulate", problem, "--duration", 3_600, "--schedule", schedule);
      } finally {
        Files.delete(schedule);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void row(String name, Object... arguments) throws IOException {
    double[][] seconds = new double[launchers.size()][runs];
    for (int run = 0; run < runs; run++) {
      for (int at = 0; at < launchers.size(); at++) {
        seconds[at][run] = seconds(launchers.get(at), arguments);
      }
    }
    MacBenchmarks.row(
        Stream.concat(
                Stream.of(name),
                Stream.of(seconds).map(times -> MacBenchmarks.spread("%.1f s", times)))
            .toArray());
  }

  private static double seconds(Path launcher, Object... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(List.of("sh", "-c", TIMED, "sh", launcher.toAbsolutePath().toString()));
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String times = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(launcher + " " + arguments[0] + " failed");
    }
    return TIME.matcher(times)
        .results()
        .skip(2)
        .mapToDouble(
            time ->
                60 * Double.parseDouble(time.group(1))
                    + Double.parseDouble(time.group(2).replace(',', '.')))
        .sum();
  }
}
