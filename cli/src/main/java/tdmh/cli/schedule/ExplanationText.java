package tdmh.cli.schedule;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tdmh.cli.terminal.Table;
import tdmh.cli.terminal.Terminal;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.SolveResult;
import tdmh.models.StreamSpec;
import tdmh.solver.Explanation;
import tdmh.support.Spelling;
import tdmh.support.json.JsonText;

/** An explanation as text for people, or as JSON. */
final class ExplanationText {
  private record Difference(String field, Object before, Object after) {}

  private final Problem problem;
  private final Explanation explanation;

  ExplanationText(Problem problem, Explanation explanation) {
    this.problem = problem;
    this.explanation = explanation;
  }

  String text(Terminal terminal) {
    String admitted = ScheduleSummary.admitted(problem, explanation.schedule());
    if (explanation.schedule().rejected().isEmpty()) {
      return "Everything fits: " + admitted + ", proved.\n";
    }
    StringBuilder text = new StringBuilder("Admitted: " + admitted + "\n");
    explanation
        .conflicts()
        .forEach(conflict -> text.append('\n').append(describe(conflict, terminal)));
    if (explanation.conflicts().isEmpty()) {
      text.append(
          "\nNo proof was found that the streams cannot all fit. A longer --time-limit may yet fit them.\n");
    }
    int number = 0;
    for (Explanation.Remedy remedy : explanation.remedies()) {
      String heading = "Remedy " + ++number + ": change " + extent(remedy);
      Table table = new Table(remedy.settings().isEmpty() ? "Stream" : "What", "Change");
      remedy.changes().forEach(change -> table.row(change.before().id(), describe(change)));
      for (Explanation.SettingChange setting : remedy.settings()) {
        table.row(
            (Spelling.of(setting.scope()) + " " + setting.id()).strip(),
            setting.field() + " " + setting.before() + " -> " + setting.after());
      }
      text.append('\n')
          .append(terminal.paint(Terminal.Style.GOOD, heading))
          .append(" (then everything fits: solved and proved)\n")
          .append(table.render(terminal).indent(2));
    }
    return text
        + (number == 0 ? "\nNo remedy was found in time. Try a longer --time-limit.\n" : "");
  }

  String json() {
    Schedule schedule = explanation.schedule();
    return JsonText.document(
        JsonText.object(
            "fits",
            schedule.rejected().isEmpty(),
            "streams",
            problem.streams().size(),
            "admitted",
            schedule.streams().size(),
            "admittedBound",
            schedule.result().flatMap(SolveResult::admittedBound),
            "conflicts",
            explanation.conflicts(),
            "remedies",
            explanation.remedies().stream()
                .map(
                    remedy ->
                        JsonText.object(
                            "changes",
                            remedy.changes().stream().map(ExplanationText::toJson).toList(),
                            "settings",
                            remedy.settings().stream().map(ExplanationText::toJson).toList()))
                .toList()));
  }

  private static String extent(Explanation.Remedy remedy) {
    String streams = Spelling.count(remedy.changes().size(), "stream");
    String settings = Spelling.count(remedy.settings().size(), "setting");
    if (remedy.settings().isEmpty()) {
      return streams;
    }
    return remedy.changes().isEmpty() ? settings : streams + " and " + settings;
  }

  private boolean isChained(String id) {
    return problem.chains().stream().anyMatch(chain -> chain.streams().contains(id));
  }

  private String describe(Explanation.Conflict conflict, Terminal terminal) {
    if (conflict.streams().size() == 1) {
      return terminal.paint(
              Terminal.Style.BAD, conflict.streams().get(0) + " cannot fit, even alone")
          + "\n  "
          + conflict.reason()
          + "\n";
    }
    String spared =
        conflict.streams().stream().anyMatch(this::isChained)
            ? "one of them, and the streams chained to it,"
            : "one of them";
    return terminal.paint(
            Terminal.Style.BAD, "These " + conflict.streams().size() + " streams cannot all fit")
        + (conflict.minimal()
            ? " (proved; without any " + spared + " the others do)"
            : " (proved; a smaller set may conflict too)")
        + "\n  "
        + String.join(", ", conflict.streams())
        + "\n  "
        + conflict.reason()
        + "\n";
  }

  private String describe(Explanation.Change change) {
    return change.after().isEmpty()
        ? "remove it"
            + (isChained(change.before().id()) ? " with its chain" : "")
            + (lacksRoute(change.before().id()) ? ", or give it a route" : "")
        : differences(change).stream()
            .map(each -> each.field + " " + each.before + " -> " + each.after)
            .collect(Collectors.joining(", "));
  }

  private boolean lacksRoute(String id) {
    return explanation.schedule().rejected().stream()
        .anyMatch(
            rejection ->
                rejection.id().equals(id) && rejection.cause() == Rejection.Cause.NO_ROUTE);
  }

  private static Map<String, Object> toJson(Explanation.Change change) {
    Map<String, Object> fields =
        JsonText.object("id", change.before().id(), "remove", change.after().isEmpty());
    differences(change).forEach(each -> fields.put(each.field, each.after));
    return fields;
  }

  private static Map<String, Object> toJson(Explanation.SettingChange setting) {
    return JsonText.object(
        "scope",
        Spelling.of(setting.scope()),
        "id",
        setting.id(),
        setting.field(),
        setting.after());
  }

  private static List<Difference> differences(Explanation.Change change) {
    StreamSpec before = change.before();
    StreamSpec after = change.after().orElse(before);
    // A deadline that merely follows the period is no change of its own.
    boolean follows = before.withPeriodMs(after.periodMs()).deadlineMs() == after.deadlineMs();
    return Stream.of(
            new Difference("periodMs", before.periodMs(), after.periodMs()),
            new Difference(
                "deadlineMs",
                before.deadlineMs(),
                follows ? before.deadlineMs() : after.deadlineMs()),
            new Difference("redundancy", before.redundancy(), after.redundancy()),
            new Difference("minDelivery", before.minDelivery(), after.minDelivery()),
            new Difference("routes", before.routes(), after.routes()))
        .filter(each -> !each.before.equals(each.after))
        .toList();
  }
}
