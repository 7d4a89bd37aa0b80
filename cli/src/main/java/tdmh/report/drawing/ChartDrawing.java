package tdmh.report.drawing;

import static tdmh.report.page.Markup.add;
import static tdmh.report.page.Markup.tag;
import static tdmh.report.page.Markup.with;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jsoup.nodes.Element;
import tdmh.models.Mac;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.support.Spelling;
import tdmh.verifier.flat.Transmission;

/** Draws a window of the schedule as in the paper: a column for each slot, a box for each frame. */
final class ChartDrawing {
  private static final int COLUMN = 28;
  private static final int TWO_LINES = 31;
  private static final int THREE_LINES = 42;
  private static final int PADDING = 3;
  private static final int HEADER = 38;
  private static final int BREAK = 14;
  private static final int NAME_CHARS = 18;
  private static final int CHAR_WIDTH = 7;
  private static final int SLOT_DIGITS = 4;
  private static final int PATH_STYLES = 3;

  private final NetworkConfig network;
  private final DrawingLabels names;
  private final ChartWindow window;
  private final ChartRows kind;
  private final boolean showsOffsets;
  private final int laneHeight;
  private final Set<List<Object>> faultyBoxes = new HashSet<>();
  private final Set<Long> faultySlots = new HashSet<>();
  private final Set<String> faultyStreams = new HashSet<>();
  private final Map<Long, Integer> columns = new LinkedHashMap<>();

  private record Box(long slot, Transmission sent, String upper, String lower) {}

  private record Row(int number, String name, List<Box> boxes) {}

  ChartDrawing(
      NetworkConfig network,
      DrawingLabels names,
      List<ViolationMarker> markers,
      ChartWindow window,
      ChartRows kind) {
    this.network = network;
    this.names = names;
    this.window = window;
    this.kind = kind;
    showsOffsets = network.channels().size() > 1;
    laneHeight = showsOffsets ? THREE_LINES : TWO_LINES;
    for (ViolationMarker marker : markers) {
      faultyStreams.addAll(marker.violation().streams());
      marker
          .slot()
          .ifPresent(
              slot -> {
                faultySlots.add(slot);
                marker.hops().forEach(sent -> faultyBoxes.add(List.of(slot, sent)));
              });
    }
  }

  /** Draws at most this many rows, and prefers those with violations. */
  Drawing draw(int mostRows) {
    List<Row> active = rows();
    List<Row> rows =
        active.stream()
            .sorted(Comparator.comparing(row -> row.boxes().stream().noneMatch(this::isFaulty)))
            .limit(mostRows)
            .sorted(Comparator.comparingInt(Row::number))
            .toList();
    int left =
        20
            + CHAR_WIDTH
                * Math.max(4, rows.stream().mapToInt(row -> row.name().length()).max().orElse(0));
    int width = placeColumns(left);
    Element boxes = tag("g");
    Element labels = tag("g.side");
    StringBuilder rules = new StringBuilder();
    int y = HEADER;
    for (Row row : rows) {
      int height = drawBoxes(row, y, boxes);
      add(
          labels,
          tag(
              "g.row",
              with("data-" + Spelling.of(kind), row.number()),
              Drawing.at(0, y),
              tag("rect", with("width", left, "height", height)),
              tag("text", with("x", 8, "y", PADDING + laneHeight / 2 + 4), row.name())));
      y += height;
      rules.append("M0 ").append(y).append('H').append(width);
    }
    int height = Math.max(y, HEADER + laneHeight);
    Element content =
        tag(
            "g",
            columns(height),
            tag("path.grid", with("d", rules)),
            boxes,
            labels,
            header(width),
            tag(
                "g.corner",
                tag("rect", with("width", left, "height", HEADER)),
                tag("text.tile", with("x", 8, "y", 14), "Time"),
                tag("text.tile", with("x", 8, "y", 31), "Slot")));
    String noun = Spelling.of(kind);
    return new Drawing(
        "The schedule by " + noun,
        content,
        width,
        height + 1,
        keys(rows),
        rows.size() < active.size()
            ? "Only "
                + rows.size()
                + " of the "
                + Spelling.count(active.size(), noun)
                + " active here are drawn."
            : "");
  }

  private List<Row> rows() {
    Map<Integer, Row> rows = new TreeMap<>();
    window
        .slots()
        .forEach(
            (slot, active) -> {
              for (Transmission sent : active) {
                NodeId tx = sent.tx();
                NodeId rx = sent.rx();
                if (kind == ChartRows.STREAM) {
                  String name =
                      (faultyStreams.contains(sent.stream()) ? "\u2715 " : "")
                          + (sent.stream().isEmpty()
                              ? "(no stream)"
                              : DrawingLabels.shortened(sent.stream(), NAME_CHARS));
                  rows.computeIfAbsent(
                          names.stream(sent.stream()),
                          number -> new Row(number, name, new ArrayList<>()))
                      .boxes()
                      .add(new Box(slot, sent, names.label(tx), names.label(rx)));
                } else {
                  nodeRow(rows, tx).boxes().add(new Box(slot, sent, "to", names.label(rx)));
                  nodeRow(rows, rx).boxes().add(new Box(slot, sent, "from", names.label(tx)));
                }
              }
            });
    return List.copyOf(rows.values());
  }

  private Row nodeRow(Map<Integer, Row> rows, NodeId node) {
    return rows.computeIfAbsent(
        names.node(node),
        number ->
            new Row(
                number,
                DrawingLabels.shortened(node.name(), NAME_CHARS)
                    + (names.isAbbreviated(node) ? " (" + names.label(node) + ")" : ""),
                new ArrayList<>()));
  }

  /** Leaves a break where slots are skipped, and returns the chart's width. */
  private int placeColumns(int left) {
    int x = left;
    for (long slot : window.slots().keySet()) {
      x += columns.isEmpty() || columns.containsKey(slot - 1) ? 0 : BREAK;
      columns.put(slot, x);
      x += COLUMN;
    }
    return x;
  }

  /**
   * Boxes of one slot go under one another, and then each path keeps a lane. Returns the height.
   */
  private int drawBoxes(Row row, int top, Element parent) {
    Map<Long, Integer> stacked = new HashMap<>();
    boolean lanePerPath =
        kind == ChartRows.STREAM
            && row.boxes().stream().map(Box::slot).distinct().count() < row.boxes().size();
    for (Box box : row.boxes()) {
      int lanes = lanePerPath ? 1 + box.sent().path().index() % PATH_STYLES : 1;
      int lane =
          stacked.merge(box.slot(), lanes, (taken, wanted) -> Math.max(taken + 1, wanted)) - 1;
      Transmission sent = box.sent();
      String numbers =
          names.stream(sent.stream())
              + " "
              + sent.path().index()
              + " "
              + names.node(sent.tx())
              + " "
              + names.node(sent.rx())
              + " "
              + box.slot()
              + " "
              + sent.hop().channel();
      add(
          parent,
          tag(
              "g.box.path" + sent.path().index() % PATH_STYLES + (isFaulty(box) ? ".fault" : ""),
              with("data-box", numbers),
              Drawing.at(
                  columns.getOrDefault(box.slot(), 0) + COLUMN / 2,
                  top + PADDING + lane * laneHeight),
              tag(
                  "rect",
                  with(
                      "x",
                      1 - COLUMN / 2,
                      "y",
                      1,
                      "width",
                      COLUMN - 2,
                      "height",
                      laneHeight - 2,
                      "rx",
                      3)),
              boxText(box.upper(), 13),
              boxText(box.lower(), 25),
              showsOffsets
                  ? List.of(tag("text.offset", with("y", 37), "/" + sent.hop().channel()))
                  : List.of()));
    }
    return 2 * PADDING + laneHeight * Collections.max(stacked.values());
  }

  private static Element boxText(String text, int y) {
    return tag(text.length() > 3 ? "text.tight" : "text", with("y", y), text);
  }

  private Element columns(int height) {
    Element group = tag("g");
    columns.forEach(
        (slot, x) -> {
          add(
              group,
              tag(
                  "rect.column" + (network.isControlSlot(slot) ? ".control" : ""),
                  with(
                      "data-slot",
                      slot,
                      "x",
                      x,
                      "y",
                      HEADER,
                      "width",
                      COLUMN,
                      "height",
                      height - HEADER)));
          if (slot % network.slotsPerTile() == 0) {
            add(group, tag("path.tile-edge", with("d", "M" + x + " 0V" + height)));
          }
        });
    return group;
  }

  private Element header(int width) {
    Element group = tag("g.top", tag("rect", with("width", width, "height", HEADER)));
    int freeFrom = 0;
    for (Map.Entry<Long, Integer> column : columns.entrySet()) {
      long slot = column.getKey();
      int x = column.getValue();
      String digits = Long.toString(slot);
      boolean startsTile = slot % network.slotsPerTile() == 0;
      if ((startsTile || !columns.containsKey(slot - 1)) && x >= freeFrom) {
        String phase =
            network.mac() == Mac.TSCH
                ? ""
                : network.isDownlinkTile(slot / network.slotsPerTile()) ? ", downlink" : ", uplink";
        String label =
            network.slotStartMs(slot)
                + " ms"
                + (digits.length() > SLOT_DIGITS ? ", slot " + slot : startsTile ? phase : "");
        add(group, tag("text.tile", with("x", x + 3, "y", 14), label));
        freeFrom = x + (CHAR_WIDTH - 1) * label.length();
      }
      add(
          group,
          tag(
              "g.slot" + (faultySlots.contains(slot) ? ".fault" : ""),
              with("data-slot", slot),
              Drawing.at(x + COLUMN / 2, 20),
              tag("rect", with("x", -COLUMN / 2, "width", COLUMN, "height", HEADER - 20)),
              boxText(
                  digits.length() > SLOT_DIGITS
                      ? "\u2026" + digits.substring(digits.length() - 2)
                      : digits,
                  12)));
    }
    return group;
  }

  private List<Drawing.Key> keys(List<Row> rows) {
    List<Drawing.Key> keys = new ArrayList<>();
    int paths =
        rows.stream()
            .flatMap(row -> row.boxes().stream())
            .mapToInt(box -> box.sent().path().index() + 1)
            .max()
            .orElse(0);
    for (int path = 0; path < Math.min(paths, PATH_STYLES); path++) {
      keys.add(
          new Drawing.Key(
              tag("g.box.path" + path, sample("rect")),
              "Path "
                  + (path + 1)
                  + (path + PATH_STYLES < paths
                      ? ", " + (path + PATH_STYLES + 1) + ", \u2026"
                      : "")));
    }
    keys.add(
        new Drawing.Key(
            sample("rect.column.control"),
            network.mac() == Mac.TSCH ? "Shared slot" : "Control slot"));
    if (!faultyBoxes.isEmpty()) {
      keys.add(new Drawing.Key(tag("g.box.fault", sample("rect")), "In a violation"));
    }
    return keys;
  }

  private static Element sample(String selector) {
    return tag(selector, with("x", 4, "y", 2, "width", 16, "height", 12, "rx", 2));
  }

  private boolean isFaulty(Box box) {
    return faultyBoxes.contains(List.<Object>of(box.slot(), box.sent()));
  }
}
