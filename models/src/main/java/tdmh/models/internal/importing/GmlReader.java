package tdmh.models.internal.importing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;
import org.jgrapht.alg.util.Triple;
import org.jgrapht.nio.gml.GmlEventDrivenImporter;
import tdmh.models.InputException;
import tdmh.models.internal.TextInput;
import tdmh.models.io.ImportOptions;

/** Reads GML, and refuses the edges that JGraphT's parser would pass over in silence. */
final class GmlReader {
  private static final Pattern GRAPH = Pattern.compile("\\bgraph\\s*+\\[");
  private static final Pattern DIRECTED = Pattern.compile("\\bdirected\\s++1\\b");
  private static final Pattern ELEMENT = Pattern.compile("\\b(node|edge)\\s*+\\[");
  private static final Pattern ID =
      Pattern.compile("\\b(id|source|target)\\s++-?\\d{1,9}(?![\\w.])");

  private static final Pattern WORDS =
      Pattern.compile(
          "\"\\s*+\"|(?<=\\s)(?:[-+]?[\\d.]++[eE][-+]?\\d++|\\+[\\d.]++|[-+]?INF|NAN)(?=[\\s\\]])");

  private GmlReader() {}

  static Survey read(TextInput input, ImportOptions options, Consumer<String> warnings) {
    SourceText source = new SourceText(input, false);
    Matcher start = GRAPH.matcher(source.skeleton());
    int opening = start.find() ? start.end() - 1 : -1;
    source.requireEndOfGraph(opening);
    List<String> places = edgePlaces(source, opening);
    AttributedGraph graph = new AttributedGraph(input.name());
    List<Triple<Integer, Integer, Double>> edges = new ArrayList<>();
    // Two edges may join the same nodes.
    IdentityHashMap<Object, Map<String, String>> edgeValues = new IdentityHashMap<>();
    GmlEventDrivenImporter importer = new GmlEventDrivenImporter();
    importer.addVertexConsumer(id -> graph.node(id.toString(), Map.of()));
    importer.addVertexAttributeConsumer(
        (slot, value) ->
            graph.node(
                slot.getFirst().toString(),
                Map.of(slot.getSecond(), GraphParser.decode(value.getValue()))));
    importer.addEdgeConsumer(edges::add);
    importer.addEdgeAttributeConsumer(
        (slot, value) ->
            edgeValues
                .computeIfAbsent(slot.getFirst(), edge -> new HashMap<>())
                .put(slot.getSecond(), GraphParser.decode(value.getValue())));
    GraphParser.run(
        importer,
        source,
        "GML",
        WORDS,
        word -> StringEscapeUtils.unescapeHtml4(word.replace("\"", "")));
    if (edges.size() != places.size()) {
      throw new InputException(
          source.place(opening),
          "Broken GML syntax: only %s of the graph's %s edges can be read."
              .formatted(edges.size(), places.size()),
          "Check that each key has one value.");
    }
    boolean directed = DIRECTED.matcher(source.skeleton()).find();
    for (int i = 0; i < edges.size(); i++) {
      var edge = edges.get(i);
      Map<String, String> values = new HashMap<>(edgeValues.getOrDefault(edge, Map.of()));
      Optional.ofNullable(edge.getThird())
          .ifPresent(weight -> values.put("weight", weight.toString()));
      graph.edge(
          edge.getFirst().toString(), edge.getSecond().toString(), directed, values, places.get(i));
    }
    return graph.survey("GML", true, options, warnings);
  }

  /** Checks that nodes have their ids and edges their ends, and returns where each edge stands. */
  private static List<String> edgePlaces(SourceText source, int opening) {
    List<String> places = new ArrayList<>();
    Matcher element = ELEMENT.matcher(source.skeleton());
    for (int from = opening; element.find(from); ) {
      from = source.closing(element.end() - 1);
      boolean isEdge = element.group(1).equals("edge");
      Set<String> keys =
          ID.matcher(source.skeleton())
              .region(element.end(), from)
              .results()
              .map(match -> match.group(1))
              .collect(Collectors.toSet());
      if (!keys.containsAll(isEdge ? Set.of("source", "target") : Set.of("id"))) {
        throw new InputException(
            source.place(element.start()),
            isEdge ? "This edge lacks its source or its target." : "This node lacks its id.",
            "In GML these are whole numbers; a node's name goes in its label.");
      }
      if (isEdge) {
        places.add(source.place(element.start()));
      }
    }
    return places;
  }
}
