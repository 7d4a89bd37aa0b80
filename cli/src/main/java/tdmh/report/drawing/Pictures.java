package tdmh.report.drawing;

import static tdmh.report.page.Markup.add;
import static tdmh.report.page.Markup.tag;
import static tdmh.report.page.Markup.with;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;
import tdmh.models.Chain;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.Violation;
import tdmh.report.page.Markup;
import tdmh.report.page.Page;
import tdmh.support.Spelling;
import tdmh.support.json.JsonText;
import tdmh.verifier.analysis.AbsentLinks;
import tdmh.verifier.analysis.ChainFigures;
import tdmh.verifier.analysis.Region;
import tdmh.verifier.flat.Transmission;
import tdmh.verifier.flat.TransmissionIndex;

/**
 * A schedule's network graph and slot chart, and the HTML attributes that make a table's row
 * highlight part of them.
 */
public final class Pictures {
  private static final int MOST_SLOTS = 640;
  private static final int MOST_HOPS = 4_000;
  private static final int PRINTED_SLOTS_A_STRIP = 32;
  private static final int PRINTED_STRIPS = 4;
  private static final int PRINTED_ROWS = 36;
  private static final int MOST_SPELT_OUT = 60;
  private static final int MOST_CHAINS = 24;

  private final Problem problem;
  private final Schedule schedule;
  private final TransmissionIndex index;
  private final DrawingLabels names;
  private final Map<Violation, ViolationMarker> markers = new LinkedHashMap<>();
  private final long firstSlot;
  private final ChartWindow window;
  private @Nullable Drawing graph;

  /**
   * Pictures whose chart starts at {@code firstSlot}.
   *
   * @param violations those to point at, the most important first
   */
  public Pictures(
      Problem problem,
      Schedule schedule,
      TransmissionIndex index,
      List<Violation> violations,
      long firstSlot) {
    this.problem = problem;
    this.schedule = schedule;
    this.index = index;
    this.firstSlot = firstSlot;
    names = new DrawingLabels(problem, index);
    violations.forEach(
        violation -> markers.put(violation, ViolationMarker.of(violation, problem, index)));
    window = ChartWindow.of(problem, index, markers(), firstSlot, MOST_SLOTS, MOST_HOPS);
  }

  public String graphFile() {
    return graph().asFile();
  }

  public String chartFile(ChartRows rows) {
    Drawing chart = chart(window, rows, Integer.MAX_VALUE);
    String labels =
        names.nodes().stream()
            .filter(names::isAbbreviated)
            .limit(MOST_SPELT_OUT)
            .map(
                node ->
                    " "
                        + names.label(node)
                        + " is "
                        + DrawingLabels.shortened(node.name(), MOST_SPELT_OUT / 2)
                        + ".")
            .collect(Collectors.joining());
    String remark =
        (rows == ChartRows.STREAM ? "A box shows the sender above the receiver. " : "")
            + offsetRemark()
            + window.remark()
            + labels;
    return new Drawing(
            chart.title(), chart.content(), chart.width(), chart.height(), chart.keys(), remark)
        .asFile();
  }

  /** Both pictures, with the controls that choose what they highlight. */
  public Element html(Page page) {
    List.of("drawing.css", "pictures.css", "viewport.js", "pictures.js").forEach(page::use);
    Drawing byStream = chart(window, ChartRows.STREAM, Integer.MAX_VALUE);
    Element controls =
        tag(
            "div.controls",
            tag("label", "Stream", tag("select", with("id", "choose-stream"))),
            tag("label", "Node", tag("select", with("id", "choose-node"))),
            tag(
                "label",
                "Slot",
                tag("input", with("id", "choose-slot", "type", "number", "min", 0))),
            button("clear", "Clear"),
            tag("p", with("id", "choice", "aria-live", "polite")));
    Element graphFigure =
        tag(
            "figure",
            with("id", "graph"),
            tag(
                "figcaption",
                tag("b", "Network"),
                button("zoom-in", "+").attr("aria-label", "Zoom in"),
                button("zoom-out", "\u2212").attr("aria-label", "Zoom out"),
                button("zoom-fit", "Fit"),
                button("save-graph", "Save SVG")),
            tag(
                "div.frame",
                with(
                    "tabindex",
                    0,
                    "role",
                    "group",
                    "aria-label",
                    "Network; the arrow keys move it"),
                graph().inPage()),
            graph().legend(),
            Page.note(graph().remark()));
    Element chartFigure =
        tag(
            "figure",
            with("id", "chart"),
            tag(
                "figcaption",
                tag("b", "Slots"),
                button("by-stream", "By stream").attr("aria-pressed", "true"),
                button("by-node", "By node").attr("aria-pressed", "false"),
                button("save-chart", "Save SVG")),
            tag(
                "div.frame",
                with("tabindex", 0, "role", "group", "aria-label", "Slot chart"),
                byStream.inPage(),
                chart(window, ChartRows.NODE, Integer.MAX_VALUE).inPage().attr("hidden", "")),
            printedChart(),
            byStream.legend(),
            Page.note(
                "By stream, a box shows the sender above the receiver. " + offsetRemark(),
                tag("span.screen", window.remark())));
    return tag(
        "div",
        with("id", "pictures"),
        controls,
        tag("div.pair", graphFigure, chartFigure),
        Page.data(ScriptData.of(problem, schedule, names)));
  }

  /** The scheduled chains, each drawn from end to end. Of too many, the tightest are drawn. */
  public List<Element> chainTimelines(Page page, List<ChainFigures> chains) {
    page.use("chains.css");
    List<ChainFigures> running =
        chains.stream()
            .filter(each -> each.latencyMs().isPresent())
            .sorted(
                Comparator.comparingDouble(
                    each -> (double) each.chain().deadlineMs() / each.latencyMs().getAsLong()))
            .toList();
    return running.isEmpty()
        ? List.of()
        : List.of(
            tag(
                "div.timelines",
                running.stream()
                    .limit(MOST_CHAINS)
                    .map(each -> new ChainTimeline(problem, schedule, names, each).draw())
                    .toList()),
            ChainTimeline.legend(),
            Page.note(
                running.size() > MOST_CHAINS
                    ? "Only the " + MOST_CHAINS + " chains nearest to their deadlines are drawn."
                    : ""));
  }

  /** A node's label in the pictures, if that is not its name. */
  public Optional<String> abbreviation(NodeId node) {
    return Optional.of(node).filter(names::isAbbreviated).map(names::label);
  }

  public Markup.Attributes stream(String id) {
    return with("data-stream", names.stream(id));
  }

  /** Highlights all the streams of a chain. */
  public Markup.Attributes chain(ChainFigures figures) {
    Chain chain = figures.chain();
    String text =
        "%s: %s, %s."
            .formatted(
                chain.id(),
                String.join(", then ", chain.streams()),
                figures.latencyMs().isPresent()
                    ? "in %s ms of %s ms allowed"
                        .formatted(figures.latencyMs().getAsLong(), chain.deadlineMs())
                    : "not scheduled in full");
    return highlight(text, OptionalLong.empty(), chain.streams(), List.of(), List.of(), List.of());
  }

  public Markup.Attributes node(NodeId node) {
    return with("data-node", names.node(node));
  }

  /** Highlights a violation, which must be one of those given to the constructor. */
  public Markup.Attributes violation(Violation violation) {
    ViolationMarker marker = Objects.requireNonNull(markers.get(violation));
    return highlight(
        violation.message(),
        marker.slot(),
        violation.streams(),
        violation.nodes(),
        marker.links(),
        marker.hops());
  }

  public Markup.Attributes absentLink(AbsentLinks.Pair pair) {
    List<NodeId> ends = List.of(pair.a(), pair.b());
    List<Transmission> hops =
        index.inSlot(pair.slot()).stream()
            .filter(sent -> ends.contains(sent.tx()) || ends.contains(sent.rx()))
            .toList();
    String text =
        "A link between %s and %s would make these transmissions interfere in slot %s."
            .formatted(pair.a(), pair.b(), pair.slot());
    return highlight(text, OptionalLong.of(pair.slot()), List.of(), ends, List.of(ends), hops);
  }

  public Markup.Attributes region(Region region) {
    List<NodeId> nodes =
        Stream.concat(Stream.of(region.centre()), region.neighbours().stream()).toList();
    return highlight(
        "Node "
            + region.centre()
            + " and the "
            + Spelling.count(region.neighbours().size(), "neighbour")
            + " that it hears.",
        OptionalLong.empty(),
        List.of(),
        nodes,
        List.of(),
        List.of());
  }

  private Markup.Attributes highlight(
      String text,
      OptionalLong slot,
      List<String> streams,
      List<NodeId> nodes,
      List<List<NodeId>> links,
      List<Transmission> hops) {
    return with(
        "data-spot",
        JsonText.line(
            JsonText.object(
                "text", text,
                "slot", slot,
                "streams", streams.stream().map(names::stream).toList(),
                "nodes", nodes.stream().map(names::node).toList(),
                "links",
                    links.stream().map(ends -> ends.stream().map(names::node).toList()).toList(),
                "hops",
                    hops.stream()
                        .map(
                            sent ->
                                List.of(
                                    names.stream(sent.stream()),
                                    sent.path().index(),
                                    names.node(sent.tx()),
                                    names.node(sent.rx())))
                        .toList())));
  }

  /** Paper does not scroll, so it gets a shorter window, cut into strips. */
  private Element printedChart() {
    ChartWindow printed =
        ChartWindow.of(
            problem,
            index,
            markers(),
            firstSlot,
            PRINTED_STRIPS * PRINTED_SLOTS_A_STRIP,
            MOST_HOPS);
    Element strips = tag("div.print");
    for (ChartWindow part : printed.parts(PRINTED_SLOTS_A_STRIP)) {
      Drawing strip = chart(part, ChartRows.STREAM, PRINTED_ROWS);
      add(strips, strip.inPage(), Page.note(strip.remark()));
    }
    return add(strips, Page.note(printed.remark()));
  }

  private String offsetRemark() {
    return problem.network().channels().size() == 1 ? "" : "Its last line is the channel offset. ";
  }

  private Drawing graph() {
    if (graph == null) {
      graph = GraphDrawing.of(problem, index, names, markers());
    }
    return graph;
  }

  private Drawing chart(ChartWindow slots, ChartRows rows, int mostRows) {
    return new ChartDrawing(problem.network(), names, markers(), slots, rows).draw(mostRows);
  }

  private List<ViolationMarker> markers() {
    return List.copyOf(markers.values());
  }

  private static Element button(String id, String text) {
    return tag("button", with("type", "button", "id", id), text);
  }
}
