package tdmh.cli.verify;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tdmh.cli.proof.ProofReport;
import tdmh.cli.terminal.Terminal;
import tdmh.cli.verify.LogAudit.Finding;
import tdmh.models.NetworkConfig;
import tdmh.models.Violation;
import tdmh.models.sections.Sections;
import tdmh.support.Spelling;
import tdmh.support.input.Durations;
import tdmh.support.json.JsonText;
import tdmh.verifier.Verdict;

/**
 * The audit of a master's log, for people and for programs.
 *
 * @param schedules how many distinct schedules were proved or refuted
 * @param findings those that are not proved, and the last
 */
record AuditReport(NetworkConfig network, int schedules, List<Finding> findings) {
  /** The schedule that settles the verdict: the first violated one, or unknown one, or the last. */
  Finding decisive() {
    return with(Verdict.VIOLATED)
        .findFirst()
        .or(() -> with(Verdict.UNKNOWN).findFirst())
        .orElse(findings.get(findings.size() - 1));
  }

  Map<String, Object> json() {
    List<Object> violations = new ArrayList<>();
    for (Finding finding : findings) {
      for (Violation violation : finding.proof().violations()) {
        Map<String, Object> fields = ProofReport.json(network, violation);
        fields.put("line", finding.line());
        finding.timeNs().ifPresent(ns -> fields.put("networkTimeNs", ns));
        violations.add(fields);
      }
    }
    return JsonText.object(
        "verdict", decisive().proof().verdict(),
        "violations", violations,
        "schedules", schedules,
        "violatedSchedules", with(Verdict.VIOLATED).count(),
        "network", Sections.writeNetwork(network));
  }

  String text(Terminal terminal) {
    StringBuilder text = new StringBuilder();
    for (Finding finding : findings) {
      String time =
          finding.timeNs().isPresent()
              ? ", at network time "
                  + Durations.format(Duration.ofNanos(finding.timeNs().getAsLong()))
              : "";
      text.append(
              terminal.paint(
                  Terminal.Style.HEADING, "The schedule at line " + finding.line() + time))
          .append("\n\n")
          .append(new ProofReport(finding.proof()).text(terminal))
          .append('\n');
    }
    long violated = with(Verdict.VIOLATED).count();
    long unknown = with(Verdict.UNKNOWN).count();
    return text
        + "Audited %s with maxHops %s, tileMs %s, slotMs %s and superframe %s: %s proved, %s violated%s.\n"
            .formatted(
                Spelling.count(schedules, "schedule"),
                network.maxHops(),
                network.tileMs(),
                network.slotMs(),
                network.superframe(),
                schedules - violated - unknown,
                violated,
                unknown == 0 ? "" : ", " + unknown + " unknown");
  }

  private Stream<Finding> with(Verdict verdict) {
    return findings.stream().filter(finding -> finding.proof().verdict() == verdict);
  }
}
