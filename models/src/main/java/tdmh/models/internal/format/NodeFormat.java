package tdmh.models.internal.format;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import tdmh.models.NodeId;
import tdmh.models.NodeSettings;
import tdmh.models.Position;
import tdmh.models.Topology;
import tdmh.support.Spelling;
import tdmh.support.json.JsonText;
import tdmh.support.json.Value;

/**
 * The entries of {@code topology.nodes}: a node's id alone, or with its position, limits and power.
 */
final class NodeFormat {
  private static final List<String> SETTINGS =
      List.of("relay", "maxDutyCycle", "maxCells", "mains", "batteryMah");

  private NodeFormat() {}

  static NodeId id(Value entry) {
    return entry.isObject()
        ? entry
            .requireFields(
                Stream.concat(Stream.of("id", "x", "y"), SETTINGS.stream()).toArray(String[]::new))
            .required("id")
            .nodeId()
        : entry.nodeId();
  }

  /** A node may have several entries, but one must not overrule another. */
  static void requireEachSettingOnce(List<Value> entries) {
    Set<List<Object>> given = new HashSet<>();
    for (Value entry : entries.stream().filter(Value::isObject).toList()) {
      for (String name : SETTINGS) {
        if (entry.optional(name).isPresent() && !given.add(List.of(id(entry), name))) {
          throw entry
              .required(name)
              .error(
                  "An earlier entry already gives node %s its %s."
                      .formatted(Spelling.quote(id(entry).name()), name),
                  "Keep one of the two, or correct the id.");
        }
      }
    }
  }

  /** A list of nodes of the topology, or one node by itself. */
  static List<NodeId> readKnown(Value nodes, Topology topology) {
    return (nodes.isList() ? nodes.items() : List.of(nodes))
        .stream().map(node -> node.locate(() -> topology.requireNode(node.nodeId()))).toList();
  }

  static Optional<Position> readPosition(Value entry) {
    if (!entry.isObject() || (entry.optional("x").isEmpty() && entry.optional("y").isEmpty())) {
      return Optional.empty();
    }
    return Optional.of(
        entry.locate(
            () ->
                new Position(
                    entry.required("x").decimal().doubleValue(),
                    entry.required("y").decimal().doubleValue())));
  }

  /** The entry's settings, on top of {@code base}. */
  static NodeSettings readSettings(Value entry, NodeSettings base) {
    if (!entry.isObject()) {
      return base;
    }
    NodeSettings own = entry.update("relay", base, (it, value) -> it.withRelay(value.bool()));
    own =
        entry.update(
            "maxDutyCycle",
            own,
            (it, value) -> it.withMaxDutyCycle(OptionalDouble.of(value.probability())));
    own =
        entry.update(
            "maxCells", own, (it, value) -> it.withMaxCells(OptionalInt.of(value.integer())));
    own = entry.update("mains", own, (it, value) -> it.withMains(value.bool()));
    return entry.update(
        "batteryMah",
        own,
        (it, value) -> it.withBatteryMah(OptionalDouble.of(value.decimal().doubleValue())));
  }

  /** Nothing for a node that its links say all about. */
  static Optional<Object> write(NodeId node, Topology topology) {
    NodeSettings own = topology.settings(node);
    Optional<Position> position = topology.position(node);
    Map<String, Object> fields =
        JsonText.object(
            "id", node,
            "x", position.map(Position::xMetres),
            "y", position.map(Position::yMetres),
            "relay", Optional.of(own.relay()).filter(relay -> !relay),
            "mains", Optional.of(own.mains()).filter(mains -> mains));
    own.maxDutyCycle().ifPresent(share -> fields.put("maxDutyCycle", share));
    own.maxCells().ifPresent(cells -> fields.put("maxCells", cells));
    own.batteryMah().ifPresent(charge -> fields.put("batteryMah", charge));
    if (fields.size() > 1) {
      return Optional.of(fields);
    }
    return topology.linksOf(node).isEmpty() ? Optional.of(node) : Optional.empty();
  }
}
