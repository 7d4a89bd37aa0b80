package tdmh.models.internal.importing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import tdmh.support.Spelling;
import tdmh.support.input.Tally;
import tdmh.support.json.Value;

/** Reads a NetJSON NetworkGraph, and the plain JSON of nodes and links that it grew from. */
final class NetJsonReader {
  private NetJsonReader() {}

  static Survey read(
      Value document, String file, ImportSettings options, Consumer<String> warnings) {
    Value root = soleGraph(document);
    boolean isNetJson = root.optional("type").isPresent() || root.optional("metric").isPresent();
    AttributedGraph graph = new AttributedGraph(file);
    Map<String, String> owners = new HashMap<>();
    for (Value node : root.optional("nodes").map(Value::items).orElse(List.of())) {
      String id = node.required("id").nodeId().name();
      node.locate(() -> graph.node(id, scalars(node)));
      for (Value address : node.optional("local_addresses").map(Value::items).orElse(List.of())) {
        owners.put(address.text().strip(), id);
      }
    }
    boolean directed = root.read("directed", Value::bool).orElse(false);
    Tally strangers = new Tally("Added %s that links name but \"nodes\" lacks", "node");
    for (Value link : root.optional("edges").orElseGet(() -> root.required("links")).items()) {
      List<String> ends = new ArrayList<>();
      for (String field : List.of("source", "target")) {
        String name = link.required(field).nodeId().name();
        ends.add(graph.hasNode(name) ? name : owners.getOrDefault(name, name));
        if (!graph.hasNode(name) && !owners.containsKey(name)) {
          strangers.add(link.place());
          link.locate(() -> graph.node(name, Map.of()));
        }
      }
      graph.edge(
          ends.get(0), ends.get(1), directed, values(link, isNetJson, options), link.place());
    }
    strangers.report(warnings);
    root.optional("router_id")
        .ifPresent(id -> graph.attribute("master", owners.getOrDefault(id.text(), id.text())));
    String metric = root.read("metric", Value::text).orElse("none");
    if (isNetJson
        && options.column().isEmpty()
        && !metric.toLowerCase(Locale.ROOT).contains("etx")) {
      warnings.accept(
          "%s: Its metric is %s, but costs were read as ETX. To ignore them, use --column none."
              .formatted(file, Spelling.quote(metric)));
    }
    return graph.survey(isNetJson ? "NetJSON" : "JSON graph", false, options, warnings);
  }

  private static Value soleGraph(Value document) {
    List<Value> graphs =
        document.optional("collection").map(Value::items).orElse(List.of(document)).stream()
            .filter(
                item ->
                    item.read("type", Value::text)
                        .orElse("NetworkGraph")
                        .strip()
                        .equalsIgnoreCase("NetworkGraph"))
            .toList();
    if (graphs.size() != 1) {
      throw document.error(
          "This NetJSON holds " + Spelling.count(graphs.size(), "NetworkGraph") + ".",
          "Keep exactly one object of that type in the file.");
    }
    return graphs.get(0);
  }

  /** In NetJSON the cost is the measure of a link, unless the user names one of its properties. */
  private static Map<String, String> values(Value link, boolean isNetJson, ImportSettings options) {
    if (isNetJson && options.column().isEmpty()) {
      return Map.of("ETX", link.required("cost").text());
    }
    Map<String, String> values = scalars(link);
    link.optional("properties").ifPresent(properties -> values.putAll(scalars(properties)));
    values.keySet().removeAll(Set.of("source", "target"));
    return values;
  }

  private static Map<String, String> scalars(Value object) {
    Map<String, String> values = new HashMap<>();
    for (String name : object.fieldNames()) {
      object
          .optional(name)
          .filter(value -> !value.isList() && !value.isObject())
          .ifPresent(value -> values.put(name, value.text()));
    }
    return values;
  }
}
