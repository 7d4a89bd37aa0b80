package tdmh.cli.verify;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tdmh.cli.flags.MinDeliveryFlag;
import tdmh.cli.flags.NetworkFlags;
import tdmh.cli.flags.ProofTimeLimit;
import tdmh.cli.flags.StrictFlag;
import tdmh.cli.proof.BoundReport;
import tdmh.cli.proof.ProofReport;
import tdmh.cli.proof.ScheduleInput;
import tdmh.cli.terminal.Terminal;
import tdmh.models.InputException;
import tdmh.models.NetworkConfig;
import tdmh.models.Problem;
import tdmh.models.io.ImportOptions;
import tdmh.models.io.TopologyFiles;
import tdmh.models.log.MasterLog;
import tdmh.support.Limits;
import tdmh.support.files.AtomicFile;
import tdmh.support.files.Sha256;
import tdmh.support.files.TextInput;
import tdmh.support.input.Require;
import tdmh.support.json.JsonText;
import tdmh.verifier.CertificateForm;
import tdmh.verifier.Proof;
import tdmh.verifier.Prover;
import tdmh.verifier.analysis.NetworkCautions;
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
      "Exit codes: 0 proved, 1 violated or a refuted bound, 2 bad input or usage,",
      "3 unknown or an internal fault."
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
      names = "--full-certificate",
      description =
          "Write the certificate as plain facts and rules, for an auditor to read. It is slow to check on large schedules.")
  private boolean fullCertificate;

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

  @Mixin private MinDeliveryFlag minDelivery;
  @Mixin private StrictFlag strict;
  @Mixin private ProofTimeLimit timeLimit;

  @Mixin private NetworkFlags network;

  @Mixin private Terminal terminal;

  @Override
  public Integer call() {
    Prover prover = prover();
    requireOutputs();
    Prover.preload();
    if (scheduleFile == null) {
      if (minDelivery.value() > 0) {
        throw new InputException(
            "A master's log has no reliabilities, so --min-delivery needs a problem.",
            "Use 'tdmh verify PROBLEM LOG'.");
      }
      return audit(problemFile, Optional.empty(), prover);
    }
    Problem problem = minDelivery.read(problemFile, terminal::warn);
    if (isLog(scheduleFile)) {
      return audit(scheduleFile, Optional.of(problem), prover);
    }
    if (network.anyGiven()) {
      throw new InputException(
          "Flags such as --max-hops give the settings of a master's log.",
          "For a schedule, set them in the problem's \"network\".");
    }
    ScheduleInput input = ScheduleInput.read(problem, scheduleFile, terminal::warn);
    Proof proof = input.prove(prover);
    proof.requireAgreement(input.checkDirectly());
    ProofReport report = new ProofReport(proof);
    Optional<BoundReport> bound = input.checkBound().map(check -> new BoundReport(check, proof));
    return finish(
        problem,
        input,
        prover,
        bound.map(each -> each.exitCode(report.exitCode())).orElse(report.exitCode()),
        () -> {
          Map<String, Object> fields = report.json(problem.network());
          bound.ifPresent(each -> fields.put("bound", each.json()));
          return fields;
        },
        () -> report.text(terminal) + bound.map(each -> each.text(terminal)).orElse(""));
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
    return finish(
        decisive.problem(),
        new ScheduleInput.OfSchedule(decisive.problem(), decisive.schedule()),
        prover,
        new ProofReport(decisive.proof()).exitCode(),
        report::json,
        () -> report.text(terminal));
  }

  private static boolean isLog(Path file) {
    return MasterLog.recognises(TextInput.open(file, warning -> {}));
  }

  /** Writes the certificate, the cautions and the result, and returns the exit code. */
  private int finish(
      Problem problem,
      ScheduleInput input,
      Prover prover,
      int exitCode,
      Supplier<Map<String, Object>> fields,
      Supplier<String> words) {
    if (certificate != null) {
      AtomicFile.write(
          certificate,
          bytes -> {
            Writer text = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
            input.writeCertificate(prover, text);
            for (var file : fileDigests().entrySet()) {
              text.write("; SHA-256 of " + file.getKey() + ": " + file.getValue() + "\n");
            }
            text.flush();
          });
    }
    NetworkCautions cautions = NetworkCautions.of(problem, input.schedule());
    StrictFlag.warn(cautions, terminal);
    if (json) {
      Map<String, Object> digests = new LinkedHashMap<>(JsonText.fields(input.digests()));
      digests.putAll(fileDigests());
      Map<String, Object> result = fields.get();
      result.put("cautions", StrictFlag.json(cautions));
      result.put("digests", digests);
      terminal.emit(JsonText.document(result), output);
    } else {
      terminal.emit(words.get(), output);
    }
    return strict.exitCode(exitCode, cautions);
  }

  private Map<String, String> fileDigests() {
    Map<String, String> digests = new LinkedHashMap<>();
    Sha256.ofFile(problemFile).ifPresent(digest -> digests.put("problemFile", digest));
    Sha256.ofFile(Objects.requireNonNullElse(scheduleFile, problemFile))
        .ifPresent(digest -> digests.put("scheduleFile", digest));
    return digests;
  }

  private Prover prover() {
    return timeLimit
        .prover()
        .withCertificateForm(fullCertificate ? CertificateForm.FULL : CertificateForm.NARROWED)
        .withSurvival(
            Require.between("--survive-links", failedLinks, 0, Limits.MAX_LINKS),
            Require.between("--survive-nodes", failedNodes, 0, Limits.MAX_NODES));
  }

  private void requireOutputs() {
    if (fullCertificate && certificate == null) {
      throw new InputException(
          "--full-certificate chooses the form of a certificate, but none is asked for.",
          "Add --certificate FILE.");
    }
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
