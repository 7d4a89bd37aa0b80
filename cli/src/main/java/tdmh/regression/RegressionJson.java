package tdmh.regression;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tdmh.models.Rule;
import tdmh.regression.TraceReplay.Rescheduling;
import tdmh.regression.TraceReplay.WindowResult;
import tdmh.support.json.JsonText;

/** A suite's results as JSON. The components of these records are the document's fields. */
final class RegressionJson {
  private static final int FORMAT = 1;

  record SuiteEntry(int format, RegressionStatus status, List<Map<String, Object>> cases) {}

  record CheckEntry(String name, RegressionStatus status, List<String> faults) {}

  record ReplayEntry(Optional<LocalDateTime> startDate, List<WindowEntry> windows) {}

  record WindowEntry(
      double startSeconds,
      double endSeconds,
      boolean valid,
      Set<String> broken,
      List<FaultEntry> violations,
      Rescheduling rescheduling,
      List<LostEntry> lost) {}

  record FaultEntry(Rule rule, List<String> streams, String message) {}

  record LostEntry(String id, String reason) {}

  private RegressionJson() {}

  static String of(RegressionStatus status, List<CaseResult> results) {
    return JsonText.document(
        new SuiteEntry(FORMAT, status, results.stream().map(RegressionJson::result).toList()));
  }

  /** A case has the fields of its baseline entry, with the checks in more detail. */
  private static Map<String, Object> result(CaseResult result) {
    Map<String, Object> fields = JsonText.object("name", result.name(), "status", result.status());
    fields.putAll(result.figures().toJson());
    fields.put(
        "checks",
        result.checks().stream()
            .map(check -> new CheckEntry(check.name(), result.statusOf(check), check.faults()))
            .toList());
    fields.put("cautions", result.cautions());
    fields.put("changes", result.changes());
    result.replay().ifPresent(replay -> fields.put("replay", replay(replay)));
    return fields;
  }

  private static ReplayEntry replay(TraceReplay replay) {
    return new ReplayEntry(
        replay.startDate(), replay.windows().stream().map(RegressionJson::window).toList());
  }

  private static WindowEntry window(WindowResult window) {
    return new WindowEntry(
        window.start().toMillis() / 1e3,
        window.end().toMillis() / 1e3,
        window.isValid(),
        window.broken(),
        window.violations().stream()
            .map(fault -> new FaultEntry(fault.rule(), fault.streams(), fault.message()))
            .toList(),
        window.rescheduling(),
        window.lost().stream().map(lost -> new LostEntry(lost.id(), lost.reason())).toList());
  }
}
