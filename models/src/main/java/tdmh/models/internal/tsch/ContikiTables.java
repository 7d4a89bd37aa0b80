package tdmh.models.internal.tsch;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import tdmh.models.Hop;
import tdmh.models.NodeId;
import tdmh.models.internal.tsch.NodeCells.Cell;
import tdmh.models.internal.tsch.NodeCells.Forward;

/** The schedule and the nodes' addresses as C tables. Names appear only in string literals. */
final class ContikiTables {
  private static final String START =
      """
      /* %s */

      /* Every node's cells. tdmh-schedule.h explains the columns. */
      #include "tdmh-schedule.h"

      #include <stddef.h>

      const struct tdmh_stream tdmh_streams[] = {
      """;

  private ContikiTables() {}

  static String schedule(TschPlan plan, List<NodeCells> nodes) {
    StringBuilder source = new StringBuilder(START.formatted(ExportFile.MARK));
    for (TschStream stream : plan.streams()) {
      source.append(row(literal(stream.spec().id()), stream.periodSlots(), stream.slotframe()));
    }
    // C has no empty arrays.
    source.append(row("NULL", 0, 0)).append("};\n");
    StringBuilder nodeRows = new StringBuilder();
    for (int i = 0; i < nodes.size(); i++) {
      NodeCells node = nodes.get(i);
      String cells = array(source, "cell", i, cellRows(plan, node));
      String forwards = array(source, "forward", i, forwardRows(node));
      nodeRows.append(
          row(
              literal(node.node().name()),
              cells,
              forwards,
              node.cells().size(),
              node.forwards().size()));
    }
    return source + "\nconst struct tdmh_node tdmh_nodes[] = {\n" + nodeRows + "};\n";
  }

  /** Without IPv6, the address of a Cooja mote is its id, low byte first. */
  static String addressRows(TschPlan plan) {
    StringBuilder rows = new StringBuilder();
    for (NodeId node : plan.nodes()) {
      int id = plan.indexOf(node) + 1;
      String address = "{ { 0x%02x, 0x%02x } }".formatted(id & 0xff, id >> Byte.SIZE);
      rows.append(row(literal(node.name()), address));
    }
    return rows.toString();
  }

  /** Appends the array unless it is empty, and returns what points to it. */
  private static String array(StringBuilder source, String type, int node, String rows) {
    if (rows.isEmpty()) {
      return "NULL";
    }
    String name = type + "s_" + node;
    source.append("\nstatic const struct tdmh_" + type + " " + name + "[] = {\n" + rows + "};\n");
    return name;
  }

  private static String cellRows(TschPlan plan, NodeCells node) {
    StringBuilder rows = new StringBuilder();
    Map<Integer, Integer> buffers = new HashMap<>();
    for (Cell cell : node.cells()) {
      Hop hop = cell.transmission().hop();
      int buffer = buffers.computeIfAbsent(cell.stream(), stream -> buffers.size());
      int peer = plan.indexOf(cell.peer());
      rows.append(row(hop.slot(), cell.stream(), buffer, peer, hop.channel(), flags(cell)));
    }
    return rows.toString();
  }

  private static String flags(Cell cell) {
    if (cell.sends()) {
      return cell.transmission().startsPath() ? "TDMH_TX | TDMH_SOURCE" : "TDMH_TX";
    }
    return cell.transmission().destination().isPresent() ? "TDMH_DELIVERS" : "0";
  }

  private static String forwardRows(NodeCells node) {
    StringBuilder rows = new StringBuilder();
    for (Forward forward : node.forwards()) {
      rows.append(row(forward.fromCell(), forward.toCell()));
    }
    return rows.toString();
  }

  private static String row(Object... values) {
    return Arrays.stream(values)
        .map(String::valueOf)
        .collect(Collectors.joining(", ", "  { ", " },\n"));
  }

  /** UTF-8 in plain ASCII. An octal escape ends after three digits; a ? could start a trigraph. */
  private static String literal(String text) {
    StringBuilder literal = new StringBuilder("\"");
    for (byte unit : text.getBytes(StandardCharsets.UTF_8)) {
      if (unit < ' ' || unit > '~' || unit == '"' || unit == '\\' || unit == '?') {
        literal.append("\\%03o".formatted(unit & 0xff));
      } else {
        literal.append((char) unit);
      }
    }
    return literal.append('"').toString();
  }
}
