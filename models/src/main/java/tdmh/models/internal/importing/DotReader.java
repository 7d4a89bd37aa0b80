package tdmh.models.internal.importing;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jgrapht.alg.util.Pair;
import org.jgrapht.nio.Attribute;
import org.jgrapht.nio.dot.DOTEventDrivenImporter;
import org.jspecify.annotations.Nullable;
import tdmh.support.Spelling;
import tdmh.support.files.TextInput;

/** Reads Graphviz DOT. */
final class DotReader {
  private static final Pattern DIGRAPH = Pattern.compile("(?i)\\s*+(strict\\s++)?digraph\\b");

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

  static Survey read(TextInput input, ImportSettings options, Consumer<String> warnings) {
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
                    DotSyntax.unquote(source.text().substring(found.start(2), found.end(2)))));
    importer.addVertexConsumer(id -> graph.node(DotSyntax.decode(id), Map.of()));
    importer.addVertexWithAttributesConsumer(
        (id, values) -> graph.node(DotSyntax.decode(id), texts(values)));
    importer.addVertexAttributeConsumer(
        (slot, value) ->
            graph.node(DotSyntax.decode(slot.getFirst()), Map.of(slot.getSecond(), text(value))));
    importer.addEdgeConsumer(ends -> reader.addEdge(ends, Map.of()));
    importer.addEdgeWithAttributesConsumer((ends, values) -> reader.addEdge(ends, texts(values)));
    DotSyntax.run(importer, source);
    graph.markAsDrawing();
    return graph.survey("DOT", false, options, warnings);
  }

  private void addEdge(Pair<String, String> ends, Map<String, String> values) {
    String source = DotSyntax.decode(ends.getFirst());
    String target = DotSyntax.decode(ends.getSecond());
    graph.edge(
        source,
        target,
        directed && !values.getOrDefault("dir", "").matches("both|none"),
        values,
        file + ": edge " + Spelling.quote(source) + " to " + Spelling.quote(target));
  }

  private static Map<String, String> texts(Map<String, Attribute> values) {
    Map<String, String> texts = new HashMap<>();
    values.forEach((name, value) -> texts.put(DotSyntax.decode(name), text(value)));
    return texts;
  }

  /** An attribute without a value is a flag that is set. */
  private static String text(@Nullable Attribute value) {
    return value == null ? "true" : DotSyntax.decode(value.getValue());
  }
}
