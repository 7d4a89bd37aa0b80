package tdmh.benchmarks.files;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tdmh.cli.terminal.ExitCode;
import tdmh.cli.terminal.Table;
import tdmh.cli.terminal.Terminal;
import tdmh.models.io.ImportOptions;
import tdmh.models.io.Recording;
import tdmh.models.io.TopologyFiles;

/**
 * Shows that reading a trace takes time in proportion to its size, in a heap that does not grow.
 */
@Command(
    name = "files",
    description =
        "Times the reading of a K7 trace, and of the same trace repeated over a longer time.",
    footer = {"", "Example:", "  JAVA_OPTS=-Xmx32m benchmarks/run files site.k7.gz"})
public final class FileBenchmarks implements Callable<Integer> {
  private static final int RUNS = 3;

  @Parameters(
      paramLabel = "TRACE",
      description = "A gzipped K7 trace with ISO dates in its first column.")
  private Path trace;

  @Option(names = "--times", paramLabel = "N", description = "How often to repeat it. Default: 10.")
  private int times = 10;

  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    Path longer = Files.createTempFile("trace", ".k7.gz");
    try {
      long rows = repeat(longer);
      Table table = new Table(">Size", ">Rows", ">Mean topology (ms)", ">With windows (ms)");
      // The first, unrecorded pass lets the compiler finish.
      medianMs(() -> windows(trace));
      for (Path file : List.of(trace, longer)) {
        int size = file.equals(trace) ? 1 : times;
        table.row(
            size + "x", size * rows, medianMs(() -> read(file)), medianMs(() -> windows(file)));
      }
      terminal.emit(
          table.render(terminal)
              + "Heap limit: "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MiB\n",
          null);
    } finally {
      Files.delete(longer);
    }
    return ExitCode.YES;
  }

  /** Writes copies of the trace one after another in time, and returns the rows of one. */
  private long repeat(Path target) throws IOException {
    long rows = 0;
    Duration length = read(trace).trace().orElseThrow().duration();
    try (Writer out =
        new OutputStreamWriter(
            new GZIPOutputStream(Files.newOutputStream(target)), StandardCharsets.UTF_8)) {
      for (int copy = 0; copy < times; copy++) {
        try (BufferedReader in =
            new BufferedReader(
                new InputStreamReader(
                    new GZIPInputStream(Files.newInputStream(trace)), StandardCharsets.UTF_8))) {
          String header = in.readLine() + "\n" + in.readLine() + "\n";
          out.write(copy == 0 ? header : "");
          rows = 0;
          for (String row; (row = in.readLine()) != null; rows++) {
            int comma = row.indexOf(',');
            LocalDateTime time =
                LocalDateTime.parse(row.substring(0, comma).replace(' ', 'T'))
                    .plus(length.multipliedBy(copy));
            out.write(
                DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time) + row.substring(comma) + "\n");
          }
        }
      }
    }
    return rows;
  }

  private static int windows(Path file) {
    return read(file).trace().orElseThrow().windows().size();
  }

  private static Recording read(Path file) {
    return TopologyFiles.read(file, ImportOptions.defaults(), warning -> {});
  }

  /** Reading uses one thread, whose processor time suffers less from other load than the clock. */
  private static long medianMs(Runnable work) {
    long[] ms = new long[RUNS];
    for (int run = 0; run < RUNS; run++) {
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      work.run();
      ms[run] = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1_000_000;
    }
    Arrays.sort(ms);
    return ms[RUNS / 2];
  }
}
