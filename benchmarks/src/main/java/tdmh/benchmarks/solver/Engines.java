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
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tdmh.cli.flags.Engine;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.io.ProblemFiles;

/** Runs problems through the engines and compares them. */
@Command(
    name = "engines",
    description = "Streams, bound, time and peak memory of each engine on each problem.")
final class Engines implements Callable<Integer> {
  private static final String ROW = "%-26s %-7s %4s %6s %7s %8s %8s %8s %-9s %7s %6s %s%n";
  private static final String HEADINGS =
      "problem engine seed asked streams value bound checked status seconds MB published";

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
      names = {"--engine", "--engines"},
      split = ",",
      paramLabel = "ENGINE",
      description = "Default: greedy,cpsat,auto.")
  private List<Engine> engines = List.of(Engine.GREEDY, Engine.CPSAT, Engine.AUTO);

  @Option(names = "--time-limit", paramLabel = "SECONDS", description = "Default: 10.")
  private double seconds = 10;

  @Option(
      names = "--work-limit",
      paramLabel = "UNITS",
      description = "Limit counted work instead of time, which makes runs repeatable.")
  private @Nullable Long workUnits;

  @Option(names = "--objective", description = "admit (the default), latency or energy.")
  private Objective objective = Objective.ADMIT;

  @Option(names = "--seed", paramLabel = "N", description = "The first seed. Default: 0.")
  private long seed;

  @Option(names = "--seeds", paramLabel = "COUNT", description = "Runs of each. Default: 1.")
  private int seeds = 1;

  private record Trial(String problem, MeasuredRun run) {}

  @Override
  public Integer call() throws IOException, InterruptedException {
    Map<String, Map<String, Integer>> published = published();
    Map<Engine, List<Trial>> trials = new LinkedHashMap<>();
    System.out.printf(ROW, (Object[]) HEADINGS.split(" "));
    for (Map.Entry<String, Problem> problem : problems().entrySet()) {
      String name = problem.getKey();
      for (Engine engine : match.matcher(name).find() ? engines : List.<Engine>of()) {
        for (long each = seed; each < seed + seeds; each++) {
          MeasuredRun run =
              MeasuredRun.of(
                  problem.getValue(),
                  "--engine=" + engine,
                  "--objective=" + objective,
                  workUnits == null ? "--time-limit=" + seconds : "--work-limit=" + workUnits,
                  "--seed=" + each);
          trials.computeIfAbsent(engine, unused -> new ArrayList<>()).add(new Trial(name, run));
          System.out.printf(
              ROW,
              name,
              engine,
              each,
              problem.getValue().streams().size(),
              run.streams(),
              run.result().value(),
              run.result().bound(),
              run.checkedBound(),
              run.result().status(),
              "%.1f".formatted(run.seconds()),
              run.peakMegabytes(),
              published.getOrDefault(name, Map.of()));
        }
      }
    }
    trials.forEach((engine, own) -> summarise(engine, own, published));
    return 0;
  }

  private static void summarise(
      Engine engine, List<Trial> trials, Map<String, Map<String, Integer>> published) {
    List<MeasuredRun> runs = trials.stream().map(Trial::run).toList();
    System.out.printf(
        "%n%s: %d runs, %d in full, %d optimal, %d checked to admit the most, mean gap to the bound %.1f%%, slowest %.1f s%n",
        engine,
        runs.size(),
        runs.stream().filter(run -> run.schedule().rejected().isEmpty()).count(),
        runs.stream().filter(MeasuredRun::isOptimal).count(),
        runs.stream().filter(run -> run.bound().provesAdmission()).count(),
        100 * runs.stream().mapToDouble(MeasuredRun::gap).average().orElse(0),
        runs.stream().mapToDouble(MeasuredRun::seconds).max().orElse(0));
    summariseValues(trials);
    Map<String, List<Double>> ratios = new TreeMap<>();
    for (Trial trial : trials) {
      published
          .getOrDefault(trial.problem, Map.of())
          .forEach(
              (column, streams) ->
                  ratios
                      .computeIfAbsent(column, unused -> new ArrayList<>())
                      .add((double) trial.run.streams() / streams));
    }
    ratios.forEach(
        (column, each) ->
            System.out.printf(
                "  over %s: geometric mean %.3f, below it on %d%n",
                column,
                geometricMean(each.stream().mapToDouble(ratio -> ratio)),
                each.stream().filter(ratio -> ratio < 1).count()));
  }

  private static void summariseValues(List<Trial> trials) {
    System.out.printf(
        "  geometric means: value %.0f, bound %.0f%n",
        geometricMean(
            trials.stream().mapToDouble(trial -> trial.run.result().value().doubleValue())),
        geometricMean(
            trials.stream().mapToDouble(trial -> trial.run.result().bound().doubleValue())));
    trials.stream()
        .collect(
            Collectors.groupingBy(
                Trial::problem,
                TreeMap::new,
                Collectors.summarizingDouble(trial -> trial.run.result().value().doubleValue())))
        .forEach(
            (problem, values) -> {
              if (values.getCount() > 1) {
                System.out.printf(
                    "  %s: the greatest value is %.1f%% above the least%n",
                    problem, 100 * (values.getMax() / values.getMin() - 1));
              }
            });
  }

  private static double geometricMean(DoubleStream values) {
    return Math.exp(values.map(Math::log).average().orElse(0));
  }

  private Map<String, Problem> problems() throws IOException {
    if (folder == null) {
      return Generated.suite(seed);
    }
    Map<String, Problem> problems = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      files
          .filter(file -> file.toString().endsWith(".json"))
          .filter(file -> !file.toString().endsWith(".valid.json"))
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
