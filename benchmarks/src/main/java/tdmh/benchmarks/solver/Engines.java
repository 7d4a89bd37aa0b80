package tdmh.benchmarks.solver;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tdmh.cli.flags.Engine;
import tdmh.models.Problem;
import tdmh.models.SolveResult;
import tdmh.models.io.ProblemFiles;

/** Runs problems through the engines and compares them. */
@Command(
    name = "engines",
    description = "Streams, bound, time and peak memory of each engine on each problem.")
final class Engines implements Callable<Integer> {
  private static final String ROW = "%-26s %-7s %7s %7s %7s %-9s %7s %6s %s%n";

  @Parameters(
      arity = "0..1",
      paramLabel = "FOLDER",
      description =
          "Problems as *.json; without it, generated ones. A results.csv there is compared with.")
  private @Nullable Path folder;

  @Option(
      names = "--match",
      paramLabel = "REGEX",
      description = "Only problems whose name contains this.")
  private Pattern match = Pattern.compile("");

  @Option(
      names = "--engines",
      split = ",",
      paramLabel = "ENGINE",
      description = "Default: greedy,cpsat,auto.")
  private List<Engine> engines = List.of(Engine.GREEDY, Engine.CPSAT, Engine.AUTO);

  @Option(names = "--time-limit", paramLabel = "SECONDS", description = "Default: 10.")
  private double seconds = 10;

  @Option(names = "--seed", paramLabel = "N")
  private long seed;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Map<String, Map<String, Integer>> published = published();
    Map<Engine, Map<String, MeasuredRun>> runs = new LinkedHashMap<>();
    System.out.printf(
        ROW,
        "problem",
        "engine",
        "asked",
        "streams",
        "bound",
        "status",
        "seconds",
        "MB",
        "published");
    for (Map.Entry<String, Problem> problem : problems().entrySet()) {
      String name = problem.getKey();
      for (Engine engine : match.matcher(name).find() ? engines : List.<Engine>of()) {
        MeasuredRun run =
            MeasuredRun.of(
                problem.getValue(),
                "--engine=" + engine,
                "--time-limit=" + seconds,
                "--seed=" + seed);
        runs.computeIfAbsent(engine, unused -> new LinkedHashMap<>()).put(name, run);
        System.out.printf(
            ROW,
            name,
            engine,
            problem.getValue().streams().size(),
            run.streams(),
            run.result().bound(),
            run.result().status(),
            "%.1f".formatted(run.seconds()),
            run.peakMegabytes(),
            published.getOrDefault(name, Map.of()));
      }
    }
    runs.forEach((engine, byName) -> summarise(engine, byName, published));
    return 0;
  }

  private static void summarise(
      Engine engine, Map<String, MeasuredRun> runs, Map<String, Map<String, Integer>> published) {
    System.out.printf(
        "%n%s: %d problems, %d in full, %d optimal, mean gap to the bound %.1f%%, slowest %.1f s%n",
        engine,
        runs.size(),
        runs.values().stream().filter(run -> run.schedule().rejected().isEmpty()).count(),
        runs.values().stream()
            .filter(run -> run.result().status() == SolveResult.Status.OPTIMAL)
            .count(),
        100 * runs.values().stream().mapToDouble(MeasuredRun::gap).average().orElse(0),
        runs.values().stream().mapToDouble(MeasuredRun::seconds).max().orElse(0));
    Map<String, List<Double>> ratios = new TreeMap<>();
    runs.forEach(
        (name, run) ->
            published
                .getOrDefault(name, Map.of())
                .forEach(
                    (column, streams) ->
                        ratios
                            .computeIfAbsent(column, unused -> new ArrayList<>())
                            .add((double) run.streams() / streams)));
    ratios.forEach(
        (column, each) ->
            System.out.printf(
                "  over %s: geometric mean %.3f, below it on %d%n",
                column,
                Math.exp(each.stream().mapToDouble(Math::log).average().orElse(0)),
                each.stream().filter(ratio -> ratio < 1).count()));
  }

  private Map<String, Problem> problems() throws IOException {
    if (folder == null) {
      return Generated.suite(seed);
    }
    Map<String, Problem> problems = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      files
          .filter(file -> file.toString().endsWith(".json"))
          .forEach(
              file ->
                  problems.put(
                      file.getFileName().toString().replace(".json", ""),
                      ProblemFiles.read(file, System.err::println)));
    }
    return problems;
  }

  /** The columns bestKnown and referenceSound of results.csv, by problem. */
  private Map<String, Map<String, Integer>> published() throws IOException {
    Map<String, Map<String, Integer>> byName = new HashMap<>();
    if (folder != null && Files.exists(folder.resolve("results.csv"))) {
      try (CsvReader<NamedCsvRecord> rows =
          CsvReader.builder().ofNamedCsvRecord(folder.resolve("results.csv"))) {
        for (NamedCsvRecord row : rows) {
          Stream.of("bestKnown", "referenceSound")
              .forEach(
                  column ->
                      byName
                          .computeIfAbsent(row.getField("instance"), unused -> new TreeMap<>())
                          .put(column, Integer.valueOf(row.getField(column))));
        }
      }
    }
    return byName;
  }
}
