package tdmh.cli.verify;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tdmh.cli.flags.NetworkFlags;
import tdmh.cli.flags.ProofTimeLimit;
import tdmh.cli.proof.ProofReport;
import tdmh.cli.proof.ScheduleInput;
import tdmh.cli.terminal.Terminal;
import tdmh.models.InputException;
import tdmh.models.NetworkConfig;
import tdmh.models.Problem;
import tdmh.models.io.ImportOptions;
import tdmh.models.io.ProblemFiles;
import tdmh.models.io.TopologyFiles;
import tdmh.models.log.MasterLog;
import tdmh.support.Limits;
import tdmh.support.files.AtomicFile;
import tdmh.support.files.TextInput;
import tdmh.support.input.Require;
import tdmh.support.json.JsonText;
import tdmh.verifier.Prover;
import tdmh.verifier.audit.AuditResult;
import tdmh.verifier.audit.AuditedSchedule;
import tdmh.verifier.audit.LogAudit;

/** {@code tdmh verify}: proves a schedule, or lists what breaks it. */
@Command(
    name = "verify",
    description = "Proves with Z3 that a schedule keeps every rule, or lists each violation.",
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  tdmh verify plant.yaml plant.schedule.json",
      "  tdmh verify plant.yaml slots.csv --json",
      "  tdmh verify master.log --max-hops 3",
      "  tdmh verify plant.yaml plant.schedule.json --survive-links 1",
      "  tdmh verify plant.yaml plant.schedule.json --certificate plant.smt2",
      "",
      "Exit codes: 0 proved, 1 violated, 2 bad input or usage, 3 unknown."
    })
public final class VerifyCommand implements Callable<Integer> {

  @Parameters(
      index = "0",
      paramLabel = "PROBLEM",
      description = "The problem, as JSON or YAML; or, alone, a master's log.")
  private Path problemFile;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "SCHEDULE",
      description = "A schedule as JSON, a slot table as CSV, or a master's log.")
  private @Nullable Path scheduleFile;

  @Option(names = "--json", description = "Write the result as one JSON document.")
  private boolean json;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the result to FILE.")
  private @Nullable Path output;

  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description = "Write an SMT-LIB 2 file that is unsat exactly when the schedule is valid.")
  private @Nullable Path certificate;

  @Option(
      names = "--survive-links",
      paramLabel = "K",
      description = "Also prove that every scheduled stream arrives after any K links fail.")
  private int failedLinks;

  @Option(
      names = "--survive-nodes",
      paramLabel = "K",
      description = "Also prove that every scheduled stream arrives after any K relays fail.")
  private int failedNodes;

  @Mixin private ProofTimeLimit timeLimit;

  @Mixin private NetworkFlags network;

  @Mixin private Terminal terminal;

  @Override
  public Integer call() {
    Prover prover = prover();
    requireOutputs();
    Prover.preload();
    if (scheduleFile == null) {
      return audit(problemFile, Optional.empty(), prover);
    }
    Problem problem = ProblemFiles.read(problemFile, terminal::warn);
    if (isLog(scheduleFile)) {
      return audit(scheduleFile, Optional.of(problem), prover);
    }
    if (network.anyGiven()) {
      throw new InputException(
          "Flags such as --max-hops give the settings of a master's log.",
          "For a schedule, set them in the problem's \"network\".");
    }
    ScheduleInput input = ScheduleInput.read(problem, scheduleFile, terminal::warn);
    ProofReport report = new ProofReport(input.prove(prover));
    finish(
        input,
        prover,
        json ? JsonText.document(report.json(problem.network())) : report.text(terminal));
    return report.exitCode();
  }

  private int audit(Path log, Optional<Problem> plan, Prover prover) {
    if (!isLog(log)) {
      throw new InputException(
          log.toString(),
          "This is not a master's log, so a SCHEDULE must follow it.",
          "Use 'tdmh verify PROBLEM SCHEDULE', or name a log with a Begin Topology block.");
    }
    NetworkConfig settings =
        network.over(
            plan.map(Problem::network)
                .orElseGet(
                    () ->
                        TopologyFiles.read(log, ImportOptions.defaults(), warning -> {})
                            .network()));
    if (plan.isEmpty()) {
      network.warnIfAssumed(settings, terminal);
    }
    AuditResult audit = LogAudit.of(log, settings, plan, prover, terminal::warn);
    AuditReport report = new AuditReport(audit);
    AuditedSchedule decisive = audit.decisive();
    finish(
        new ScheduleInput.OfSchedule(decisive.problem(), decisive.schedule()),
        prover,
        json ? JsonText.document(report.json()) : report.text(terminal));
    return new ProofReport(decisive.proof()).exitCode();
  }

  private static boolean isLog(Path file) {
    return MasterLog.recognises(TextInput.open(file, warning -> {}));
  }

  private void finish(ScheduleInput input, Prover prover, String result) {
    if (certificate != null) {
      AtomicFile.write(
          certificate,
          bytes -> {
            Writer text = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
            input.writeCertificate(prover, text);
            text.flush();
          });
    }
    terminal.emit(result, output);
  }

  private Prover prover() {
    return timeLimit
        .prover()
        .withSurvival(
            Require.between("--survive-links", failedLinks, 0, Limits.MAX_LINKS),
            Require.between("--survive-nodes", failedNodes, 0, Limits.MAX_NODES));
  }

  private void requireOutputs() {
    Path[] inputs = {problemFile, Objects.requireNonNullElse(scheduleFile, problemFile)};
    Terminal.requireOutput(output, inputs);
    Terminal.requireOutput(certificate, inputs);
    if (output != null
        && certificate != null
        && output.toAbsolutePath().normalize().equals(certificate.toAbsolutePath().normalize())) {
      throw new InputException(
          output.toString(),
          "The result and the certificate would go to one file.",
          "Give each a file of its own.");
    }
  }
}
