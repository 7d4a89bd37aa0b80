package tdmh.cli.report;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tdmh.cli.terminal.Terminal;
import tdmh.report.Analysis;
import tdmh.report.ScheduleReport;
import tdmh.report.drawing.ChartRows;
import tdmh.support.input.Require;

/** {@code tdmh report}: one page for whoever signs a schedule off, and its pictures as SVG. */
@Command(
    name = "report",
    sortOptions = false,
    description = "Proves a schedule, and writes a self-contained HTML page about it.",
    footer = {
      "",
      "Examples:",
      "  tdmh report plant.yaml plant.schedule.json -o plant.html",
      "  tdmh report plant.yaml plant.schedule.json --graph net.svg --chart slots.svg",
      "",
      "Exit codes: 0 proved, 1 violated, 2 bad input or usage, 3 unknown.",
      "The page is written whatever the verdict."
    })
public final class ReportCommand implements Callable<Integer> {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "Write the page to FILE (default: standard output, if nothing else is asked for).")
  private @Nullable Path output;

  @Option(names = "--graph", paramLabel = "FILE", description = "Write the network graph as SVG.")
  private @Nullable Path graphFile;

  @Option(names = "--chart", paramLabel = "FILE", description = "Write the slot chart as SVG.")
  private @Nullable Path chartFile;

  @Option(
      names = "--chart-by",
      paramLabel = "ROWS",
      description = "The rows of that chart: stream (default) or node.")
  private ChartRows chartRows = ChartRows.STREAM;

  @Option(
      names = "--first-slot",
      paramLabel = "N",
      description = "Start the chart at this slot of the data superframe (default: 0).")
  private int firstSlot;

  @Option(names = "--json", description = "Print the figures as 'tdmh analyze --json' does.")
  private boolean json;

  @Mixin private ReportInputs inputs;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() {
    inputs.requireOutputs(output, graphFile, chartFile);
    ReportInputs.Loaded loaded = inputs.read(terminal);
    Require.between("--first-slot", firstSlot, 0, loaded.problem().dataSuperframeSlots() - 1);
    Analysis analysis = loaded.analyse();
    ScheduleReport report = ScheduleReport.of(analysis, loaded.table(), firstSlot);
    boolean pageAlone = output == null && graphFile == null && chartFile == null && !json;
    if (output != null || pageAlone) {
      terminal.emit(report.html(inputs.problemFile(), inputs.files()), output);
    }
    if (graphFile != null) {
      terminal.emit(report.graphSvg(), graphFile);
    }
    if (chartFile != null) {
      terminal.emit(report.chartSvg(chartRows), chartFile);
    }
    analysis.cautions().forEach(terminal::warn);
    if (json) {
      terminal.emit(AnalysisJson.of(analysis), null);
    } else {
      terminal.err().println(AnalysisText.conclusion(analysis, terminal));
    }
    return inputs.exitCode(analysis);
  }
}
