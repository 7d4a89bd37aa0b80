package tdmh.cli.convert;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tdmh.cli.flags.MinDeliveryFlag;
import tdmh.cli.flags.StrictFlag;
import tdmh.cli.proof.ProofReport;
import tdmh.cli.proof.ScheduleInput;
import tdmh.cli.terminal.ExitCode;
import tdmh.cli.terminal.Terminal;
import tdmh.models.InputException;
import tdmh.models.Mac;
import tdmh.models.NodeSettings;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.Topology;
import tdmh.models.io.ScheduleFiles;
import tdmh.models.io.SlotTableFiles;
import tdmh.models.io.TopologyFiles;
import tdmh.models.io.TschFiles;
import tdmh.support.Spelling;
import tdmh.support.input.Choices;
import tdmh.support.input.Places;
import tdmh.verifier.Prover;
import tdmh.verifier.analysis.NetworkCautions;

/** {@code tdmh export}: a topology or a schedule in another tool's format. */
@Command(
    name = "export",
    description =
        "Writes a topology as DOT, GraphML or .ned, or a schedule as a slot table, for tsch-sim or"
            + " for Contiki-NG.",
    footer = {
      "",
      "Examples:",
      "  tdmh export plant.yaml --format dot | neato -Tsvg > plant.svg",
      "  tdmh export plant.yaml -o plant.graphml",
      "  tdmh export plant.yaml plant.schedule.json -o slots.csv",
      "  tdmh export plant.yaml plant.schedule.json --format tsch-sim -o run",
      "  tdmh export plant.yaml plant.schedule.json --format contiki-ng -o firmware",
      "",
      "The last two prove the schedule first. If it breaks a rule, they write nothing and exit with 1."
    })
public final class ExportCommand implements Callable<Integer> {
  private enum Format {
    DOT("dot|gv"),
    GRAPHML("graphml|xml"),
    NED("ned"),
    CSV("csv|slots|slot-?table"),
    TSCH_SIM("tsch-?sim"),
    CONTIKI_NG("contiki(-?ng)?");

    private final String names;

    Format(String names) {
      this.names = names;
    }

    boolean isFolder() {
      return this == TSCH_SIM || this == CONTIKI_NG;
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
      description = "Its schedule, for csv, tsch-sim and contiki-ng.")
  private @Nullable Path scheduleFile;

  @Option(
      names = {"-f", "--format"},
      paramLabel = "FORMAT",
      description =
          "dot, graphml, ned, csv, tsch-sim or contiki-ng. Default: by the output's ending, or csv"
              + " with a schedule.")
  private @Nullable String format;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write here. For tsch-sim and contiki-ng, this is a folder.")
  private @Nullable Path output;

  @Mixin private MinDeliveryFlag minDelivery;

  @Mixin private Terminal terminal;

  @Override
  public Integer call() {
    Format chosen = chooseFormat();
    requireScheduleFor(chosen);
    if (chosen.isFolder()) {
      return exportFolder(chosen, Objects.requireNonNull(scheduleFile));
    }
    Terminal.requireOutput(
        output, problemFile, Objects.requireNonNullElse(scheduleFile, problemFile));
    Problem problem = minDelivery.read(problemFile, terminal::warn);
    String text =
        switch (chosen) {
          case DOT -> TopologyFiles.toDot(problem.topology());
          case GRAPHML -> TopologyFiles.toGraphMl(problem.topology());
          case NED -> TopologyFiles.toNed(problem, terminal::warn);
          default -> slotTable(problem, Objects.requireNonNull(scheduleFile));
        };
    warnOfOmissions(chosen, problem);
    terminal.emit(text, output);
    return ExitCode.YES;
  }

  private void requireScheduleFor(Format chosen) {
    if ((chosen == Format.CSV || chosen.isFolder()) == (scheduleFile == null)) {
      String subject = chosen == Format.CSV ? "A slot table" : "The format " + Spelling.of(chosen);
      throw new InputException(
          subject + (scheduleFile == null ? " needs a schedule." : " cannot show a schedule."),
          "Use 'tdmh export PROBLEM SCHEDULE' for csv, tsch-sim and contiki-ng, and the problem"
              + " alone for the other formats.");
    }
  }

  private int exportFolder(Format chosen, Path file) {
    Path folder = output;
    if (folder == null) {
      throw new InputException(
          "The format " + Spelling.of(chosen) + " is a folder of several files.",
          "Name the folder with -o.");
    }
    Prover.preload();
    Problem problem = minDelivery.read(problemFile, terminal::warn);
    Places.check(problemFile, () -> TschFiles.requireExportable(problem, folder));
    ScheduleInput input = ScheduleInput.read(problem, file, terminal::warn);
    ProofReport proof = new ProofReport(input.prove(new Prover()));
    if (proof.exitCode() != ExitCode.YES) {
      terminal.err().print(proof.text(terminal));
      terminal.err().println("Nothing was written: only a proved schedule is exported.");
      return proof.exitCode();
    }
    Schedule schedule = input.schedule();
    if (chosen == Format.TSCH_SIM) {
      TschFiles.writeTschSim(problem, schedule, folder);
    } else {
      Places.check(
          problemFile, () -> TschFiles.writeContikiNg(problem, schedule, folder, terminal::warn));
    }
    StrictFlag.warn(NetworkCautions.of(problem, schedule), terminal);
    if (!schedule.rejected().isEmpty()) {
      terminal.warn(
          "The export lacks "
              + Spelling.count(schedule.rejected().size(), "stream")
              + " that the schedule rejects.");
    }
    terminal
        .err()
        .println(
            "Proved the schedule and wrote it. "
                + (chosen == Format.TSCH_SIM
                    ? "Give tsch-sim " + folder.resolve("config.json") + "."
                    : "Put your boards' addresses in " + folder.resolve("tdmh-addresses.c") + "."));
    return ExitCode.YES;
  }

  private void warnOfOmissions(Format chosen, Problem problem) {
    Topology topology = problem.topology();
    List<String> omitted = new ArrayList<>();
    if (chosen != Format.CSV && !topology.gateways().isEmpty()) {
      omitted.add("the gateways");
    }
    if (chosen != Format.CSV
        && topology.nodes().stream()
            .anyMatch(node -> !topology.settings(node).equals(NodeSettings.DEFAULTS))) {
      omitted.add("the nodes' settings");
    }
    if (chosen == Format.NED && problem.network().channels().size() > 1) {
      omitted.add("the channels");
    }
    if (chosen == Format.NED && problem.network().mac() == Mac.TSCH) {
      omitted.add("TSCH (its simulator runs TDMH; use --format tsch-sim)");
    }
    if (minDelivery.value() > 0) {
      omitted.add("--min-delivery");
    }
    if (!omitted.isEmpty()) {
      terminal.warn(
          "The format " + Spelling.of(chosen) + " leaves out " + String.join(", ", omitted) + ".");
    }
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
        .filter(found -> !found.isFolder())
        .or(() -> Optional.ofNullable(scheduleFile).map(file -> Format.CSV))
        .orElseThrow(
            () ->
                new InputException(
                    "The format to export is not clear.",
                    "Give --format dot, graphml, ned, csv, tsch-sim or contiki-ng."));
  }
}
