package tdmh.models.internal.exporting;

import java.util.StringJoiner;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Topology;
import tdmh.support.input.Numbers;

/** Writes a topology for Graphviz. Every name is quoted, so none can be a keyword or markup. */
public final class DotWriter {
  private DotWriter() {}

  public static String write(Topology topology) {
    StringBuilder dot = new StringBuilder("graph topology {\n");
    dot.append("  master=").append(quote(topology.master())).append(";\n");
    dot.append("  minReliability=").append(Numbers.plain(topology.minReliability())).append(";\n");
    for (NodeId node : topology.nodes()) {
      StringJoiner attributes = new StringJoiner(", ", " [", "]").setEmptyValue("");
      if (node.equals(topology.master())) {
        attributes.add("peripheries=2");
      }
      topology
          .position(node)
          .ifPresent(
              at ->
                  attributes
                      .add("x=" + Numbers.plain(at.xMetres()))
                      .add("y=" + Numbers.plain(at.yMetres())));
      dot.append("  ").append(quote(node)).append(attributes).append(";\n");
    }
    for (Link link : topology.links()) {
      dot.append(
          "  %s -- %s [reliability=%s%s];\n"
              .formatted(
                  quote(link.a()),
                  quote(link.b()),
                  Numbers.plain(link.reliability()),
                  topology.isUsable(link) ? "" : ", style=dashed, color=gray"));
    }
    return dot.append("}\n").toString();
  }

  /** A name in double quotes, as DOT and NED both write it. */
  static String quote(NodeId node) {
    return '"' + node.name().replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
