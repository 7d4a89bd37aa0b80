package tdmh.models.internal.format;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.NodeSettings;
import tdmh.models.Topology;
import tdmh.support.json.JsonText;
import tdmh.support.json.Value;

/** The {@code topology} section of a problem. */
public final class TopologyFormat {
  /** The fields that may stand beside a {@code file}, and add to what it holds. */
  static final List<String> PLANT_FIELDS = List.of("nodes", "gateways");

  private TopologyFormat() {}

  public static Topology read(Value section) {
    section.requireFields("links", "nodes", "master", "gateways", "minReliability", "file");
    Topology.Builder topology = Topology.builder();
    section.read("master", value -> topology.master(value.nodeId()));
    section.read("minReliability", value -> topology.minReliability(value.probability()));
    nodeEntries(section).forEach(node -> node.locate(() -> topology.node(NodeFormat.id(node))));
    for (Value link : section.required("links").items()) {
      link.locate(() -> topology.link(readLink(link)));
    }
    return extend(section.optional("master").orElse(section).locate(topology::build), section);
  }

  /** Adds the section's nodes and gateways to a topology, which may have come from a file. */
  static Topology extend(Topology base, Value section) {
    if (PLANT_FIELDS.stream().allMatch(name -> section.optional(name).isEmpty())) {
      return base;
    }
    Topology.Builder builder = base.toBuilder();
    Map<NodeId, NodeSettings> settings = new HashMap<>();
    NodeFormat.requireEachSettingOnce(nodeEntries(section));
    for (Value node : nodeEntries(section)) {
      NodeId id = NodeFormat.id(node);
      NodeSettings own =
          NodeFormat.readSettings(node, settings.getOrDefault(id, base.settings(id)));
      settings.put(id, own);
      node.locate(() -> builder.settings(id, own));
      NodeFormat.readPosition(node).ifPresent(position -> builder.node(id, position));
    }
    Topology topology = builder.build();
    return section
        .read("gateways", list -> builder.gateways(NodeFormat.readKnown(list, topology)).build())
        .orElse(topology);
  }

  public static Map<String, Object> write(Topology topology) {
    List<Object> nodes =
        topology.nodes().stream()
            .flatMap(node -> NodeFormat.write(node, topology).stream())
            .toList();
    return JsonText.object(
        "master", topology.master(),
        "gateways", Optional.of(topology.gateways()).filter(listed -> !listed.isEmpty()),
        "minReliability", topology.minReliability(),
        "nodes", Optional.of(nodes).filter(listed -> !listed.isEmpty()),
        "links",
            topology.links().stream()
                .map(link -> List.of(link.a(), link.b(), link.reliability()))
                .toList());
  }

  private static List<Value> nodeEntries(Value section) {
    return section.optional("nodes").map(Value::items).orElse(List.of());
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
