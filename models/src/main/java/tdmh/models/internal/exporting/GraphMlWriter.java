package tdmh.models.internal.exporting;

import org.apache.commons.text.StringEscapeUtils;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Topology;

/** Writes a topology as GraphML, with each node's name as its id. */
public final class GraphMlWriter {
  private static final String START =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
        <key id="master" for="graph" attr.name="master" attr.type="string"/>
        <key id="minReliability" for="graph" attr.name="minReliability" attr.type="double"/>
        <key id="x" for="node" attr.name="x" attr.type="double"/>
        <key id="y" for="node" attr.name="y" attr.type="double"/>
        <key id="reliability" for="edge" attr.name="reliability" attr.type="double"/>
        <key id="usable" for="edge" attr.name="usable" attr.type="boolean"/>
        <graph id="topology" edgedefault="undirected">
      """;

  private GraphMlWriter() {}

  public static String write(Topology topology) {
    StringBuilder xml = new StringBuilder(START);
    xml.append("    ").append(data("master", escape(topology.master()))).append('\n');
    xml.append("    ").append(data("minReliability", topology.minReliability())).append('\n');
    for (NodeId node : topology.nodes()) {
      xml.append("    <node id=\"").append(escape(node)).append("\">");
      topology
          .position(node)
          .ifPresent(at -> xml.append(data("x", at.xMetres())).append(data("y", at.yMetres())));
      xml.append("</node>\n");
    }
    for (Link link : topology.links()) {
      xml.append(
              "    <edge source=\"%s\" target=\"%s\">"
                  .formatted(escape(link.a()), escape(link.b())))
          .append(data("reliability", link.reliability()))
          .append(data("usable", topology.isUsable(link)))
          .append("</edge>\n");
    }
    return xml.append("  </graph>\n</graphml>\n").toString();
  }

  private static String data(String key, Object value) {
    return "<data key=\"" + key + "\">" + value + "</data>";
  }

  private static String escape(NodeId node) {
    return StringEscapeUtils.escapeXml10(node.name());
  }
}
