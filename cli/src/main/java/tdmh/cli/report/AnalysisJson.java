package tdmh.cli.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import tdmh.cli.flags.StrictFlag;
import tdmh.cli.proof.ProofReport;
import tdmh.models.NodeId;
import tdmh.models.Rejection;
import tdmh.models.Topology;
import tdmh.report.Analysis;
import tdmh.report.NodeFigures;
import tdmh.support.json.JsonText;
import tdmh.verifier.analysis.AbsentLinks;
import tdmh.verifier.analysis.ChainFigures;
import tdmh.verifier.analysis.Region;
import tdmh.verifier.analysis.Resilience;
import tdmh.verifier.analysis.SlotUtilization;
import tdmh.verifier.analysis.StreamFigures;

/** An analysis for programs: the document of {@code verify}, with the figures added. */
final class AnalysisJson {
  private record FailurePointsJson(List<List<NodeId>> links, List<NodeId> relays) {}

  private record RegionJson(
      NodeId centre, List<NodeId> neighbours, double busyShare, int streams) {}

  private record AbsentLinksJson(long count, List<PairJson> nearest) {}

  private record PairJson(
      List<NodeId> nodes,
      OptionalInt hopsApart,
      int sharedNeighbours,
      long slot,
      List<String> streams) {}

  private AnalysisJson() {}

  static String of(Analysis analysis) {

    SlotUtilization utilization = analysis.figures().utilization();
    Map<String, Object> document =
        new ProofReport(analysis.proof()).json(analysis.problem().network());
    document.putAll(
        JsonText.object(
            "cautions",
            analysis.cautions(),
            "networkCautions",
            StrictFlag.json(analysis.network()),
            "streams",
            analysis.figures().streams().stream().map(AnalysisJson::stream).toList(),
            "chains",
            analysis.figures().chains().stream().map(AnalysisJson::chain).toList(),
            "radio",
            analysis.radio(),
            "nodes",
            analysis.nodes().stream()
                .map(node -> node(node, analysis.problem().topology()))
                .toList(),
            "airtime",
            JsonText.object(
                "controlShare",
                rounded(utilization.controlShare()),
                "downlinkShare",
                rounded(utilization.downlinkShare()),
                "uplinkShare",
                rounded(utilization.uplinkShare()),
                "sharedShare",
                rounded(utilization.sharedShare()),
                "dataShare",
                rounded(utilization.dataShare()),
                "slackShare",
                rounded(utilization.slackShare()),
                "dataSlots",
                utilization.dataSlots(),
                "usedDataSlots",
                utilization.usedDataSlots(),
                "transmissions",
                utilization.transmissions()),
            "busiestRegions",
            analysis.figures().busiestRegions().stream().map(AnalysisJson::region).toList(),
            "absentLinks",
            analysis.figures().absentLinks().map(AnalysisJson::absentLinks).orElse(null)));
    return JsonText.document(document);
  }

  private static Map<String, Object> stream(StreamFigures stream) {
    return JsonText.object(
        "id",
        stream.spec().id(),
        "state",
        stream.scheduled().isPresent()
            ? "scheduled"
            : stream.rejection().isPresent() ? "rejected" : "missing",
        "reason",
        stream.rejection().map(Rejection::reason),
        "brokenRules",
        stream.brokenRules(),
        "latencyMs",
        stream.latencyMs(),
        "deadlineMs",
        stream.spec().deadlineMs(),
        "deliveryProbability",
        stream.resilience().map(known -> rounded(known.deliveryProbability())).orElse(null),
        "destinations",
        stream
            .resilience()
            .map(known -> known.destinations().stream().map(AnalysisJson::destination).toList())
            .orElse(null),
        "singlePointsOfFailure",
        stream
            .resilience()
            .map(known -> new FailurePointsJson(ProofReport.ends(known.links()), known.relays()))
            .orElse(null));
  }

  private static Map<String, Object> destination(Resilience.Destination destination) {
    return JsonText.object(
        "id",
        destination.node(),
        "copies",
        destination.paths().size(),
        "deliveryProbability",
        rounded(destination.deliveryProbability()));
  }

  private static Map<String, Object> chain(ChainFigures figures) {
    return JsonText.object(
        "id",
        figures.chain().id(),
        "latencyMs",
        figures.latencyMs(),
        "deadlineMs",
        figures.chain().deadlineMs(),
        "processingMs",
        figures.chain().processingMs(),
        "waitingMs",
        figures.waitingMs(),
        "spans",
        figures.spans());
  }

  private static Map<String, Object> node(NodeFigures node, Topology topology) {
    // A master that is only assumed to be on the mains keeps the figure that programs already read.
    boolean statedMains =
        !node.batteryPowered() && (node.settings().mains() || topology.isGateway(node.id()));
    return JsonText.object(
        "id",
        node.id(),
        "hop",
        node.depth(),
        "sendsPerSecond",
        rounded(node.load().sendsPerSecond()),
        "receivesPerSecond",
        rounded(node.load().receivesPerSecond()),
        "buffers",
        node.load().buffers().count(),
        "buffersExact",
        node.load().buffers().exact(),
        "dataDutyCycle",
        rounded(node.load().dataDutyCycle()),
        "maxDutyCycle",
        node.settings().maxDutyCycle(),
        "cells",
        node.load().cells(),
        "maxCells",
        node.settings().maxCells(),
        "gateway",
        topology.isGateway(node.id()),
        "relay",
        node.settings().relay(),
        "batteryPowered",
        node.batteryPowered(),
        "dutyCycle",
        node.power().map(power -> rounded(power.dutyCycle())).orElse(null),
        "meanCurrentMa",
        node.power().map(power -> rounded(power.meanCurrentMa())).orElse(null),
        "batteryDays",
        node.power()
            .filter(unused -> !statedMains)
            .map(power -> rounded(power.batteryDays()))
            .orElse(null));
  }

  private static RegionJson region(Region region) {
    return new RegionJson(
        region.centre(), region.neighbours(), rounded(region.busyShare()), region.streams());
  }

  private static AbsentLinksJson absentLinks(AbsentLinks links) {
    return new AbsentLinksJson(
        links.count(), links.nearest().stream().map(AnalysisJson::pair).toList());
  }

  private static PairJson pair(AbsentLinks.Pair pair) {
    return new PairJson(
        List.of(pair.a(), pair.b()),
        pair.hopsApart(),
        pair.sharedNeighbours(),
        pair.slot(),
        pair.streams());
  }

  private static double rounded(double value) {
    return Double.isFinite(value) ? new BigDecimal(value, new MathContext(6)).doubleValue() : value;
  }

  private static BigDecimal rounded(BigDecimal probability) {
    return probability.setScale(12, RoundingMode.DOWN);
  }
}
