package tdmh.models.internal.importing;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jgrapht.alg.util.Pair;
import org.jgrapht.nio.Attribute;
import org.jgrapht.nio.dot.DOTEventDrivenImporter;
import org.jspecify.annotations.Nullable;
import tdmh.models.internal.Spelling;
import tdmh.models.internal.TextInput;
import tdmh.models.io.ImportOptions;

/** Reads Graphviz DOT. */
final class DotReader {
  private static final Pattern DIGRAPH = Pattern.compile("(?i)\\s*+(strict\\s++)?digraph\\b");
  private static final Pattern WORDS =
      Pattern.compile(
          "\"\\s*+\"|<\\s*+>|(?<![\\w.])(?:\\w*+\\P{ASCII}[\\w\\P{ASCII}]*+|[\\d.]++[eE][-+]?\\d++)");

  private static final Pattern SETTING =
      Pattern.compile("\\b(master|minReliability)\\s*+=\\s*+(\"\\s*+\"|[\\w.\\P{ASCII}]++)");

  private final String file;
  private final AttributedGraph graph;
  private final boolean directed;

  private DotReader(String file, boolean directed) {
    this.file = file;
    this.directed = directed;
    graph = new AttributedGraph(file);
  }

  static Survey read(TextInput input, ImportOptions options, Consumer<String> warnings) {
    SourceText source = new SourceText(input, true);
    source.requireEndOfGraph(source.skeleton().indexOf('{'));
    DotReader reader = new DotReader(input.name(), DIGRAPH.matcher(source.skeleton()).lookingAt());
    AttributedGraph graph = reader.graph;
    DOTEventDrivenImporter importer = new DOTEventDrivenImporter(false, false);
    // JGraphT does not report settings written as graph [master=0], which is how Graphviz saves
    // them.
    SETTING
        .matcher(source.skeleton())
        .results()
        .forEach(
            found ->
                graph.attribute(
                    found.group(1),
                    unquote(source.text().substring(found.start(2), found.end(2)))));
    importer.addVertexConsumer(id -> graph.node(GraphParser.decode(id), Map.of()));
    importer.addVertexWithAttributesConsumer(
        (id, values) -> graph.node(GraphParser.decode(id), texts(values)));
    importer.addVertexAttributeConsumer(
        (slot, value) ->
            graph.node(GraphParser.decode(slot.getFirst()), Map.of(slot.getSecond(), text(value))));
    importer.addEdgeConsumer(ends -> reader.addEdge(ends, Map.of()));
    importer.addEdgeWithAttributesConsumer((ends, values) -> reader.addEdge(ends, texts(values)));
    GraphParser.run(importer, source, "DOT", WORDS, DotReader::unquote);
    return graph.survey("DOT", false, options, warnings);
  }

  private void addEdge(Pair<String, String> ends, Map<String, String> values) {
    String source = GraphParser.decode(ends.getFirst());
    String target = GraphParser.decode(ends.getSecond());
    graph.edge(
        source,
        target,
        directed && !values.getOrDefault("dir", "").matches("both|none"),
        values,
        file + ": edge " + Spelling.quote(source) + " to " + Spelling.quote(target));
  }

  private static String unquote(String word) {
    return word.startsWith("\"")
        ? word.substring(1, word.length() - 1).replaceAll("\\\\(?:([\"\\\\])|\n)", "$1")
        : word;
  }

  private static Map<String, String> texts(Map<String, Attribute> values) {
    Map<String, String> texts = new HashMap<>();
    values.forEach((name, value) -> texts.put(GraphParser.decode(name), text(value)));
    return texts;
  }

  /** An attribute without a value is a flag that is set. */
  private static String text(@Nullable Attribute value) {
    return value == null ? "true" : GraphParser.decode(value.getValue());
  }
}
