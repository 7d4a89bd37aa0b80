package tdmh.cli.verify;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tdmh.cli.proof.ProofReport;
import tdmh.cli.terminal.Terminal;
import tdmh.models.NetworkConfig;
import tdmh.models.Violation;
import tdmh.models.sections.Sections;
import tdmh.support.Spelling;
import tdmh.support.input.Durations;
import tdmh.support.json.JsonText;
import tdmh.verifier.Verdict;
import tdmh.verifier.audit.AuditResult;
import tdmh.verifier.audit.AuditedSchedule;

/** The audit of a master's log, as text for people or as JSON. */
record AuditReport(AuditResult audit) {
  Map<String, Object> json() {
    List<Object> violations = new ArrayList<>();
    for (AuditedSchedule audited : audit.reported()) {
      for (Violation violation : audited.proof().violations()) {
        Map<String, Object> fields = ProofReport.json(audit.network(), violation);
        fields.put("line", audited.line());
        audited.timeNs().ifPresent(ns -> fields.put("networkTimeNs", ns));
        violations.add(fields);
      }
    }
    return JsonText.object(
        "verdict", audit.verdict(),
        "violations", violations,
        "schedules", audit.schedules(),
        "violatedSchedules", audit.count(Verdict.VIOLATED),
        "network", Sections.writeNetwork(audit.network()));
  }

  String text(Terminal terminal) {
    StringBuilder text = new StringBuilder();
    for (AuditedSchedule audited : audit.reported()) {
      String time =
          audited.timeNs().isPresent()
              ? ", at network time "
                  + Durations.format(Duration.ofNanos(audited.timeNs().getAsLong()))
              : "";
      text.append(
              terminal.paint(
                  Terminal.Style.HEADING, "The schedule at line " + audited.line() + time))
          .append("\n\n")
          .append(new ProofReport(audited.proof()).text(terminal))
          .append('\n');
    }
    NetworkConfig network = audit.network();
    long unknown = audit.count(Verdict.UNKNOWN);
    return text
        + "Audited %s with maxHops %s, tileMs %s, slotMs %s and superframe %s: %s proved, %s violated%s.\n"
            .formatted(
                Spelling.count(audit.schedules(), "schedule"),
                network.maxHops(),
                network.tileMs(),
                network.slotMs(),
                network.superframe(),
                audit.count(Verdict.PROVED),
                audit.count(Verdict.VIOLATED),
                unknown == 0 ? "" : ", " + unknown + " unknown");
  }
}
