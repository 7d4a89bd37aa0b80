package tdmh.cli.regress;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import tdmh.cli.regress.CaseResult.Status;
import tdmh.support.json.JsonText;

/** A run's results for programs. */
final class JsonReport {
  private static final int FORMAT = 1;

  private JsonReport() {}

  static String of(List<CaseResult> results) {
    return JsonText.document(
        JsonText.object(
            "format", FORMAT,
            "status",
                results.stream()
                    .map(CaseResult::status)
                    .max(Comparator.naturalOrder())
                    .orElse(Status.PASSED),
            "cases", results.stream().map(JsonReport::result).toList()));
  }

  private static Map<String, Object> result(CaseResult result) {
    Map<String, Object> fields = JsonText.object("name", result.name(), "status", result.status());
    fields.putAll(result.figures().toJson());
    fields.put(
        "checks",
        result.checks().stream()
            .map(
                check ->
                    JsonText.object(
                        "name",
                        check.name(),
                        "status",
                        result.statusOf(check),
                        "faults",
                        check.faults()))
            .toList());
    fields.put(
        "changes",
        result.changes().stream()
            .map(
                change ->
                    JsonText.object(
                        "direction",
                        change.direction(),
                        "subject",
                        change.subject(),
                        "before",
                        change.before(),
                        "after",
                        change.after()))
            .toList());
    result
        .replay()
        .ifPresent(
            replay ->
                fields.put(
                    "replay",
                    JsonText.object(
                        "startDate",
                        replay.startDate(),
                        "windows",
                        replay.windows().stream().map(JsonReport::window).toList())));
    return fields;
  }

  private static Map<String, Object> window(Replay.Window window) {
    return JsonText.object(
        "startSeconds", window.start().toMillis() / 1e3,
        "endSeconds", window.end().toMillis() / 1e3,
        "valid", window.isValid(),
        "broken", window.broken(),
        "violations",
            window.violations().stream()
                .map(
                    violation ->
                        JsonText.object(
                            "rule",
                            violation.rule(),
                            "streams",
                            violation.streams(),
                            "message",
                            violation.message()))
                .toList(),
        "rescheduling", window.rescheduling(),
        "lost",
            window.lost().stream()
                .map(lost -> JsonText.object("id", lost.id(), "reason", lost.reason()))
                .toList());
  }
}
