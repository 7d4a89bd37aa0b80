package tdmh.models.internal.importing;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import tdmh.models.InputException;
import tdmh.models.internal.importing.XmlFile.Element;
import tdmh.support.Limits;
import tdmh.support.files.TextInput;
import tdmh.support.input.Require;

/** Reads GraphML. */
final class GraphMlReader {
  private final AttributedGraph graph;
  private final Map<String, String> keyNames = new HashMap<>();
  private final Map<String, String> edgeDefaults = new HashMap<>();
  private int graphs;

  private GraphMlReader(String file) {
    graph = new AttributedGraph(file);
  }

  static Survey read(TextInput input, ImportSettings options, Consumer<String> warnings) {
    GraphMlReader reader = new GraphMlReader(input.name());
    XmlFile.read(input, reader::take);
    // Editors number their nodes n0, n1 and so on, and keep the names in labels.
    return reader.graph.survey(
        "GraphML", reader.graph.idsMatch("n\\d+(::n\\d+)*"), options, warnings);
  }

  private boolean take(Element element) {
    switch (element.name) {
      case "key" -> declare(element);
      case "node" -> graph.node(element.requiredAttribute("id"), nodeData(element));
      case "edge" -> addEdge(element);
      case "graph" -> closeGraph(element);
      case "hyperedge" ->
          throw new InputException(
              element.place,
              "A hyperedge is not a radio link.",
              "Replace it with edges between pairs of nodes.");
      default -> {
        return false;
      }
    }
    return true;
  }

  private void declare(Element key) {
    String id = key.requiredAttribute("id");
    String name = key.attribute("attr.name").orElse(id);
    keyNames.put(id, name);
    Require.atMost("keys", keyNames.size(), Limits.MAX_ATTRIBUTES);
    if (key.attribute("for").orElse("all").matches("edge|all")) {
      key.find("default").ifPresent(value -> edgeDefaults.put(name, value.text()));
    }
  }

  private void addEdge(Element edge) {
    boolean directedByDefault =
        edge.parent != null
            && edge.parent.attribute("edgedefault").orElse("").equalsIgnoreCase("directed");
    Map<String, String> values = new HashMap<>(edgeDefaults);
    values.putAll(data(edge));
    edge.find("EdgeLabel")
        .map(Element::text)
        .filter(text -> !text.isEmpty())
        .ifPresent(text -> values.putIfAbsent("label", text));
    // yEd calls every graph directed, and draws a link both ways with no arrow or with two.
    boolean drawnBothWays =
        edge.find("Arrows")
            .filter(arrows -> hasHead(arrows, "source") == hasHead(arrows, "target"))
            .isPresent();
    graph.edge(
        edge.requiredAttribute("source"),
        edge.requiredAttribute("target"),
        edge.attribute("directed")
            .map(flag -> flag.matches("(?i)true|1"))
            .orElse(directedByDefault && !drawnBothWays),
        values,
        edge.place);
  }

  private static boolean hasHead(Element arrows, String end) {
    return !arrows.attribute(end).orElse("none").equals("none");
  }

  private void closeGraph(Element element) {
    if (element.isIn("graphml")) {
      if (++graphs > 1) {
        throw new InputException(
            element.place, "This is a second graph.", "Keep one graph in the file.");
      }
      data(element).forEach(graph::attribute);
    }
  }

  private Map<String, String> nodeData(Element node) {
    Map<String, String> values = data(node);
    node.find("NodeLabel").ifPresent(label -> values.putIfAbsent("label", label.text()));
    return values;
  }

  private Map<String, String> data(Element owner) {
    Map<String, String> values = new HashMap<>();
    for (Element child : owner.children) {
      if (child.name.equals("data") && !child.text().isEmpty()) {
        String key = child.requiredAttribute("key");
        values.put(keyNames.getOrDefault(key, key), child.text());
      }
    }
    return values;
  }
}
