package tdmh.models.internal.importing;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;
import org.jgrapht.alg.util.Pair;
import org.jgrapht.alg.util.Triple;
import org.jgrapht.nio.Attribute;
import org.jgrapht.nio.EventDrivenImporter;
import org.jgrapht.nio.ImportException;
import org.jgrapht.nio.dot.DOTEventDrivenImporter;
import org.jgrapht.nio.gml.GmlEventDrivenImporter;
import tdmh.models.InputException;
import tdmh.models.internal.Limits;
import tdmh.models.internal.Spelling;
import tdmh.models.internal.TextInput;
import tdmh.models.io.ImportOptions;

/** Reads DOT and GML with JGraphT, and refuses what its parsers would pass over in silence. */
final class GraphLanguages {
  private static final Pattern LINE_AND_CAUSE =
      Pattern.compile("line (\\d+):\\d+ (.*?)( expecting .*)?$", Pattern.DOTALL);
  private static final Pattern DIGRAPH = Pattern.compile("(?i)\\s*(strict\\s+)?digraph\\b");
  private static final Pattern GML_GRAPH = Pattern.compile("\\bgraph\\s*+\\[");
  private static final Pattern GML_DIRECTED = Pattern.compile("\\bdirected\\s++1\\b");
  private static final Pattern GML_ELEMENT = Pattern.compile("\\b(node|edge)\\s*+\\[");
  private static final Pattern GML_ID =
      Pattern.compile("\\b(?:id|source|target)\\s++-?\\d{1,9}(?![\\w.])");

  /** Valid GML numbers that JGraphT's grammar lacks; in quotes it takes them. */
  private static final Pattern GML_RARE_NUMBER =
      Pattern.compile(
          "(?<=\\s)(?:[-+]?[\\d.]++[eE][-+]?\\d++|\\+[\\d.]++|[-+]?INF|NAN)(?=[\\s\\]])");

  private GraphLanguages() {}

  static Survey readDot(TextInput input, ImportOptions options, Consumer<String> warnings) {
    SourceText source = new SourceText(input.name(), input.all(Limits.MAX_GRAPH_TEXT_BYTES), true);
    requireEnd(source, source.skeleton().indexOf('{'));
    boolean directed = DIGRAPH.matcher(source.skeleton()).lookingAt();
    AttributedGraph graph = new AttributedGraph(input.name());
    DOTEventDrivenImporter importer = new DOTEventDrivenImporter(false, false);
    importer.addGraphAttributeConsumer((name, value) -> graph.attribute(name, value.getValue()));
    importer.addVertexConsumer(id -> graph.node(id, Map.of()));
    importer.addVertexWithAttributesConsumer((id, values) -> graph.node(id, texts(values)));
    importer.addVertexAttributeConsumer(
        (slot, value) -> graph.node(slot.getFirst(), Map.of(slot.getSecond(), value.getValue())));
    BiConsumer<Pair<String, String>, Map<String, Attribute>> edges =
        (ends, values) -> {
          Map<String, String> attributes = texts(values);
          graph.edge(
              ends.getFirst(),
              ends.getSecond(),
              directed && !attributes.getOrDefault("dir", "").matches("both|none"),
              attributes,
              "%s: edge %s to %s"
                  .formatted(
                      input.name(),
                      Spelling.quote(ends.getFirst()),
                      Spelling.quote(ends.getSecond())));
        };
    importer.addEdgeConsumer(ends -> edges.accept(ends, Map.of()));
    importer.addEdgeWithAttributesConsumer(edges);
    parse(importer, source.text(), input.name(), "DOT");
    return graph.survey("DOT", false, options, warnings);
  }

  static Survey readGml(TextInput input, ImportOptions options, Consumer<String> warnings) {
    SourceText source = new SourceText(input.name(), input.all(Limits.MAX_GRAPH_TEXT_BYTES), false);
    Matcher start = GML_GRAPH.matcher(source.skeleton());
    int opening = start.find() ? start.end() - 1 : -1;
    requireEnd(source, opening);
    Deque<String> edgePlaces = edgePlaces(source, opening);
    boolean directed = GML_DIRECTED.matcher(source.skeleton()).find();
    AttributedGraph graph = new AttributedGraph(input.name());

    // Edges are told apart by identity, since two may join the same nodes.
    IdentityHashMap<Object, Map<String, String>> edgeValues = new IdentityHashMap<>();
    List<Triple<Integer, Integer, Double>> edges = new ArrayList<>();
    GmlEventDrivenImporter importer = new GmlEventDrivenImporter();
    importer.addVertexConsumer(id -> graph.node(id.toString(), Map.of()));
    importer.addVertexAttributeConsumer(
        (slot, value) ->
            graph.node(
                slot.getFirst().toString(),
                Map.of(slot.getSecond(), StringEscapeUtils.unescapeHtml4(value.getValue()))));
    importer.addEdgeConsumer(edges::add);
    importer.addEdgeAttributeConsumer(
        (slot, value) ->
            edgeValues
                .computeIfAbsent(slot.getFirst(), edge -> new HashMap<>())
                .put(slot.getSecond(), value.getValue()));
    parse(importer, forJGraphT(source), input.name(), "GML");
    if (edges.size() != edgePlaces.size()) {
      throw new InputException(
          input.name(),
          "Broken GML syntax: only %s of its %s edges can be read."
              .formatted(edges.size(), edgePlaces.size()),
          "Check that each key has one value.");
    }
    for (var edge : edges) {
      Map<String, String> values = new HashMap<>(edgeValues.getOrDefault(edge, Map.of()));
      Optional.ofNullable(edge.getThird())
          .ifPresent(weight -> values.put("weight", weight.toString()));
      graph.edge(
          edge.getFirst().toString(),
          edge.getSecond().toString(),
          directed,
          values,
          edgePlaces.remove());
    }
    return graph.survey("GML", true, options, warnings);
  }

  /** Checks that nodes have their ids and edges their ends, and returns where each edge stands. */
  private static Deque<String> edgePlaces(SourceText source, int opening) {
    Deque<String> places = new ArrayDeque<>();
    Matcher element = GML_ELEMENT.matcher(source.skeleton());
    for (int from = opening; element.find(from); ) {
      from = source.closing(element.end() - 1);
      boolean isEdge = element.group(1).equals("edge");
      Set<Character> keys =
          GML_ID
              .matcher(source.skeleton())
              .region(element.end(), from)
              .results()
              .map(match -> match.group().charAt(0))
              .collect(Collectors.toSet());
      if (!keys.containsAll(isEdge ? Set.of('s', 't') : Set.of('i'))) {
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

  private static String forJGraphT(SourceText source) {
    StringBuilder text = new StringBuilder();
    Matcher number = GML_RARE_NUMBER.matcher(source.skeleton());
    int copied = 0;
    while (number.find()) {
      text.append(source.text(), copied, number.start())
          .append('"')
          .append(number.group())
          .append('"');
      copied = number.end();
    }
    return text.append(source.text().substring(copied)).append('\n').toString();
  }

  private static void requireEnd(SourceText source, int opening) {
    int end = opening < 0 ? 0 : source.closing(opening) + 1;
    String rest = source.skeleton().substring(end);
    if (opening < 0 || !rest.replace(';', ' ').isBlank()) {
      throw new InputException(
          source.place(end + rest.length() - rest.stripLeading().length()),
          "This text stands outside the graph.",
          "Keep one graph in the file, with everything inside its brackets.");
    }
  }

  private static void parse(
      EventDrivenImporter<?, ?> importer, String text, String file, String format) {
    try {
      importer.importInput(new StringReader(text));
    } catch (ImportException
        | IllegalArgumentException
        | IllegalStateException
        | IndexOutOfBoundsException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof InputException refusal) {
          throw refusal;
        }
      }
      Matcher found = LINE_AND_CAUSE.matcher(String.valueOf(e.getMessage()));
      boolean placed = found.find();
      throw new InputException(
          placed ? file + ":" + found.group(1) : file,
          "Broken %s syntax: %s."
              .formatted(
                  format, Spelling.quote(placed ? found.group(2) : String.valueOf(e.getMessage()))),
          "Check this line, and put quotes around names and values that are not plain words.");
    }
  }

  private static Map<String, String> texts(Map<String, Attribute> values) {
    Map<String, String> texts = new HashMap<>();
    values.forEach((name, value) -> texts.put(name, value.getValue()));
    return texts;
  }
}
