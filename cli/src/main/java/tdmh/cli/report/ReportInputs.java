package tdmh.cli.report;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tdmh.cli.flags.MinDeliveryFlag;
import tdmh.cli.flags.ProofTimeLimit;
import tdmh.cli.flags.StrictFlag;
import tdmh.cli.proof.ProofReport;
import tdmh.cli.proof.ScheduleInput;
import tdmh.cli.terminal.Terminal;
import tdmh.mac.sim.RadioProfile;
import tdmh.mac.sim.Scenario;
import tdmh.models.InputException;
import tdmh.models.Problem;
import tdmh.models.SlotTable;
import tdmh.models.log.MasterLog;
import tdmh.report.Analysis;
import tdmh.support.files.TextInput;
import tdmh.verifier.Proof;
import tdmh.verifier.Prover;

/** What {@code report} and {@code analyze} both read. */
public final class ReportInputs {
  @Parameters(index = "0", paramLabel = "PROBLEM", description = "The problem, as JSON or YAML.")
  private Path problemFile;

  @Parameters(
      index = "1",
      paramLabel = "SCHEDULE",
      description = "A schedule as JSON, or a slot table as CSV.")
  private Path scheduleFile;

  @Option(
      names = "--radio",
      paramLabel = "FILE",
      description =
          "Take currents and battery from this scenario's radio section (default: a CC2520 on 2400 mAh).")
  private @Nullable Path radioFile;

  @Mixin private ProofTimeLimit timeLimit;
  @Mixin private MinDeliveryFlag minDelivery;
  @Mixin private StrictFlag strict;

  /** The files as read, and not yet proved. */
  record Loaded(Problem problem, ScheduleInput input, RadioProfile radio, Prover prover) {
    Analysis analyse() {
      Proof proof = input.prove(prover);
      return Analysis.of(problem, input.schedule(), proof, radio);
    }

    Optional<SlotTable> table() {
      return input instanceof ScheduleInput.OfTable rows
          ? Optional.of(rows.table())
          : Optional.empty();
    }
  }

  int exitCode(Analysis analysis) {
    return strict.exitCode(new ProofReport(analysis.proof()).exitCode(), analysis.network());
  }

  Path problemFile() {
    return problemFile;
  }

  /** The input files by role. */
  Map<String, Path> files() {
    Map<String, Path> files = new LinkedHashMap<>();
    files.put("Problem", problemFile);
    files.put("Schedule", scheduleFile);
    if (radioFile != null) {
      files.put("Radio", radioFile);
    }
    return files;
  }

  void requireOutputs(@Nullable Path... outputs) {
    Terminal.requireOutputs(Arrays.asList(outputs), files().values().toArray(Path[]::new));
  }

  Loaded read(Terminal terminal) {
    Prover prover = timeLimit.prover();
    Problem problem = minDelivery.read(problemFile, terminal::warn);
    if (MasterLog.recognises(TextInput.open(scheduleFile, warning -> {}))) {
      throw new InputException(
          scheduleFile.toString(),
          "This is a master's log, which holds many schedules.",
          "Audit it with 'tdmh verify', or name one schedule or slot table.");
    }
    return new Loaded(
        problem,
        ScheduleInput.read(problem, scheduleFile, terminal::warn),
        radioFile == null
            ? RadioProfile.CC2520
            : Scenario.read(radioFile, problem, terminal::warn).radio(),
        prover);
  }
}
