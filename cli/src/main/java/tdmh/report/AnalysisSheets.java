package tdmh.report;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import tdmh.models.Hop;
import tdmh.models.NodeId;
import tdmh.models.Rejection;
import tdmh.report.drawing.Pictures;
import tdmh.report.page.Cell;
import tdmh.report.page.Markup;
import tdmh.report.page.Sheet;
import tdmh.report.page.Tone;
import tdmh.report.page.Units;
import tdmh.support.Spelling;
import tdmh.support.input.Numbers;
import tdmh.verifier.Verdict;
import tdmh.verifier.analysis.Region;
import tdmh.verifier.analysis.SlotUtilization;
import tdmh.verifier.analysis.StreamFigures;

/**
 * An analysis as tables and sentences, for both the page and the text. Given pictures, a row
 * highlights its subject in them.
 */
public record AnalysisSheets(Analysis analysis, Optional<Pictures> pictures) {
  private static final int ROUTE_HOPS = 12;
  private static final int ROUTES = 3;

  /** The streams that are not rejected. Those that break a rule come first. */
  public Sheet streams(int most) {
    Sheet sheet =
        new Sheet(
            "Stream",
            "Route",
            ">Period ms",
            ">Latency ms",
            ">Deadline ms",
            ">Delivery",
            "Single points of failure",
            "Rules");
    analysis.figures().streams().stream()
        .filter(stream -> stream.rejection().isEmpty())
        .sorted(Comparator.comparing(stream -> stream.brokenRules().isEmpty()))
        .limit(most)
        .forEach(
            stream ->
                sheet.row(
                    name(stream),
                    route(stream),
                    stream.spec().periodMs(),
                    latency(stream),
                    stream.spec().deadlineMs(),
                    delivery(stream),
                    stream.resilience().map(AnalysisSheets::weakPoints).orElse(Cell.of(Units.NONE)),
                    rules(stream)));
    return sheet;
  }

  public Sheet rejected(int most) {
    Sheet sheet =
        new Sheet(
            "Rejected", "Route", ">Period ms", "Redundancy", "Reason that the schedule gives");
    analysis.figures().rejected().stream()
        .limit(most)
        .forEach(
            stream ->
                sheet.row(
                    name(stream),
                    route(stream),
                    stream.spec().periodMs(),
                    stream.spec().redundancy(),
                    stream
                        .rejection()
                        .map(Rejection::reason)
                        .filter(reason -> !reason.isBlank())
                        .orElse("None is given.")));
    return sheet;
  }

  public Sheet nodes() {
    Sheet sheet =
        new Sheet(
            "Node",
            ">Hop",
            ">Sends/s",
            ">Receives/s",
            ">Buffers",
            ">Duty cycle",
            ">Mean mA",
            ">Battery days");
    for (NodeFigures node : analysis.nodes()) {
      Optional<NodeFigures.Power> power = node.power();
      Cell dutyCycle =
          Cell.of(power.map(known -> Units.percent(known.dutyCycle(), 2)).orElse(Units.NONE));
      power
          .map(NodeFigures.Power::use)
          .ifPresent(
              use ->
                  dutyCycle.attributes(
                      Markup.with(
                          "data-use",
                          use.txShare() + " " + use.listenShare() + " " + use.wakesPerSecond())));
      String label =
          pictures
              .flatMap(drawn -> drawn.abbreviation(node.id()))
              .map(text -> " (" + text + ")")
              .orElse("");
      sheet.row(
          picking(node.id() + label, drawn -> drawn.node(node.id())),
          node.depth().isPresent() ? node.depth().getAsInt() : Units.NONE,
          Units.fixed(node.load().sendsPerSecond(), 2),
          Units.fixed(node.load().receivesPerSecond(), 2),
          (node.load().buffers().exact() ? "" : "at most ") + node.load().buffers().count(),
          dutyCycle,
          power.map(known -> Units.fixed(known.meanCurrentMa(), 3)).orElse(Units.NONE),
          power.map(known -> Units.fixed(known.batteryDays(), 1)).orElse(Units.NONE));
    }
    return sheet;
  }

  public String slotUse() {
    SlotUtilization utilization = analysis.figures().utilization();
    return "A data superframe of %s has %s, and %s of them carry its %s."
        .formatted(
            Units.superframe(analysis.problem()),
            Spelling.count(utilization.dataSlots(), "data slot"),
            utilization.usedDataSlots(),
            Spelling.count(utilization.transmissions(), "transmission"));
  }

  public Sheet regions() {
    Sheet sheet = new Sheet("Busiest around", ">Neighbours", ">Streams", ">Data slots busy");
    for (Region region : analysis.figures().busiestRegions()) {
      sheet.row(
          picking(region.centre(), drawn -> drawn.region(region)),
          region.neighbours().size(),
          region.streams(),
          Cell.of(Units.percent(region.busyShare(), 1)).gauge(region.busyShare()));
    }
    return sheet;
  }

  public String absentLinkCount(int listed) {
    return analysis
        .figures()
        .absentLinks()
        .map(
            links ->
                links.count() == 0
                    ? "No absent link would break the schedule by appearing."
                    : Spelling.count(links.count(), "absent link")
                        + " would break the schedule by appearing, however weakly."
                        + (links.count() > listed
                            ? " These are the " + listed + " between the nearest nodes."
                            : ""))
        .orElse("Absent links are not examined, because the hops themselves are not proved sound.");
  }

  public Sheet absentLinks(int most) {
    Sheet sheet =
        new Sheet(
            "Absent link",
            ">Hops apart",
            ">Shared neighbours",
            ">In slot",
            "Streams that would interfere");
    analysis.figures().absentLinks().stream()
        .flatMap(links -> links.nearest().stream())
        .limit(most)
        .forEach(
            pair ->
                sheet.row(
                    picking(between(pair.a(), pair.b()), drawn -> drawn.absentLink(pair)),
                    pair.hopsApart().isPresent() ? pair.hopsApart().getAsInt() : Units.NONE,
                    pair.sharedNeighbours(),
                    pair.slot(),
                    Units.list(pair.streams())));
    return sheet;
  }

  private Cell name(StreamFigures stream) {
    return picking(stream.spec().id(), drawn -> drawn.stream(stream.spec().id()));
  }

  private static Cell route(StreamFigures stream) {
    Cell cell = Cell.of(stream.spec().src() + " to " + stream.spec().dst());
    if (stream.resilience().isPresent()) {
      stream.scheduled().orElseThrow().paths().stream()
          .limit(ROUTES)
          .collect(
              Collectors.groupingBy(
                  AnalysisSheets::relays, LinkedHashMap::new, Collectors.counting()))
          .forEach(
              (way, copies) -> cell.detail(way + (copies > 1 ? " (" + copies + " copies)" : "")));
    }
    return cell;
  }

  private static String relays(List<Hop> path) {
    if (path.size() > ROUTE_HOPS) {
      return "by " + Spelling.count(path.size() - 1, "relay");
    }
    return path.size() == 1
        ? "direct"
        : "by "
            + path.stream().skip(1).map(hop -> hop.tx().name()).collect(Collectors.joining(", "));
  }

  private static Cell latency(StreamFigures stream) {
    return stream.latencyMs().isEmpty()
        ? Cell.of(Units.NONE)
        : Cell.of(stream.latencyMs().getAsLong())
            .gauge((double) stream.latencyMs().getAsLong() / stream.spec().deadlineMs());
  }

  private static Cell delivery(StreamFigures stream) {
    Cell cell =
        Cell.of(
            stream
                .resilience()
                .map(known -> Numbers.probability(known.deliveryProbability()))
                .orElse(Units.NONE));
    BigDecimal needed = BigDecimal.valueOf(stream.spec().minDelivery());
    return needed.signum() == 0
        ? cell
        : cell.detail("needs " + needed.movePointRight(2).toPlainString() + "%");
  }

  private static Cell weakPoints(StreamFigures.Resilience resilience) {
    StringJoiner parts = new StringJoiner("; ").setEmptyValue("none");
    if (!resilience.relays().isEmpty()) {
      parts.add(
          (resilience.relays().size() == 1 ? "relay " : "relays ")
              + Units.list(resilience.relays()));
    }
    if (!resilience.links().isEmpty()) {
      parts.add(
          (resilience.links().size() == 1 ? "link " : "links ")
              + Units.list(
                  resilience.links().stream().map(link -> between(link.a(), link.b())).toList()));
    }
    return Cell.of(parts);
  }

  /** A list of violations that was cut short by time cannot clear a stream. */
  private Cell rules(StreamFigures stream) {
    if (!stream.brokenRules().isEmpty()) {
      return Cell.of("breaks " + Units.list(stream.brokenRules())).tone(Tone.BAD);
    }
    return analysis.proof().verdict() == Verdict.UNKNOWN
        ? Cell.of("unknown").tone(Tone.UNKNOWN)
        : Cell.of("kept").tone(Tone.GOOD);
  }

  /** A link's name. Only numbers are joined by a hyphen, because names may hold one. */
  private static String between(NodeId one, NodeId other) {
    return one + (one.isNumber() && other.isNumber() ? "-" : " / ") + other;
  }

  private Cell picking(Object text, Function<Pictures, Markup.Attributes> target) {
    return pictures.map(drawn -> Cell.of(text).picks(target.apply(drawn))).orElse(Cell.of(text));
  }
}
