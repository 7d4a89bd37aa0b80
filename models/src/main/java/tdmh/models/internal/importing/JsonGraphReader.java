package tdmh.models.internal.importing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tdmh.models.internal.table.Column;
import tdmh.support.Spelling;
import tdmh.support.input.Require;
import tdmh.support.input.Tally;
import tdmh.support.json.Value;

/**
 * Reads graphs in JSON: NetJSON, the node-link form of networkx, D3, Meshviewer and Zigbee2MQTT, a
 * list of links, and nodes that each list their neighbours, as ZHA and Meshtastic write them.
 */
final class JsonGraphReader {
  private static final Column ID =
      Column.optional(
          "id",
          "id",
          "nodeid",
          "ieee(addr(ess)?)?",
          "extaddr(ess)?",
          "rloc16",
          "mac",
          "node",
          "name");
  private static final List<String> HOLDERS =
      List.of("topology", "devices", "nodes", "data", "value", "result", "payload", "graph");
  private static final List<String> NEIGHBOURS = List.of("neighbors", "neighbours");
  private static final List<String> GROUPS =
      List.of("properties", "attributes", "data", "metrics", "metadata");
  private static final Pattern WIRED = Pattern.compile("(?i)vpn|tunnel|other|wired|cable|ethernet");

  private final AttributedGraph graph;
  private final ImportSettings options;
  private final Map<String, String> owners = new HashMap<>();
  private final List<String> ids = new ArrayList<>();
  private final Tally strangers = new Tally("Added %s that links name but \"nodes\" lacks", "node");
  private final Tally wired = new Tally("Skipped %s whose type is not a radio's", "link");
  private boolean isNetJson;
  private boolean endsAreIndices;

  private JsonGraphReader(String file, ImportSettings options) {
    graph = new AttributedGraph(file);
    this.options = options;
  }

  /** Nothing if the document holds no graph. */
  static Optional<Survey> read(
      Value document, String file, ImportSettings options, Consumer<String> warnings) {
    JsonGraphReader reader = new JsonGraphReader(file, options);
    if (document.isList()) {
      return reader.readList(document.items(), warnings);
    }
    if (field(document, List.of("links", "edges", "collection", "adjacency"))
        .filter(Value::isList)
        .isPresent()) {
      return Optional.of(reader.readGraph(soleGraph(document), file, warnings));
    }
    for (String name : HOLDERS) {
      Optional<Survey> survey =
          document
              .optional(name)
              .filter(inner -> inner.isList() || inner.isObject())
              .flatMap(inner -> read(inner, file, options, warnings));
      if (survey.isPresent()) {
        warnOfOtherLists(document, List.of(name), warnings);
        return survey;
      }
    }
    return Optional.empty();
  }

  /** A list that goes unread may hold more links. */
  private static void warnOfOtherLists(Value object, List<String> used, Consumer<String> warnings) {
    for (String name : object.fieldNames()) {
      object
          .optional(name)
          .filter(value -> !used.contains(name) && value.isList() && !value.items().isEmpty())
          .ifPresent(list -> warnings.accept(list.place() + ": Ignored this list."));
    }
  }

  private Optional<Survey> readList(List<Value> items, Consumer<String> warnings) {
    if (items.isEmpty() || !items.stream().allMatch(Value::isObject)) {
      return Optional.empty();
    }
    if (items.stream()
        .anyMatch(item -> field(item, NEIGHBOURS).filter(Value::isList).isPresent())) {
      items.forEach(this::addNode);
      for (int i = 0; i < items.size(); i++) {
        addNeighbours(
            ids.get(i), field(items.get(i), NEIGHBOURS).map(Value::items).orElse(List.of()), true);
      }
      strangers.report(warnings);
      return Optional.of(graph.survey("JSON neighbour tables", false, options, warnings));
    }
    if (name(items.get(0), LinkTable.SRC).isPresent()
        && name(items.get(0), LinkTable.DST).isPresent()) {
      items.forEach(link -> addLink(link, false, false));
      graph.inferDirections();
    } else if (items.get(0).optional("x").isPresent()) {
      items.forEach(this::addNode);
    } else {
      return Optional.empty();
    }
    return Optional.of(graph.survey("JSON list", false, options, warnings));
  }

  private Survey readGraph(Value root, String file, Consumer<String> warnings) {
    isNetJson = root.optional("type").isPresent() || root.optional("metric").isPresent();
    List<Value> nodes = root.optional("nodes").map(Value::items).orElse(List.of());
    nodes.forEach(this::addNode);
    Optional<Boolean> directed = root.read("directed", Value::bool);
    if (root.optional("adjacency").isPresent()) {
      List<Value> lists = root.required("adjacency").items();
      Require.between("The number of adjacency lists", lists.size(), ids.size(), ids.size());
      for (int i = 0; i < lists.size(); i++) {
        addNeighbours(ids.get(i), lists.get(i).items(), directed.orElse(false));
      }
    } else {
      List<Value> links = root.optional("edges").orElseGet(() -> root.required("links")).items();
      boolean hasRadios =
          links.stream().anyMatch(link -> type(link).matches("(?i)wifi|wireless|radio"));
      endsAreIndices = !links.isEmpty() && links.stream().allMatch(this::hasIndices);
      // Zigbee2MQTT lists what each router hears.
      boolean oneWay =
          directed.orElse(
              links.stream()
                  .anyMatch(
                      link ->
                          link.optional("sourceIeeeAddr").isPresent()
                              || link.optional("relationship").isPresent()));
      links.forEach(link -> addLink(link, oneWay, hasRadios));
    }
    if (!nodes.isEmpty()) {
      strangers.report(warnings);
    }
    wired.report(warnings);
    String read =
        Stream.of("adjacency", "edges")
            .filter(name -> root.optional(name).isPresent())
            .findFirst()
            .orElse("links");
    warnOfOtherLists(root, List.of("nodes", read), warnings);
    root.optional("router_id")
        .ifPresent(id -> graph.attribute("master", owners.getOrDefault(id.text(), id.text())));
    String metric = root.read("metric", Value::text).orElse("none");
    if (isNetJson
        && options.column.isEmpty()
        && options.metric.isEmpty()
        && !metric.toLowerCase(Locale.ROOT).contains("etx")) {
      warnings.accept(
          "%s: Its metric is %s, but costs were read as ETX. Say what they are with --metric, or ignore them with --column none."
              .formatted(file, Spelling.quote(metric)));
    }
    Survey survey = graph.survey(isNetJson ? "NetJSON" : "JSON graph", false, options, warnings);
    if (!isNetJson
        && directed.isEmpty()
        && survey.directions == Directions.UNDIRECTED
        && !options.symmetric) {
      survey.warnOfMixedListing(file, warnings);
    }
    return survey;
  }

  private void addNode(Value node) {
    String id = idOf(node);
    ids.add(id);
    Map<String, String> values = node.isObject() ? scalars(node) : new HashMap<>();
    if (node.isObject()) {
      name(node, ID).ifPresent(values::remove);
      for (Value address : node.optional("local_addresses").map(Value::items).orElse(List.of())) {
        owners.put(address.text().strip(), id);
      }
    }
    node.locate(() -> graph.node(id, values));
    if (Stream.of("type", "device_type").anyMatch(name -> "Coordinator".equals(values.get(name)))) {
      graph.attribute("master", id);
    }
  }

  private void addNeighbours(String id, List<Value> neighbours, boolean directed) {
    for (Value neighbour : neighbours) {
      Map<String, String> values = neighbour.isObject() ? scalars(neighbour) : new HashMap<>();
      if (neighbour.isObject()) {
        name(neighbour, ID).ifPresent(values::remove);
      }
      graph.edge(declared(idOf(neighbour), neighbour), id, directed, values, neighbour.place());
    }
  }

  private void addLink(Value link, boolean directed, boolean skipWired) {
    if (skipWired && WIRED.matcher(type(link)).matches()) {
      wired.add(link.place());
      return;
    }
    Map<String, String> values = scalars(link);
    unnest(link, values);
    List<String> ends = new ArrayList<>();
    for (Column end : List.of(LinkTable.SRC, LinkTable.DST)) {
      String field = endField(link, end);
      values.remove(field);
      String name = idOf(link.required(field));
      ends.add(endsAreIndices ? ids.get(Integer.parseInt(name)) : declared(name, link));
    }
    // In NetJSON the cost is the measure of a link, unless the user names one of its properties.
    if (isNetJson && options.column.isEmpty() && options.minRssiDbm.isEmpty()) {
      graph.measureBy("ETX");
      values.remove("cost");
      values.put("ETX", link.read("cost", Value::text).orElse(""));
    }
    graph.edge(ends.get(0), ends.get(1), directed, values, link.place());
  }

  /**
   * Adds the fields that lie one level down: those of an object that only groups them, and those of
   * a measure with a value for each direction, such as "pdr": {"forward": 0.9, "reverse": 0.2}.
   */
  private static void unnest(Value link, Map<String, String> values) {
    for (String name : link.fieldNames()) {
      Value field = link.optional(name).orElse(null);
      boolean isMeasure = Heading.of(0, name).kind() != Heading.Kind.OTHER;
      if (field != null && field.isObject() && GROUPS.contains(name)) {
        values.remove(name);
        values.putAll(scalars(field));
      } else if (field != null && field.isObject() && isMeasure) {
        Map<String, String> parts = scalars(field);
        // Parts of unknown meaning leave the measure without a number, so the link only interferes.
        if (parts.keySet().stream()
            .anyMatch(way -> Heading.of(0, name + " " + way).kind() != Heading.Kind.OTHER)) {
          values.remove(name);
          parts.forEach((way, text) -> values.put(name + " " + way, text));
        }
      }
    }
  }

  /** D3 and older networkx name a link's ends by their places in the list of nodes. */
  private boolean hasIndices(Value link) {
    return Stream.of(LinkTable.SRC, LinkTable.DST)
        .map(end -> idOf(link.required(endField(link, end))))
        .allMatch(
            name ->
                name.matches("\\d{1,9}")
                    && Integer.parseInt(name) < ids.size()
                    && !graph.hasNode(name));
  }

  private String declared(String name, Value link) {
    if (!graph.hasNode(name) && !owners.containsKey(name)) {
      strangers.add(link.place());
      link.locate(() -> graph.node(name, Map.of()));
    }
    return graph.hasNode(name) ? name : owners.getOrDefault(name, name);
  }

  private static String endField(Value link, Column end) {
    String usual = end.equals(LinkTable.SRC) ? "source" : "target";
    return link.optional(usual).isPresent() ? usual : name(link, end).orElse(usual);
  }

  private static String idOf(Value node) {
    return (node.isObject() ? node.required(name(node, ID).orElse("id")) : node).nodeId().name();
  }

  private static String type(Value link) {
    return scalars(link).getOrDefault("type", "");
  }

  private static Optional<String> name(Value object, Column column) {
    if (object.optional(column.name()).isPresent()) {
      return Optional.of(column.name());
    }
    List<String> names = List.copyOf(object.fieldNames());
    return column.findIn(names.stream().map(Column::key).toList()).stream()
        .findFirst()
        .map(names::get);
  }

  private static Optional<Value> field(Value object, List<String> names) {
    return names.stream().flatMap(name -> object.optional(name).stream()).findFirst();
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

  /** The object's fields as text. A null, a list or an object has none, but its name is kept. */
  private static Map<String, String> scalars(Value object) {
    Map<String, String> values = new HashMap<>();
    for (String name : object.fieldNames()) {
      if (!name.equals("properties")) {
        values.put(
            name,
            object
                .optional(name)
                .filter(value -> !value.isList() && !value.isObject())
                .map(Value::text)
                .orElse(""));
      }
    }
    return values;
  }
}
