package tdmh.cli.report;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tdmh.cli.flags.ProofTimeLimit;
import tdmh.cli.proof.ScheduleInput;
import tdmh.cli.terminal.Terminal;
import tdmh.mac.sim.RadioProfile;
import tdmh.mac.sim.Scenario;
import tdmh.models.InputException;
import tdmh.models.Problem;
import tdmh.models.io.ProblemFiles;
import tdmh.models.log.MasterLog;
import tdmh.report.Analysis;
import tdmh.support.files.TextInput;
import tdmh.verifier.Proof;
import tdmh.verifier.Prover;
import tdmh.verifier.flat.TransmissionIndex;

/** What {@code report} and {@code analyze} both read. */
public final class Inputs {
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

  /** The files as read, and not yet proved. */
  record Subject(Problem problem, ScheduleInput timetable, RadioProfile radio, Prover prover) {
    Analysis analyse() {
      Proof proof = timetable.prove(prover);
      return Analysis.of(problem, timetable.schedule(), proof, radio);
    }

    /** What the chart draws: a slot table's own rows, rather than the paths read in them. */
    TransmissionIndex index() {
      return timetable instanceof ScheduleInput.OfTable rows
          ? TransmissionIndex.of(problem, rows.table())
          : TransmissionIndex.of(problem, timetable.schedule());
    }
  }

  public Path problemFile() {
    return problemFile;
  }

  /** Each file, under the name of its part. */
  public Map<String, Path> files() {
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

  Subject read(Terminal terminal) {
    Prover prover = timeLimit.prover();
    Problem problem = ProblemFiles.read(problemFile, terminal::warn);
    if (MasterLog.recognises(TextInput.open(scheduleFile, warning -> {}))) {
      throw new InputException(
          scheduleFile.toString(),
          "This is a master's log, which holds many schedules.",
          "Audit it with 'tdmh verify', or name one schedule or slot table.");
    }
    return new Subject(
        problem,
        ScheduleInput.read(problem, scheduleFile, terminal::warn),
        radioFile == null
            ? RadioProfile.CC2520
            : Scenario.read(radioFile, problem, terminal::warn).radio(),
        prover);
  }
}
