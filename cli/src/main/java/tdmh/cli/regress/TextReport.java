package tdmh.cli.regress;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tdmh.cli.regress.CaseResult.Status;
import tdmh.cli.terminal.Table;
import tdmh.cli.terminal.Terminal;
import tdmh.cli.terminal.Terminal.Style;
import tdmh.report.page.Units;
import tdmh.support.Spelling;
import tdmh.support.input.Durations;

/** A run's results for people. */
final class TextReport {
  private static final int MOST_LINES = 10;

  private final Terminal terminal;
  private final int mostLines;

  /** Unless {@code verbose}, each list is cut after its first lines. */
  TextReport(Terminal terminal, boolean verbose) {
    this.terminal = terminal;
    mostLines = verbose ? Integer.MAX_VALUE : MOST_LINES;
  }

  String of(CaseResult result) {
    Figures figures = result.figures();
    List<String> lines = new ArrayList<>();
    for (Check check : result.checks()) {
      lines.add(label(result.statusOf(check)) + check.name());
      lines.addAll(cut(check.faults().stream().map(fault -> "           " + fault).toList()));
    }
    lines.addAll(
        cut(result.changes().stream().map(change -> label(change.direction()) + change).toList()));
    result.replay().ifPresent(replay -> lines.addAll(replay(replay, figures)));
    return "%s: %s of %s scheduled, worst latency %s%s\n"
            .formatted(
                terminal.paint(Style.HEADING, result.name()),
                figures.scheduled().size(),
                Spelling.count(figures.streams().size(), "stream"),
                Measure.WORST_LATENCY.show(
                    figures.totals().getOrDefault(Measure.WORST_LATENCY, 0.0)),
                result.baseline().isEmpty() ? " (no baseline)" : "")
        + String.join("\n", lines).indent(2)
        + "\n";
  }

  String summary(List<CaseResult> results) {
    Map<Status, List<String>> names =
        results.stream()
            .collect(
                Collectors.groupingBy(
                    CaseResult::status, Collectors.mapping(CaseResult::name, Collectors.toList())));
    List<String> failed = names.getOrDefault(Status.FAILED, List.of());
    int known = names.getOrDefault(Status.KNOWN_FAILURE, List.of()).size();
    return Spelling.count(results.size(), "case")
        + ": "
        + names.getOrDefault(Status.PASSED, List.of()).size()
        + " passed"
        + (known == 0 ? "" : ", " + known + " with known failures")
        + (failed.isEmpty()
            ? "."
            : ", "
                + terminal.paint(Style.BAD, failed.size() + " failed")
                + ": "
                + String.join(", ", failed)
                + ".")
        + "\n";
  }

  private List<String> replay(Replay replay, Figures figures) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Replay of %s over %s: valid for %s of the time%s."
            .formatted(
                Spelling.count(replay.windows().size(), "window"),
                Durations.format(replay.duration()),
                Measure.VALID_SHARE.show(replay.validShare()),
                replay.validShare() == 1
                    ? ""
                    : ", or "
                        + Measure.SERVED_SHARE.show(replay.servedShare())
                        + " with rescheduling"));
    lines.add("  Trace: " + replay.source() + ".");
    lines.addAll(cut(replay.outages().stream().map(outage -> describe(replay, outage)).toList()));
    List<String> ids =
        figures.scheduled().stream()
            .filter(id -> replay.holdShare(id) < 1)
            .sorted(Comparator.comparingDouble(replay::holdShare))
            .toList();
    if (!ids.isEmpty()) {
      Table table = new Table("Stream", ">Holds");
      ids.forEach(id -> table.row(id, Measure.HOLD_SHARE.show(replay.holdShare(id))));
      lines.addAll(cut(table.render(terminal).indent(2).lines().toList()));
      int steady = figures.scheduled().size() - ids.size();
      lines.addAll(
          steady == 0
              ? List.of()
              : List.of("  Always holding: " + Spelling.count(steady, "other stream") + "."));
    }
    return lines;
  }

  private static String describe(Replay replay, Replay.Window outage) {
    return "  %s for %s: breaks %s; %s\n    %s"
        .formatted(
            replay.when(outage.start()),
            Durations.format(outage.end().minus(outage.start())),
            Units.list(outage.broken()),
            outcome(outage),
            outage.firstFault());
  }

  static String outcome(Replay.Window window) {
    return switch (window.rescheduling()) {
      case NOT_NEEDED -> "";
      case RECOVERS -> "rescheduling recovers";
      case IMPOSSIBLE ->
          "no schedule can recover it all: rescheduling loses " + Units.list(window.lostIds());
      case NOT_FOUND -> "rescheduling finds no place for " + Units.list(window.lostIds());
    };
  }

  private List<String> cut(List<String> lines) {
    return lines.size() - 1 <= mostLines
        ? lines
        : Stream.concat(
                lines.stream().limit(mostLines),
                Stream.of(
                    "  ... and " + (lines.size() - mostLines) + " more; --verbose shows all."))
            .toList();
  }

  private String label(Status status) {
    return switch (status) {
      case PASSED -> terminal.paint(Style.GOOD, "ok       ");
      case KNOWN_FAILURE -> terminal.paint(Style.CAUTION, "known    ");
      case FAILED -> terminal.paint(Style.BAD, "FAILED   ");
    };
  }

  private String label(Change.Direction direction) {
    return switch (direction) {
      case WORSE -> terminal.paint(Style.BAD, "WORSE    ");
      case BETTER -> terminal.paint(Style.GOOD, "better   ");
      case CHANGED -> "changed  ";
    };
  }
}
