package tdmh.report;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import tdmh.models.Chain;
import tdmh.models.Hop;
import tdmh.models.Mac;
import tdmh.models.NodeId;
import tdmh.models.Redundancy;
import tdmh.models.Rejection;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.report.drawing.Pictures;
import tdmh.report.page.Cell;
import tdmh.report.page.Markup;
import tdmh.report.page.Sheet;
import tdmh.report.page.Tone;
import tdmh.report.page.Units;
import tdmh.support.Spelling;
import tdmh.verifier.Verdict;
import tdmh.verifier.analysis.ChainFigures;
import tdmh.verifier.analysis.Region;
import tdmh.verifier.analysis.Resilience;
import tdmh.verifier.analysis.SlotUtilization;
import tdmh.verifier.analysis.StreamFigures;

/**
 * An analysis as tables and sentences, for both the page and the text. Given pictures, a row
 * highlights its subject in them.
 */
public record AnalysisSheets(Analysis analysis, Optional<Pictures> pictures) {
  private static final int ROUTE_HOPS = 12;
  private static final int ROUTES = 6;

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
                    latency(stream.latencyMs(), stream.spec().deadlineMs()),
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
    for (var stream : analysis.figures().rejected().stream().limit(most).toList()) {
      String reason = stream.rejection().map(Rejection::reason).orElse("");
      sheet.row(
          name(stream),
          route(stream),
          stream.spec().periodMs(),
          stream.spec().redundancy(),
          reason.isBlank() ? "None is given." : reason);
    }
    return sheet;
  }

  /** Each chain's latency from end to end, and the part of it that is spent waiting for slots. */
  public Sheet chains(int most) {
    Sheet sheet =
        new Sheet(
            "Chain", "Streams", ">Processing ms", ">Waiting ms", ">Latency ms", ">Deadline ms");
    for (ChainFigures figures : analysis.figures().chains().stream().limit(most).toList()) {
      Chain chain = figures.chain();
      sheet.row(
          picking(chain.id(), drawn -> drawn.chain(figures)),
          String.join(" > ", chain.streams()),
          (chain.streams().size() - 1L) * chain.processingMs(),
          figures.waitingMs().isPresent() ? figures.waitingMs().getAsLong() : Units.NONE,
          latency(figures.latencyMs(), chain.deadlineMs()),
          chain.deadlineMs());
    }
    return sheet;
  }

  /** How the time divides, as a name and a share for each use. */
  Map<String, Double> timeShares() {
    SlotUtilization utilization = analysis.figures().utilization();
    Map<String, Double> shares = new LinkedHashMap<>();
    if (analysis.problem().network().mac() == Mac.TSCH) {
      shares.put("Control: shared slots", utilization.sharedShare());
      shares.put("Data slots", utilization.dataShare());
    } else {
      shares.put("Control: downlink floods", utilization.downlinkShare());
      shares.put("Control: uplinks", utilization.uplinkShare());
      shares.put("Data slots", utilization.dataShare());
      shares.put("Slack at the ends of tiles", utilization.slackShare());
    }
    return shares;
  }

  public String slotUse() {
    SlotUtilization utilization = analysis.figures().utilization();
    return "A data superframe of %s has %s, and %s of them carry its %s.%s"
        .formatted(
            Units.superframe(analysis.problem()),
            Spelling.count(utilization.dataSlots(), "data slot"),
            utilization.usedDataSlots(),
            Spelling.count(utilization.transmissions(), "transmission"),
            offsetsInUse());
  }

  private String offsetsInUse() {
    int channels = analysis.problem().network().channels().size();
    long used =
        analysis.schedule().streams().stream()
            .flatMap(stream -> stream.hops().stream())
            .map(Hop::channel)
            .distinct()
            .count();
    return channels == 1 ? "" : " They use %s of the %s channel offsets.".formatted(used, channels);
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

  private Cell route(StreamFigures stream) {
    StreamSpec spec = stream.spec();
    Cell cell =
        Cell.of(spec.src() + " to " + Units.list(spec.destinations()) + chosenCopies(stream));
    List<Resilience.Destination> destinations =
        stream.resilience().map(Resilience::destinations).orElse(List.of());
    Map<String, Long> ways = new LinkedHashMap<>();
    for (Resilience.Destination destination : destinations) {
      destination
          .paths()
          .forEach(path -> ways.merge(way(spec, destination.node(), path), 1L, Long::sum));
    }
    ways.entrySet().stream()
        .limit(ROUTES)
        .forEach(
            way ->
                cell.detail(
                    way.getKey() + (way.getValue() > 1 ? " (" + way.getValue() + " copies)" : "")));
    if (ways.size() > ROUTES) {
      cell.detail("and " + Spelling.count(ways.size() - ROUTES, "other route"));
    }
    return spec.routes().isEmpty()
        ? cell
        : cell.detail("held to " + Spelling.count(spec.routes().size(), "fixed route"));
  }

  /** How many copies were chosen under redundancy auto. */
  private static String chosenCopies(StreamFigures stream) {
    return stream
        .resilience()
        .filter(unused -> stream.spec().redundancy() == Redundancy.AUTO)
        .map(
            known ->
                known.destinations().stream()
                    .mapToInt(destination -> destination.paths().size())
                    .summaryStatistics())
        .map(
            copies ->
                " (auto: "
                    + (copies.getMin() < copies.getMax() ? copies.getMin() + " to " : "")
                    + Spelling.count(copies.getMax(), "path")
                    + ")")
        .orElse("");
  }

  /** Names an end only where it is not plain: one of several gateways or destinations. */
  private String way(StreamSpec spec, NodeId destination, List<Hop> path) {
    Topology topology = analysis.problem().topology();
    boolean namesFirst = topology.wiredTo(spec.src()).size() > 1;
    boolean namesLast = spec.isMulticast() || topology.wiredTo(destination).size() > 1;
    return (namesFirst ? "from " + path.get(0).tx() + " " : "")
        + (namesLast ? "to " + path.get(path.size() - 1).rx() + " " : "")
        + relays(path);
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

  private static Cell latency(OptionalLong latencyMs, int deadlineMs) {
    return latencyMs.isEmpty()
        ? Cell.of(Units.NONE)
        : Cell.of(latencyMs.getAsLong()).gauge((double) latencyMs.getAsLong() / deadlineMs);
  }

  private static Cell delivery(StreamFigures stream) {
    Cell cell =
        Cell.of(
            stream
                .resilience()
                .map(known -> Units.probability(known.deliveryProbability()))
                .orElse(Units.NONE));
    BigDecimal needed = BigDecimal.valueOf(stream.spec().minDelivery());
    return needed.signum() == 0
        ? cell
        : cell.detail("needs " + needed.movePointRight(2).toPlainString() + "%");
  }

  private static Cell weakPoints(Resilience resilience) {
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
