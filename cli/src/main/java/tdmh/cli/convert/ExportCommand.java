package tdmh.cli.convert;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tdmh.cli.terminal.ExitCode;
import tdmh.cli.terminal.Terminal;
import tdmh.models.InputException;
import tdmh.models.Problem;
import tdmh.models.io.ProblemFiles;
import tdmh.models.io.ScheduleFiles;
import tdmh.models.io.SlotTableFiles;
import tdmh.models.io.TopologyFiles;
import tdmh.support.input.Choices;
import tdmh.support.input.Places;

/** {@code tdmh export}: a topology or a schedule in another tool's format. */
@Command(
    name = "export",
    description =
        "Writes a problem's topology as DOT, GraphML or .ned, or a schedule as a slot table.",
    footer = {
      "",
      "Examples:",
      "  tdmh export plant.yaml --format dot | neato -Tsvg > plant.svg",
      "  tdmh export plant.yaml -o plant.graphml",
      "  tdmh export plant.yaml plant.schedule.json -o slots.csv"
    })
public final class ExportCommand implements Callable<Integer> {
  private enum Format {
    DOT("dot|gv"),
    GRAPHML("graphml|xml"),
    NED("ned"),
    CSV("csv|slots|slot-?table");

    private final String names;

    Format(String names) {
      this.names = names;
    }

    static Optional<Format> named(String name) {
      return Arrays.stream(values())
          .filter(format -> name.matches("(?i)" + format.names))
          .findFirst();
    }
  }

  @Parameters(index = "0", paramLabel = "PROBLEM", description = "The problem, as JSON or YAML.")
  private Path problemFile;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "SCHEDULE",
      description = "Its schedule, for a slot table.")
  private @Nullable Path scheduleFile;

  @Option(
      names = {"-f", "--format"},
      paramLabel = "FORMAT",
      description =
          "dot, graphml, ned or csv. Default: by the output's ending, or csv with a schedule.")
  private @Nullable String format;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write here.")
  private @Nullable Path output;

  @Mixin private Terminal terminal;

  @Override
  public Integer call() {
    Format chosen = chooseFormat();
    if ((chosen == Format.CSV) == (scheduleFile == null)) {
      throw new InputException(
          scheduleFile == null
              ? "A slot table needs a schedule."
              : "Only a slot table shows a schedule.",
          "Use 'tdmh export PROBLEM SCHEDULE' for csv, and the problem alone for the other formats.");
    }
    Terminal.requireOutput(
        output, problemFile, Objects.requireNonNullElse(scheduleFile, problemFile));
    Problem problem = ProblemFiles.read(problemFile, terminal::warn);
    terminal.emit(
        switch (chosen) {
          case DOT -> TopologyFiles.toDot(problem.topology());
          case GRAPHML -> TopologyFiles.toGraphMl(problem.topology());
          case NED -> TopologyFiles.toNed(problem, terminal::warn);
          case CSV -> slotTable(problem, Objects.requireNonNull(scheduleFile));
        },
        output);
    return ExitCode.YES;
  }

  private String slotTable(Problem problem, Path file) {
    return Places.at(
        file, () -> SlotTableFiles.toCsv(problem, ScheduleFiles.read(file, terminal::warn)));
  }

  private Format chooseFormat() {
    if (format != null) {
      String name = format;
      return Format.named(name).orElseGet(() -> Choices.parse(Format.class, name));
    }
    return Optional.ofNullable(output)
        .flatMap(
            file -> Format.named(file.toString().substring(file.toString().lastIndexOf('.') + 1)))
        .or(() -> Optional.ofNullable(scheduleFile).map(file -> Format.CSV))
        .orElseThrow(
            () ->
                new InputException(
                    "The format to export is not clear.",
                    "Give --format dot, graphml, ned or csv."));
  }
}
