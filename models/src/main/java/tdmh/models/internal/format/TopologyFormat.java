package tdmh.models.internal.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Position;
import tdmh.models.Topology;
import tdmh.support.json.JsonText;
import tdmh.support.json.Value;

/** The {@code topology} section of a problem. */
public final class TopologyFormat {
  private TopologyFormat() {}

  public static Topology read(Value section) {
    section.requireFields("links", "nodes", "master", "minReliability", "file");
    Topology.Builder topology = Topology.builder();
    section.read("master", value -> topology.master(value.nodeId()));
    section.read("minReliability", value -> topology.minReliability(value.probability()));
    for (Value node : section.optional("nodes").map(Value::items).orElse(List.of())) {
      node.locate(() -> addNode(node, topology));
    }
    for (Value link : section.required("links").items()) {
      link.locate(() -> topology.link(readLink(link)));
    }
    return section.optional("master").orElse(section).locate(topology::build);
  }

  public static Map<String, Object> write(Topology topology) {
    List<Object> nodes = new ArrayList<>();
    for (NodeId node : topology.nodes()) {
      Optional<Position> position = topology.position(node);
      if (position.isPresent()) {
        nodes.add(
            JsonText.object(
                "id", node, "x", position.get().xMetres(), "y", position.get().yMetres()));
      } else if (topology.linksOf(node).isEmpty()) {
        nodes.add(node);
      }
    }
    return JsonText.object(
        "master", topology.master(),
        "minReliability", topology.minReliability(),
        "nodes", Optional.of(nodes).filter(listed -> !listed.isEmpty()),
        "links",
            topology.links().stream()
                .map(link -> List.of(link.a(), link.b(), link.reliability()))
                .toList());
  }

  private static Topology.Builder addNode(Value node, Topology.Builder topology) {
    if (!node.isObject()) {
      return topology.node(node.nodeId());
    }
    NodeId id = node.requireFields("id", "x", "y").required("id").nodeId();
    if (node.optional("x").isEmpty() && node.optional("y").isEmpty()) {
      return topology.node(id);
    }
    return topology.node(
        id,
        new Position(
            node.required("x").decimal().doubleValue(),
            node.required("y").decimal().doubleValue()));
  }

  private static Link readLink(Value link) {
    List<Value> parts = link.isList() ? link.items() : List.of();
    if (parts.size() != 2 && parts.size() != 3) {
      throw link.error(
          "A link is a list of two nodes and an optional reliability.",
          "Write it as [0, 1] or [0, 1, 0.97].");
    }
    return new Link(
        parts.get(0).nodeId(),
        parts.get(1).nodeId(),
        parts.size() == 3 ? parts.get(2).probability() : 1);
  }
}
