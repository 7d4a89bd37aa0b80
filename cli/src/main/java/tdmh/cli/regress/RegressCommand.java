package tdmh.cli.regress;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tdmh.cli.flags.MinDeliveryFlag;
import tdmh.cli.flags.ReadingFlags;
import tdmh.cli.flags.StrictFlag;
import tdmh.cli.terminal.ExitCode;
import tdmh.cli.terminal.Progress;
import tdmh.cli.terminal.Terminal;
import tdmh.regression.CaseResult;
import tdmh.regression.RegressionStatus;
import tdmh.regression.RegressionSuite;
import tdmh.regression.SuiteOptions;
import tdmh.regression.SuiteResult;
import tdmh.support.Spelling;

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

  @Mixin private MinDeliveryFlag minDelivery;
  @Mixin private StrictFlag strict;
  @Mixin private ReadingFlags reading;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() {
    RegressionSuite cases = RegressionSuite.read(suite, options(), terminal::warn);
    requireOutputs(cases.inputFiles(), cases.baselineFiles());
    SuiteResult result = run(cases);

    terminal.emit(
        json ? result.toJson() : new RegressionText(terminal, verbose).of(result.cases()), output);
    if (json || output != null) {
      for (CaseResult each : result.cases()) {
        each.cautions().messages().forEach(caution -> terminal.warn(each.name() + ": " + caution));
      }
    }
    if (junit != null) {
      terminal.emit(result.toJunitXml(), junit);
    }
    if (reportFile != null) {
      terminal.emit(result.toHtml(), reportFile);
    }
    if (update) {
      result.cases().stream()
          .collect(
              Collectors.groupingBy(
                  CaseResult::baselineFile, LinkedHashMap::new, Collectors.toList()))
          .forEach(this::reportRecorded);
    }
    int exitCode =
        !update && result.status() == RegressionStatus.FAILED ? ExitCode.NO : ExitCode.YES;
    for (CaseResult each : result.cases()) {
      exitCode = strict.exitCode(exitCode, each.cautions());
    }
    return exitCode;
  }

  private SuiteOptions options() {
    SuiteOptions options =
        SuiteOptions.defaults().withReading(reading.options()).withMinDelivery(minDelivery.value());
    options = schedule == null ? options : options.withSchedule(schedule);
    options = trace == null ? options : options.withTrace(trace);
    return baseline == null ? options : options.withBaseline(baseline);
  }

  private void requireOutputs(Set<Path> inputs, Set<Path> baselines) {
    Path[] kept = Stream.concat(inputs.stream(), baselines.stream()).toArray(Path[]::new);
    Terminal.requireOutputs(Arrays.asList(output, junit, reportFile), kept);
    if (update) {
      baselines.forEach(file -> Terminal.requireOutput(file, inputs.toArray(Path[]::new)));
    }
  }

  private SuiteResult run(RegressionSuite cases) {
    try (Progress bar = terminal.progress("Cases", cases.cases().size())) {
      ObjIntConsumer<String> progress = (name, done) -> bar.update(done, name);
      return update ? cases.update(progress) : cases.run(progress);
    }
  }

  private void reportRecorded(Path file, List<CaseResult> results) {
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
