package tdmh.report;

import static tdmh.report.page.Markup.add;
import static tdmh.report.page.Markup.tag;
import static tdmh.report.page.Markup.with;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;
import tdmh.mac.energy.RadioEstimate;
import tdmh.mac.sim.RadioProfile;
import tdmh.models.Mac;
import tdmh.models.NetworkConfig;
import tdmh.models.Violation;
import tdmh.report.drawing.Pictures;
import tdmh.report.page.Cell;
import tdmh.report.page.Page;
import tdmh.report.page.Sheet;
import tdmh.report.page.Tone;
import tdmh.report.page.Units;
import tdmh.support.input.Numbers;
import tdmh.verifier.Proof;
import tdmh.verifier.Verdict;
import tdmh.verifier.analysis.ChainFigures;

/** Puts the page of a schedule together, from the verdict down to the signature. */
final class ReportPage {
  private static final int MOST_VIOLATIONS_OF_A_RULE = 50;
  private static final int MOST_STREAMS = 2_000;
  private static final int MOST_ABSENT_LINKS = 50;

  private final Analysis analysis;
  private final Pictures pictures;
  private final Map<String, Path> files;
  private final AnalysisSheets sheets;
  private final NodeSheets nodeSheets;
  private final Page page;

  ReportPage(Analysis analysis, Pictures pictures, Path problemFile, Map<String, Path> files) {
    this.analysis = analysis;
    this.pictures = pictures;
    this.files = files;
    sheets = new AnalysisSheets(analysis, Optional.of(pictures));
    nodeSheets = new NodeSheets(analysis, Optional.of(pictures));
    page = new Page("Schedule report", problemFile);
  }

  /** The violations that the page lists. The rules take turns, so that each gets into the chart. */
  static List<Violation> listed(Proof proof) {
    Collection<List<Violation>> byRule =
        proof.violations().stream()
            .collect(Collectors.groupingBy(Violation::rule, TreeMap::new, Collectors.toList()))
            .values();
    return IntStream.range(0, MOST_VIOLATIONS_OF_A_RULE)
        .boxed()
        .flatMap(rank -> byRule.stream().filter(all -> rank < all.size()).map(all -> all.get(rank)))
        .toList();
  }

  String render() {
    verdict();
    page.tiles(new ReportTiles(analysis, nodeSheets).all());
    violations();
    chains();
    page.section("schedule", "Schedule", pictures.html(page));
    streams();
    nodes();
    load();
    absentLinks();
    page.section("sign-off", "Sign-off", SignOff.of(analysis, files));
    return page.render();
  }

  private void verdict() {
    Conclusion conclusion = Conclusion.of(analysis);
    Element rules = tag("ul.rules");
    analysis
        .proof()
        .rules()
        .forEach(
            (rule, verdict) ->
                add(
                    rules,
                    tag(
                        "li",
                        SignOff.tone(verdict).label(rule),
                        tag(verdict == Verdict.PROVED ? "span.spoken" : "b", " " + verdict))));
    page.banner(
        conclusion.tone(),
        conclusion.headline(),
        tag("p", conclusion.explanation()),
        analysis.cautions().stream().map(caution -> tag("p", Tone.CAUTION.label(caution))).toList(),
        rules);
  }

  private void chains() {
    List<ChainFigures> chains = analysis.figures().chains();
    if (!chains.isEmpty()) {
      Sheet sheet = sheets.chains(MOST_STREAMS);
      page.section(
          "chains",
          "Chains",
          sheet.html("Chains"),
          remainder(sheet, chains.size()),
          pictures.chainTimelines(page, chains));
    }
  }

  private void violations() {
    List<Violation> listed = listed(analysis.proof());
    Sheet sheet = new Sheet("Rule", ">Slot", "What happens");
    listed.stream()
        .sorted(Comparator.comparing(Violation::rule))
        .forEach(
            violation ->
                sheet.row(
                    Cell.of(violation.rule()).picks(pictures.violation(violation)),
                    violation.slot().isPresent() ? violation.slot().getAsLong() : Units.NONE,
                    violation.message()));
    if (!listed.isEmpty()) {
      page.section(
          "violations",
          "Violations",
          sheet.html("Violations"),
          remainder(sheet, analysis.proof().violations().size()),
          Page.note(
              analysis.proof().abridged().isEmpty()
                  ? ""
                  : "So many pairs of hops collide that the count leaves some out."));
    }
  }

  private void streams() {
    int rejected = analysis.figures().rejected().size();
    if (rejected > 0) {
      Sheet sheet = sheets.rejected(MOST_STREAMS);
      page.section(
          "rejected",
          "Rejected streams",
          sheet.html("Rejected streams"),
          remainder(sheet, rejected));
    }
    Sheet sheet = sheets.streams(MOST_STREAMS);
    if (sheet.size() > 0) {
      page.section(
          "streams",
          "Streams",
          sheet.html("Streams"),
          remainder(sheet, analysis.figures().streams().size() - rejected),
          Page.note(
              "Latency runs from a stream's first slot to the end of its last copy, and its bar shows it against the deadline. Delivery rests on the links' stated reliabilities, and on independent losses. It is that of the worst destination. A single point of failure alone cuts some destination off; the ends of its paths are not counted."));
    }
  }

  private void nodes() {
    boolean estimated = RadioEstimate.covers(analysis.problem());
    page.section(
        "nodes",
        "Nodes",
        estimated ? List.of(radioForm()) : List.of(),
        nodeSheets.power().html("Nodes"),
        Page.note(
            estimated
                ? "Change the profile to work the last three columns out again; a node's own batteryMah stays. They are for a settled network and full packets, control traffic included; the processor, sensors and self-discharge are not."
                : NodeSheets.NO_ESTIMATE,
            " Buffers are the most packets that a node holds for others at once."),
        nodeSheets
            .limits()
            .html("Node settings")
            .map(
                table ->
                    List.of(
                        tag("h3", "Settings and limits"),
                        table,
                        Page.note(
                            "The data duty cycle is the share of all slots in which a node sends or receives data. A cell is a pair of stream and slot. A bar shows each against its limit."))));
  }

  private Element radioForm() {
    RadioProfile radio = analysis.radio();
    page.use("radio.js");
    return tag(
        "form.controls",
        with("id", "radio", "aria-label", "Radio profile", "autocomplete", "off"),
        field("Sending mA", "txMa", radio.txMa()),
        field("Receiving mA", "rxMa", radio.rxMa()),
        field("Asleep mA", "sleepMa", radio.sleepMa()),
        field("Wake-up \u00b5s", "wakeUs", radio.wakeUs()),
        field("Battery mAh", "batteryMah", radio.batteryMah()),
        tag("button", with("type", "reset"), "Reset"));
  }

  private void load() {
    NetworkConfig network = analysis.problem().network();
    Sheet shares = new Sheet("Time spent on", ">Share");
    sheets
        .timeShares()
        .forEach((use, share) -> shares.row(use, Cell.of(Units.percent(share, 1)).gauge(share)));
    page.section(
        "load",
        "Load",
        tag(
            "div.halves",
            tag("div", shares.html("Use of time"), Page.note(sheets.slotUse())),
            tag(
                "div",
                sheets.regions().html("Busiest regions"),
                Page.note(
                    "A data slot is busy at a node when it or a neighbour sends, so that the node can take no further frame."
                        + (network.mac() == Mac.TSCH ? " Acknowledgements count as sending." : "")
                        + (network.channels().size() > 1
                            ? " A neighbour takes only its own channel's share of the slot."
                            : "")))));
  }

  private void absentLinks() {
    Optional<Element> table = sheets.absentLinks(MOST_ABSENT_LINKS).html("Absent links");
    page.section(
        "absent-links",
        "Absent links",
        tag("p", sheets.absentLinkCount(MOST_ABSENT_LINKS)),
        table,
        table.map(
            shown ->
                Page.note(
                    "Slots are shared on the word of the survey that these nodes cannot hear each other. Check the nearest pairs on site; if in doubt, add the link with reliability 0 and schedule again.")));
  }

  private static Element field(String label, String name, double value) {
    return tag(
        "label",
        label,
        tag(
            "input",
            with(
                "type",
                "number",
                "name",
                name,
                "value",
                Numbers.plain(value),
                "min",
                0,
                "step",
                "any",
                "required",
                "")));
  }

  private static Optional<Element> remainder(Sheet sheet, int all) {
    return Page.remainder(sheet.size(), all, "tdmh analyze");
  }
}
