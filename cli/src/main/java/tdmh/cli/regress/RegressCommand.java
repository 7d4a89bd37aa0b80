package tdmh.cli.regress;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tdmh.cli.flags.ReadingFlags;
import tdmh.cli.regress.CaseResult.Status;
import tdmh.cli.terminal.ExitCode;
import tdmh.cli.terminal.Progress;
import tdmh.cli.terminal.Terminal;
import tdmh.models.InputException;
import tdmh.support.Spelling;
import tdmh.support.input.Places;

/** {@code tdmh regress}: runs cases against their expectations and baselines. */
@Command(
    name = "regress",
    sortOptions = false,
    description = {
      "Runs regression cases, and replays schedules over recorded traces.",
      "Each case is scheduled, proved, and held against its expectations and its baseline. The exit code is 1 only if a figure got worse, or an expectation is newly missed."
    },
    footer = {
      "",
      "Examples:",
      "  tdmh regress suite.yaml --update",
      "  tdmh regress cases/ --junit results.xml",
      "  tdmh regress site.json --schedule plan.json --trace site.k7.gz --channel 26"
    })
public final class RegressCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "SUITE",
      description = "A file of cases, a problem, or a folder of either.")
  private Path suite;

  @Option(names = "--update", description = "Record the results as the new baselines.")
  private boolean update;

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description =
          "Keep all baselines here. Default: NAME.baseline.json beside each file of cases.")
  private @Nullable Path baseline;

  @Option(
      names = "--junit",
      paramLabel = "FILE",
      description = "Also write the results as JUnit XML.")
  private @Nullable Path junit;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Also write an HTML page, with plots of each replay.")
  private @Nullable Path reportFile;

  @Option(names = "--json", description = "Give the results as JSON, with every window.")
  private boolean json;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the results here.")
  private @Nullable Path output;

  @Option(
      names = {"-v", "--verbose"},
      description = "Do not cut long lists short.")
  private boolean verbose;

  @Option(
      names = "--schedule",
      paramLabel = "FILE",
      description = "The schedule of cases that name none.")
  private @Nullable Path schedule;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "The trace to replay for cases that name none.")
  private @Nullable Path trace;

  @Mixin private ReadingFlags reading;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() {
    // Cases often share files, and one warning about each is enough.
    Set<String> warned = new HashSet<>();
    SuiteReader reader =
        new SuiteReader(
            new SuiteReader.Defaults(
                Optional.ofNullable(schedule),
                Optional.ofNullable(trace),
                reading.options(),
                Optional.ofNullable(baseline)),
            warning -> Optional.of(warning).filter(warned::add).ifPresent(terminal::warn));
    Map<Path, List<Case>> cases =
        reader.read(suite).stream()
            .collect(
                Collectors.groupingBy(Case::baseline, LinkedHashMap::new, Collectors.toList()));
    requireOutputs(reader.filesRead(), cases.keySet());
    Map<Path, List<CaseResult>> byBaseline = run(cases);
    List<CaseResult> results = byBaseline.values().stream().flatMap(List::stream).toList();

    TextReport report = new TextReport(terminal, verbose);
    terminal.emit(
        json
            ? JsonReport.of(results)
            : results.stream().map(report::of).collect(Collectors.joining())
                + report.summary(results),
        output);
    if (junit != null) {
      terminal.emit(JunitReport.of(results), junit);
    }
    if (reportFile != null) {
      terminal.emit(new HtmlReport(suite, results, update).render(), reportFile);
    }
    if (update) {
      byBaseline.forEach(this::record);
      return ExitCode.YES;
    }
    return results.stream().anyMatch(result -> result.status() == Status.FAILED)
        ? ExitCode.NO
        : ExitCode.YES;
  }

  private void requireOutputs(Set<Path> inputs, Set<Path> baselines) {
    Path[] kept = Stream.concat(inputs.stream(), baselines.stream()).toArray(Path[]::new);
    Terminal.requireOutputs(Arrays.asList(output, junit, reportFile), kept);
    if (update) {
      baselines.forEach(file -> Terminal.requireOutput(file, inputs.toArray(Path[]::new)));
    } else if (baseline != null && !Files.exists(baseline)) {
      throw new InputException(
          baseline.toString(), "No such file.", "Check the path, or record it with --update.");
    }
  }

  private Map<Path, List<CaseResult>> run(Map<Path, List<Case>> cases) {
    Map<Path, Map<String, Figures>> recorded = new HashMap<>();
    cases.keySet().forEach(file -> recorded.put(file, Baselines.read(file, terminal::warn)));
    Map<Path, List<CaseResult>> results = new LinkedHashMap<>();
    try (Progress progress =
        terminal.progress("Cases", cases.values().stream().mapToInt(List::size).sum())) {
      int done = 0;
      for (Map.Entry<Path, List<Case>> group : cases.entrySet()) {
        Map<String, Figures> unclaimed =
            new TreeMap<>(recorded.getOrDefault(group.getKey(), Map.of()));
        for (Case next : group.getValue()) {
          progress.update(done++, next.name());
          results
              .computeIfAbsent(group.getKey(), file -> new ArrayList<>())
              .add(run(next, unclaimed.remove(next.name())));
        }
        unclaimed
            .keySet()
            .forEach(
                name ->
                    terminal.warn(
                        group.getKey()
                            + ": The case "
                            + Spelling.quote(name)
                            + " is no longer in the suite."));
      }
    }
    return results;
  }

  private CaseResult run(Case next, @Nullable Figures recorded) {
    return Places.at(
        suite + ": case " + Spelling.quote(next.name()),
        () -> CaseRun.run(next, Optional.ofNullable(recorded)));
  }

  private void record(Path file, List<CaseResult> results) {
    terminal.emit(Baselines.toJson(results), file);
    terminal
        .err()
        .println("Recorded " + Spelling.count(results.size(), "baseline") + " in " + file + ".");
    long missed =
        results.stream()
            .flatMap(result -> result.checks().stream())
            .filter(check -> !check.isMet())
            .count();
    if (missed > 0) {
      terminal.warn(
          "It accepts "
              + Spelling.count(missed, "missed expectation")
              + ", which later runs will show as known.");
    }
  }
}
