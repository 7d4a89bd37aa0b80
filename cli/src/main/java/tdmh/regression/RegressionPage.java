package tdmh.regression;

import static tdmh.report.page.Markup.tag;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jsoup.nodes.Element;
import tdmh.report.page.Cell;
import tdmh.report.page.Page;
import tdmh.report.page.Plot;
import tdmh.report.page.Sheet;
import tdmh.report.page.Tone;
import tdmh.report.page.Units;
import tdmh.support.Spelling;
import tdmh.support.input.Durations;

/** A suite's results as an HTML page, with a plot of each replay. */
final class RegressionPage {
  private static final int MOST_ROWS = 200;

  private final List<CaseResult> results;
  private final boolean recorded;
  private final Page page;

  /** With {@code recorded}, the page says that the results became the new baselines. */
  RegressionPage(Path suite, List<CaseResult> results, boolean recorded) {
    this.results = results;
    this.recorded = recorded;
    page = new Page("Regression report", suite);
  }

  String render() {
    banner();
    Sheet cases =
        new Sheet("Case", "Result", ">Scheduled", ">Worst latency", ">Valid in replay", "Baseline");
    for (CaseResult result : results) {
      CaseFigures figures = result.figures();
      cases.row(
          Cell.of(result.name()).linksTo("case-" + cases.size()),
          status(result.status()),
          figures.scheduled().size() + " of " + figures.streams().size(),
          show(figures.totals(), Metric.WORST_LATENCY),
          show(figures.totals(), Metric.VALID_SHARE),
          result.baseline().isEmpty()
              ? "none"
              : result.changes().isEmpty()
                  ? "unchanged"
                  : Spelling.count(result.changes().size(), "change"));
    }
    page.unlistedSection("cases", "Cases", cases.withoutEmptyColumns().html("Cases"));
    for (int i = 0; i < results.size(); i++) {
      CaseResult result = results.get(i);
      page.unlistedSection(
          "case-" + i,
          result.name(),
          result.cautions().messages().stream()
              .map(caution -> tag("p", Tone.CAUTION.label(caution)))
              .toList(),
          checks(result),
          changes(result),
          result.replay().map(this::replay),
          chains(result.figures()),
          streams(result.figures()));
    }
    return page.render();
  }

  private void banner() {
    long failed =
        results.stream().filter(result -> result.status() == RegressionStatus.FAILED).count();
    long known =
        results.stream()
            .filter(result -> result.status() == RegressionStatus.KNOWN_FAILURE)
            .count();
    long cautioned = results.stream().filter(result -> !result.cautions().isEmpty()).count();
    String cases = Spelling.count(results.size(), "case");
    page.banner(
        failed > 0 ? Tone.BAD : known > 0 || cautioned > 0 ? Tone.CAUTION : Tone.GOOD,
        failed > 0
            ? failed + " of " + cases + " failed"
            : known > 0
                ? "No regression, but known failures in " + known + " of " + cases
                : results.size()
                    + " of "
                    + cases
                    + " passed"
                    + (cautioned > 0 ? ", " + cautioned + " with a caution" : ""),
        tag(
            "p",
            "A case fails if a figure is worse than its baseline, or an expectation is newly missed."
                + (recorded ? " These results were then recorded as the new baselines." : "")));
  }

  private static Optional<Element> checks(CaseResult result) {
    Sheet sheet = new Sheet("Expectation", "Result");
    for (CheckResult check : result.checks()) {
      Cell name = Cell.of(check.name());
      check.faults().stream().limit(MOST_ROWS).forEach(name::detail);
      if (check.faults().size() > MOST_ROWS) {
        name.detail("and " + (check.faults().size() - MOST_ROWS) + " more");
      }
      sheet.row(name, status(result.statusOf(check)));
    }
    return sheet.html("Expectations");
  }

  private static List<Object> changes(CaseResult result) {
    Sheet sheet = new Sheet("Figure", "Baseline", "Now", "Change");
    result.changes().stream()
        .sorted(Comparator.comparing(BaselineChange::direction))
        .limit(MOST_ROWS)
        .forEach(
            change -> {
              Cell direction = Cell.of(Spelling.of(change.direction()));
              sheet.row(
                  change.subject(),
                  change.before(),
                  change.after(),
                  switch (change.direction()) {
                    case WORSE -> direction.tone(Tone.BAD);
                    case BETTER -> direction.tone(Tone.GOOD);
                    case CHANGED -> direction;
                  });
            });
    return titled("Against the baseline", sheet, result.changes().size());
  }

  private List<Object> replay(TraceReplay replay) {
    List<TraceReplay.WindowResult> outages = replay.outages();
    Sheet sheet = new Sheet("From", "For", "Streams broken", "What happens");
    outages.stream()
        .limit(MOST_ROWS)
        .forEach(
            outage ->
                sheet.row(
                    replay.when(outage.start()),
                    Durations.format(outage.end().minus(outage.start())),
                    Units.list(outage.broken()),
                    Cell.of(outage.firstFault()).detail(outage.describeRescheduling())));
    return List.of(
        tag("h3", "Replay"),
        tag(
            "p",
            "Over %s in %s%s, the schedule is valid for %s of the time, or %s with rescheduling."
                .formatted(
                    Durations.format(replay.duration()),
                    Spelling.count(replay.windows().size(), "window"),
                    replay.startDate().isPresent() ? " from " + replay.when(Duration.ZERO) : "",
                    Metric.VALID_SHARE.show(replay.validShare()),
                    Metric.SERVED_SHARE.show(replay.servedShare()))),
        page.plots(List.of(plot(replay))),
        titled("Outages", sheet, outages.size()));
  }

  /** A point for each window that differs from the one before, and one for the end. */
  private static Plot plot(TraceReplay replay) {
    List<Double> seconds = new ArrayList<>();
    List<Double> broken = new ArrayList<>();
    List<Double> lost = new ArrayList<>();
    List<Integer> last = List.of();
    for (TraceReplay.WindowResult window : replay.windows()) {
      List<Integer> counts = List.of(window.broken().size(), window.lost().size());
      if (!counts.equals(last)) {
        seconds.add(window.start().toMillis() / 1e3);
        broken.add((double) window.broken().size());
        lost.add((double) window.lost().size());
      }
      last = counts;
    }
    seconds.add(replay.duration().toMillis() / 1e3);
    broken.add(broken.get(broken.size() - 1));
    lost.add(lost.get(lost.size() - 1));
    return new Plot("Streams out of service", seconds)
        .line("With this schedule", broken)
        .line("After rescheduling", lost);
  }

  private static List<Object> chains(CaseFigures figures) {
    Sheet sheet = new Sheet("Chain", "Streams", ">Latency", ">Holds in replay");
    figures.chains().entrySet().stream()
        .limit(MOST_ROWS)
        .forEach(
            chain ->
                sheet.row(
                    chain.getKey(),
                    String.join(" > ", chain.getValue().streams()),
                    show(chain.getValue().figures(), Metric.LATENCY),
                    show(chain.getValue().figures(), Metric.HOLD_SHARE)));
    return titled("Chains", sheet.withoutEmptyColumns(), figures.chains().size());
  }

  private static List<Object> streams(CaseFigures figures) {
    Sheet sheet =
        new Sheet(
            "Stream",
            ">Latency",
            ">Holds in replay",
            ">Calculated delivery",
            ">Simulated delivery");
    figures.streams().entrySet().stream()
        .limit(MOST_ROWS)
        .forEach(
            stream ->
                sheet.row(
                    stream.getKey(),
                    stream.getValue().isEmpty()
                        ? Cell.of("rejected").tone(Tone.CAUTION)
                        : show(stream.getValue(), Metric.LATENCY),
                    show(stream.getValue(), Metric.HOLD_SHARE),
                    show(stream.getValue(), Metric.CALCULATED_DELIVERY),
                    show(stream.getValue(), Metric.DELIVERY)));
    return titled("Streams", sheet.withoutEmptyColumns(), figures.streams().size());
  }

  private static List<Object> titled(String title, Sheet sheet, int all) {
    return all == 0
        ? List.of()
        : List.of(tag("h3", title), sheet.html(title), Page.remainder(sheet.size(), all, "--json"));
  }

  private static String show(Map<Metric, Double> figures, Metric metric) {
    return Optional.ofNullable(figures.get(metric)).map(metric::show).orElse(Units.NONE);
  }

  private static Cell status(RegressionStatus status) {
    return switch (status) {
      case PASSED -> Cell.of("passed").tone(Tone.GOOD);
      case KNOWN_FAILURE -> Cell.of("known failure").tone(Tone.CAUTION);
      case FAILED -> Cell.of("failed").tone(Tone.BAD);
    };
  }
}
