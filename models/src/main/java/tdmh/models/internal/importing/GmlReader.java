package tdmh.models.internal.importing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;
import tdmh.models.InputException;
import tdmh.support.Spelling;
import tdmh.support.files.TextInput;

/** Reads GML. JGraphT's parser would refuse ids that are names, and pass over edges in silence. */
final class GmlReader {
  private static final Pattern GRAPH = Pattern.compile("\\bgraph\\s*+\\[");
  private static final Pattern TOKEN = Pattern.compile("\"\\s*+\"|[\\[\\]]|[^\\s\\[\\]\"]++");
  private static final Pattern KEY = Pattern.compile("[\\p{L}_].*");

  /** The plain values between two brackets, and the offsets of the lists among them, by key. */
  private record Block(Map<String, String> values, Map<String, List<Integer>> lists) {
    List<Integer> openings(String key) {
      return lists.getOrDefault(key, List.of());
    }
  }

  private final SourceText source;
  private final AttributedGraph graph;

  private GmlReader(TextInput input) {
    source = new SourceText(input, false);
    graph = new AttributedGraph(input.name());
  }

  static Survey read(TextInput input, ImportSettings options, Consumer<String> warnings) {
    GmlReader reader = new GmlReader(input);
    Matcher start = GRAPH.matcher(reader.source.skeleton());
    int opening = start.find() ? start.end() - 1 : -1;
    reader.source.requireEndOfGraph(opening);
    Block root = reader.block(opening);
    root.values().forEach(reader.graph::attribute);
    root.openings("node").forEach(reader::addNode);
    String directed = root.values().getOrDefault("directed", "0");
    root.openings("edge").forEach(edge -> reader.addEdge(edge, directed));
    return reader.graph.survey("GML", true, options, warnings);
  }

  private void addNode(int opening) {
    Map<String, String> values = block(opening).values();
    String id = take(values, "id", opening, "This node lacks its id.");
    if (graph.hasNode(id)) {
      throw new InputException(
          source.place(opening),
          "Two nodes have the id " + Spelling.quote(id) + ".",
          "Give each node an id of its own.");
    }
    try {
      graph.node(id, values);
    } catch (InputException e) {
      throw e.at(source.place(opening));
    }
  }

  private void addEdge(int opening, String directedByDefault) {
    Map<String, String> values = block(opening).values();
    String from = take(values, "source", opening, "This edge lacks its source.");
    String to = take(values, "target", opening, "This edge lacks its target.");
    String directed = Objects.requireNonNullElse(values.remove("directed"), directedByDefault);
    graph.edge(from, to, directed.equals("1"), values, source.place(opening));
  }

  private String take(Map<String, String> values, String key, int opening, String fault) {
    String value = values.remove(key);
    if (value == null) {
      throw new InputException(source.place(opening), fault, "Add it, as in: " + key + " 3");
    }
    return value;
  }

  private Block block(int opening) {
    Block block = new Block(new HashMap<>(), new HashMap<>());
    int end = source.closing(opening);
    Matcher token = TOKEN.matcher(source.skeleton()).region(opening + 1, end);
    while (token.find()) {
      String key = token.group();
      int at = token.start();
      if (!KEY.matcher(key).matches() || !token.find()) {
        throw new InputException(
            source.place(at),
            "Broken GML syntax: expected a key and its value.",
            "Check that each key up to here has one value, with quotes around text.");
      }
      if (token.group().equals("[")) {
        block.lists().computeIfAbsent(key, unused -> new ArrayList<>()).add(token.start());
        token.region(source.closing(token.start()) + 1, end);
      } else {
        String typed = source.text().substring(token.start(), token.end());
        block.values().put(key, StringEscapeUtils.unescapeHtml4(typed.replace("\"", "")));
      }
    }
    return block;
  }
}
