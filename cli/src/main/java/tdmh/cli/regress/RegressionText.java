package tdmh.cli.regress;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tdmh.cli.terminal.Table;
import tdmh.cli.terminal.Terminal;
import tdmh.cli.terminal.Terminal.Style;
import tdmh.regression.BaselineChange;
import tdmh.regression.CaseFigures;
import tdmh.regression.CaseResult;
import tdmh.regression.CheckResult;
import tdmh.regression.Metric;
import tdmh.regression.RegressionStatus;
import tdmh.regression.TraceReplay;
import tdmh.report.page.Units;
import tdmh.support.Spelling;
import tdmh.support.input.Durations;

/** A suite's results as text for the terminal. */
final class RegressionText {
  private static final int MOST_LINES = 10;

  private final Terminal terminal;
  private final int mostLines;

  /** Unless {@code verbose}, each list is cut after its first lines. */
  RegressionText(Terminal terminal, boolean verbose) {
    this.terminal = terminal;
    mostLines = verbose ? Integer.MAX_VALUE : MOST_LINES;
  }

  String of(List<CaseResult> results) {
    return results.stream().map(this::section).collect(Collectors.joining()) + summary(results);
  }

  private String section(CaseResult result) {
    CaseFigures figures = result.figures();
    List<String> lines = new ArrayList<>();
    for (CheckResult check : result.checks()) {
      lines.add(label(result.statusOf(check)) + check.name());
      lines.addAll(cut(check.faults().stream().map(fault -> "           " + fault).toList()));
    }
    result
        .cautions()
        .messages()
        .forEach(caution -> lines.add(terminal.paint(Style.CAUTION, "caution  ") + caution));
    lines.addAll(
        cut(
            figures.chains().entrySet().stream()
                .map(chain -> describe(chain.getKey(), chain.getValue().figures()))
                .toList()));
    lines.addAll(
        cut(result.changes().stream().map(change -> label(change.direction()) + change).toList()));
    result.replay().ifPresent(replay -> lines.addAll(replay(replay, figures)));
    return "%s: %s of %s scheduled, worst latency %s%s\n"
            .formatted(
                terminal.paint(Style.HEADING, result.name()),
                figures.scheduled().size(),
                Spelling.count(figures.streams().size(), "stream"),
                Metric.WORST_LATENCY.show(figures.totals().getOrDefault(Metric.WORST_LATENCY, 0.0)),
                result.baseline().isEmpty() ? " (no baseline)" : "")
        + String.join("\n", lines).indent(2)
        + "\n";
  }

  private String summary(List<CaseResult> results) {
    Map<RegressionStatus, List<String>> names =
        results.stream()
            .collect(
                Collectors.groupingBy(
                    CaseResult::status, Collectors.mapping(CaseResult::name, Collectors.toList())));
    List<String> failed = names.getOrDefault(RegressionStatus.FAILED, List.of());
    int known = names.getOrDefault(RegressionStatus.KNOWN_FAILURE, List.of()).size();
    return Spelling.count(results.size(), "case")
        + ": "
        + names.getOrDefault(RegressionStatus.PASSED, List.of()).size()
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

  private List<String> replay(TraceReplay replay, CaseFigures figures) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Replay of %s over %s: valid for %s of the time%s."
            .formatted(
                Spelling.count(replay.windows().size(), "window"),
                Durations.format(replay.duration()),
                Metric.VALID_SHARE.show(replay.validShare()),
                replay.validShare() == 1
                    ? ""
                    : ", or "
                        + Metric.SERVED_SHARE.show(replay.servedShare())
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
      ids.forEach(id -> table.row(id, Metric.HOLD_SHARE.show(replay.holdShare(id))));
      lines.addAll(cut(table.render(terminal).indent(2).lines().toList()));
      int steady = figures.scheduled().size() - ids.size();
      lines.addAll(
          steady == 0
              ? List.of()
              : List.of("  Always holding: " + Spelling.count(steady, "other stream") + "."));
    }
    return lines;
  }

  private static String describe(String chain, Map<Metric, Double> figures) {
    return "chain    "
        + chain
        + ": "
        + Optional.ofNullable(figures.get(Metric.LATENCY))
            .map(ms -> Metric.LATENCY.show(ms) + " from end to end")
            .orElse("not scheduled")
        + Optional.ofNullable(figures.get(Metric.HOLD_SHARE))
            .map(share -> ", and holds for " + Metric.HOLD_SHARE.show(share) + " of the time")
            .orElse("");
  }

  private static String describe(TraceReplay replay, TraceReplay.WindowResult outage) {
    return "  %s for %s: breaks %s; %s\n    %s"
        .formatted(
            replay.when(outage.start()),
            Durations.format(outage.end().minus(outage.start())),
            Units.list(outage.broken()),
            outage.describeRescheduling(),
            outage.firstFault());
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

  private String label(RegressionStatus status) {
    return switch (status) {
      case PASSED -> terminal.paint(Style.GOOD, "ok       ");
      case KNOWN_FAILURE -> terminal.paint(Style.CAUTION, "known    ");
      case FAILED -> terminal.paint(Style.BAD, "FAILED   ");
    };
  }

  private String label(BaselineChange.Direction direction) {
    return switch (direction) {
      case WORSE -> terminal.paint(Style.BAD, "WORSE    ");
      case BETTER -> terminal.paint(Style.GOOD, "better   ");
      case CHANGED -> "changed  ";
    };
  }
}
