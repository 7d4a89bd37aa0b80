package tdmh.report;

import static tdmh.report.page.Markup.tag;
import static tdmh.report.page.Markup.with;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import tdmh.mac.energy.RadioEstimate;
import tdmh.report.page.Page;
import tdmh.report.page.Units;
import tdmh.support.Spelling;
import tdmh.verifier.analysis.ScheduleAnalysis;
import tdmh.verifier.analysis.StreamFigures;

/** The headline figures at the top of a schedule's page. */
record ReportTiles(Analysis analysis, NodeSheets nodes) {
  /** A stream's or a chain's latency against its deadline. */
  private record Latency(String id, OptionalLong ms, int deadlineMs) {}

  Element[] all() {
    ScheduleAnalysis figures = analysis.figures();
    List<Element> tiles = new ArrayList<>(List.of(scheduled()));
    if (!figures.chains().isEmpty()) {
      tiles.add(
          tightest(
              "Tightest chain",
              figures.chains().stream()
                  .map(
                      each ->
                          new Latency(
                              each.chain().id(), each.latencyMs(), each.chain().deadlineMs()))));
    }
    tiles.add(
        tightest(
            "Tightest latency",
            figures.streams().stream()
                .map(
                    each ->
                        new Latency(
                            each.spec().id(), each.latencyMs(), each.spec().deadlineMs()))));
    tiles.addAll(resilience());
    if (RadioEstimate.covers(analysis.problem())) {
      tiles.add(battery());
    }
    tiles.add(
        Page.tile(
            "Control overhead",
            Units.percent(figures.utilization().controlShare(), 1),
            "of the time"));
    return tiles.toArray(Element[]::new);
  }

  private Element scheduled() {
    ScheduleAnalysis figures = analysis.figures();
    return Page.tile(
        "Streams scheduled",
        figures.scheduledCount() + " of " + figures.streams().size(),
        figures.rejected().isEmpty()
            ? "none rejected"
            : tag("a", with("href", "#rejected"), figures.rejected().size() + " rejected"));
  }

  private static Element tightest(String title, Stream<Latency> all) {
    Optional<Latency> tightest =
        all.filter(each -> each.ms().isPresent())
            .max(
                Comparator.comparingDouble(
                    each -> (double) each.ms().getAsLong() / each.deadlineMs()));
    return Page.tile(
        title,
        tightest.map(each -> each.ms().getAsLong() + " ms").orElse(Units.NONE),
        tightest.map(each -> each.id() + ", due in " + each.deadlineMs() + " ms"));
  }

  private List<Element> resilience() {
    List<StreamFigures> delivering =
        analysis.figures().streams().stream()
            .filter(stream -> stream.resilience().isPresent())
            .toList();
    Function<StreamFigures, BigDecimal> delivery =
        stream -> stream.resilience().orElseThrow().deliveryProbability();
    Optional<StreamFigures> weakest = delivering.stream().min(Comparator.comparing(delivery));
    long fragile =
        delivering.stream()
            .filter(stream -> stream.resilience().orElseThrow().hasSinglePointOfFailure())
            .count();
    String among =
        delivering.size() < analysis.figures().scheduledCount() ? ", of the sound streams" : "";
    return List.of(
        Page.tile(
            "Lowest delivery",
            weakest.map(delivery).map(Units::probability).orElse(Units.NONE),
            weakest.map(stream -> stream.spec().id() + among)),
        Page.tile(
            "Cut by one failure",
            delivering.isEmpty() ? Units.NONE : Spelling.count(fragile, "stream"),
            "of a link or a relay"));
  }

  private Element battery() {
    Optional<NodeFigures> first =
        analysis.nodes().stream()
            .filter(node -> node.batteryDays().isPresent())
            .min(Comparator.comparingDouble(node -> node.batteryDays().orElseThrow()));
    return Page.tile(
            "Shortest battery life",
            first
                .flatMap(NodeFigures::batteryDays)
                .map(days -> Units.fixed(days, 1) + " days")
                .orElse(Units.NONE),
            first.map(node -> "node " + nodes.label(node.id())))
        .attr("id", "battery");
  }
}
