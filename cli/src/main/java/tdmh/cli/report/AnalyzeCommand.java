package tdmh.cli.report;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tdmh.cli.terminal.Terminal;
import tdmh.report.Analysis;

/** {@code tdmh analyze}: a report's figures, as text or JSON. */
@Command(
    name = "analyze",
    sortOptions = false,
    description = "Proves a schedule, and gives its latencies, weak points, currents and load.",
    footer = {
      "",
      "Examples:",
      "  tdmh analyze plant.yaml plant.schedule.json",
      "  tdmh analyze plant.yaml plant.schedule.json --radio outdoors.yaml --json",
      "",
      "Exit codes: 0 proved, 1 violated, 2 bad input or usage, 3 unknown."
    })
public final class AnalyzeCommand implements Callable<Integer> {
  @Option(names = "--json", description = "Write the figures as one JSON document.")
  private boolean json;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the figures to FILE.")
  private @Nullable Path output;

  @Mixin private ReportInputs inputs;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() {
    inputs.requireOutputs(output);
    Analysis analysis = inputs.read(terminal).analyse();
    terminal.emit(json ? AnalysisJson.of(analysis) : AnalysisText.of(analysis, terminal), output);
    return inputs.exitCode(analysis);
  }
}
