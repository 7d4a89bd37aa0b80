package tdmh.report.drawing;

import static tdmh.report.page.Markup.add;
import static tdmh.report.page.Markup.tag;
import static tdmh.report.page.Markup.with;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;
import tdmh.models.Link;
import tdmh.models.Mac;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Topology;
import tdmh.support.Spelling;
import tdmh.verifier.flat.TransmissionIndex;

/** Draws the network: its links by kind, its nodes by hop depth, and the links of violations. */
final class GraphDrawing {
  private static final int RADIUS = 15;
  private static final int MOST_LINKS = 20_000;
  private static final int MOST_NODES_SPELT_OUT = 60;
  private static final int NAME_CHARS = 14;
  private static final int SHADES = 5;

  /** From the least to the most important, which is also the order of painting. */
  private enum Kind {
    WEAK("Weak: only interferes"),
    USABLE("Usable"),
    ROUTE("Carries a stream");

    private final String meaning;

    Kind(String meaning) {
      this.meaning = meaning;
    }
  }

  private final Topology topology;
  private final DrawingLabels names;
  private final Map<NodeId, Integer> depths;
  private final int maxHops;
  private final int deepest;
  private final boolean speltOut;
  private final NodeLayout places;
  private final List<Drawing.Key> keys = new ArrayList<>();

  private GraphDrawing(Problem problem, DrawingLabels names) {
    this.names = names;
    topology = problem.topology();
    depths = topology.hopsFromMaster();
    maxHops = problem.network().mac() == Mac.TSCH ? Integer.MAX_VALUE : problem.network().maxHops();
    deepest = Math.min(maxHops, Collections.max(depths.values()));
    speltOut = topology.nodes().size() <= MOST_NODES_SPELT_OUT;
    boolean named = speltOut && topology.nodes().stream().anyMatch(names::isAbbreviated);
    places = new NodeLayout(topology, RADIUS * (named ? 4.6 : speltOut ? 4 : 2.7));
  }

  static Drawing of(
      Problem problem,
      TransmissionIndex index,
      DrawingLabels names,
      List<ViolationMarker> markers) {
    return new GraphDrawing(problem, names).draw(index, markers);
  }

  private Drawing draw(TransmissionIndex index, List<ViolationMarker> markers) {
    Element content =
        tag(
            "g",
            links(index),
            markers(markers),
            tag("g.nodes", topology.nodes().stream().map(this::node).toList()),
            tag("g.overlay", with("pointer-events", "none")),
            scaleBar());
    keys.add(new Drawing.Key(tag("g.node.master", Drawing.at(12, 8), square(7)), "Master"));
    if (topology.gateways().stream().anyMatch(node -> !node.equals(topology.master()))) {
      keys.add(new Drawing.Key(tag("g.node.gateway", Drawing.at(12, 8), square(7)), "Gateway"));
    }
    if (deepest > 0) {
      Element shades = tag("g");
      for (int shade = 0; shade < 3; shade++) {
        add(
            shades,
            tag(
                "g.node.shade" + 2 * shade,
                tag("circle", with("cx", 6 + 6 * shade, "cy", 8, "r", 5))));
      }
      keys.add(
          new Drawing.Key(
              shades,
              speltOut
                  ? "Shade and badge: hops from the master"
                  : "Darker: more hops from the master, up to " + deepest));
    }
    if (!topology.nodes().stream().allMatch(this::isReached)) {
      keys.add(
          new Drawing.Key(
              tag("g.node.unreached", tag("circle", with("cx", 12, "cy", 8, "r", 7))),
              "Cannot reach the master"));
    }
    int links = topology.links().size();
    return new Drawing(
        "The network: "
            + Spelling.count(topology.nodes().size(), "node")
            + " and "
            + Spelling.count(links, "link"),
        content,
        places.width(),
        places.height(),
        keys,
        places.origin()
            + (links > MOST_LINKS
                ? " Of " + links + " links, " + MOST_LINKS + " are drawn, those with streams first."
                : ""));
  }

  /** One path for each kind of link keeps a large graph quick to draw. */
  private Element links(TransmissionIndex index) {
    Set<Link> used =
        index.all().stream()
            .flatMap(sent -> topology.link(sent.tx(), sent.rx()).stream())
            .collect(Collectors.toSet());
    Function<Link, Kind> kindOf =
        link ->
            !topology.isUsable(link) ? Kind.WEAK : used.contains(link) ? Kind.ROUTE : Kind.USABLE;
    Map<Kind, String> outlines =
        topology.links().stream()
            .sorted(Comparator.comparing(kindOf).reversed())
            .limit(MOST_LINKS)
            .collect(
                Collectors.groupingBy(
                    kindOf,
                    TreeMap::new,
                    Collectors.mapping(link -> line(link.a(), link.b()), Collectors.joining())));
    Element group = tag("g.links");
    outlines.forEach(
        (kind, outline) -> {
          String selector = "path.link." + Spelling.of(kind);
          add(group, tag(selector, with("d", outline)));
          keys.add(0, new Drawing.Key(tag(selector, with("d", "M0 8H24")), kind.meaning));
        });
    return group;
  }

  private Element markers(List<ViolationMarker> markers) {
    Element group = tag("g.faults");
    markers.stream()
        .flatMap(marker -> marker.links().stream())
        .distinct()
        .filter(ends -> ends.stream().allMatch(topology::contains))
        .forEach(
            ends ->
                add(
                    group,
                    crossedOut(
                        places.x(ends.get(0)),
                        places.y(ends.get(0)),
                        places.x(ends.get(1)),
                        places.y(ends.get(1)))));
    if (group.childNodeSize() > 0) {
      keys.add(new Drawing.Key(crossedOut(0, 8, 24, 8), "In a violation"));
    }
    return group;
  }

  private static Element crossedOut(int x1, int y1, int x2, int y2) {
    return tag(
        "path.link.fault",
        with(
            "d",
            "M%s %sL%s %sM%s %sl12 12m0-12l-12 12"
                .formatted(x1, y1, x2, y2, (x1 + x2) / 2 - 6, (y1 + y2) / 2 - 6)));
  }

  private Element node(NodeId node) {
    int depth = depths.getOrDefault(node, -1);
    String kind =
        depth == 0
            ? "master"
            : isReached(node)
                ? "shade" + (depth - 1) * (SHADES - 1) / Math.max(2, deepest - 1)
                : "unreached";
    String label = names.label(node);
    Element group =
        tag(
            "g.node." + kind + (topology.isGateway(node) ? ".gateway" : ""),
            with("data-node", names.node(node)),
            Drawing.at(places.x(node), places.y(node)),
            tag(
                "title",
                node
                    + ": "
                    + (depth < 0 ? "no route" : Spelling.count(depth, "hop"))
                    + " from the master"
                    + (topology.isGateway(node) ? "; a gateway" : "")
                    + (topology.settings(node).relay() ? "" : "; does not relay")),
            depth == 0 || topology.isGateway(node)
                ? square(RADIUS)
                : tag("circle", with("r", RADIUS)),
            tag(label.length() > 3 ? "text.label.tight" : "text.label", with("y", 4), label));
    if (speltOut && depth > 0) {
      add(
          group,
          tag(
              "g.badge",
              Drawing.at(RADIUS - 2, 2 - RADIUS),
              tag("circle", with("r", 7)),
              tag("text", with("y", 3), depth)));
    }
    if (speltOut && names.isAbbreviated(node)) {
      add(
          group,
          tag(
              "text.name",
              with("y", RADIUS + 14),
              DrawingLabels.shortened(node.name(), NAME_CHARS)));
    }
    return group;
  }

  /** A bar of a power of ten metres, or of two or five times that. */
  private Optional<Element> scaleBar() {
    double pixelsPerMetre = places.pixelsPerMetre().orElse(0);
    double mostMetres = places.width() / 5.0 / pixelsPerMetre;
    if (!(mostMetres > 1e-3 && mostMetres < 1e7)) {
      return Optional.empty();
    }
    BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(mostMetres)));
    double times = mostMetres / power.doubleValue();
    BigDecimal metres = power.multiply(BigDecimal.valueOf(times >= 5 ? 5 : times >= 2 ? 2 : 1));
    long pixels = Math.round(metres.doubleValue() * pixelsPerMetre);
    return Optional.of(
        tag(
            "g",
            Drawing.at(8, places.height() - 6),
            tag("path.scale", with("d", "M0-5V0H" + pixels + "v-5")),
            tag(
                "text.caption",
                with(
                    "x",
                    pixels + 6,
                    "style",
                    "font-size:" + Math.max(12, places.width() / 60) + "px"),
                metres.toPlainString() + " m")));
  }

  private boolean isReached(NodeId node) {
    return depths.containsKey(node) && depths.get(node) <= maxHops;
  }

  private String line(NodeId one, NodeId other) {
    return "M"
        + places.x(one)
        + " "
        + places.y(one)
        + "L"
        + places.x(other)
        + " "
        + places.y(other);
  }

  private static Element square(int half) {
    return tag(
        "rect",
        with("x", -half, "y", -half, "width", 2 * half, "height", 2 * half, "rx", half / 4));
  }
}
