package tdmh.models.internal.importing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tdmh.models.InputException;
import tdmh.models.internal.table.Separator;
import tdmh.models.internal.table.TableLines;
import tdmh.models.internal.table.TableLines.Line;
import tdmh.support.files.TextInput;
import tdmh.support.input.Places;

/**
 * Reads what networkx writes by default: edges with a Python dictionary each, and adjacency lists.
 */
final class NetworkxLists {
  /** The nodes of a grid are tuples, such as (0, 1). */
  private static final String NODE = "(\\([^()]*+\\)|[^\\s,;{]++)";

  private static final Pattern EDGE =
      Pattern.compile("\\s*+" + NODE + "[\\s,;]++" + NODE + "[\\s,;]*+(\\{.*\\})?\\s*+");
  private static final Pattern ENTRY =
      Pattern.compile(
          "\\s*+(['\"])([^'\"]*+)\\1\\s*+:\\s*+('[^']*+'|\"[^\"]*+\"|[\\w.]*+\\([^()]*+\\)|\\[[^\\[\\]]*+\\]|[^,{}\\[\\]()]++)\\s*+(?:,|$)");
  private static final Pattern WRAPPED =
      Pattern.compile("['\"](.*)['\"]|(?:np|numpy)\\.\\w+\\((.*)\\)");
  private static final int ROWS_SAMPLED = 2_000;

  private NetworkxLists() {}

  static boolean isEdgeList(TextInput input) {
    return input.headLines().stream()
        .filter(line -> !isRemark(line))
        .findFirst()
        .map(EDGE::matcher)
        .filter(
            edge -> edge.matches() && (edge.group(3) != null || edge.group(1).matches("\\(.*,.*")))
        .isPresent();
  }

  static Survey readEdges(TextInput input, ImportSettings options, Consumer<String> warnings) {
    AttributedGraph graph = new AttributedGraph(input.name());
    input.readLines(
        text -> {
          int number = 0;
          for (String line = text.readLine(); line != null; line = text.readLine()) {
            String place = input.name() + ":" + ++number;
            String edge = line;
            if (!isRemark(line)) {
              Places.check(place, () -> addEdge(graph, edge, place));
            }
          }
        });
    graph.inferDirections();
    return graph.survey("networkx edge list", false, options, warnings);
  }

  /** Each node heads one row, and rows differ in length as those of a table do not. */
  static boolean isAdjacencyList(TextInput input) {
    List<List<String>> rows = new ArrayList<>();
    boolean whole =
        TableLines.read(
            input, separator(input), line -> rows.add(line.cells()) && rows.size() < ROWS_SAMPLED);
    Set<String> heads = rows.stream().map(row -> row.get(0)).collect(Collectors.toSet());
    boolean stamped =
        input.headLines().stream().limit(3).anyMatch(line -> line.startsWith("# GMT "));
    boolean closed =
        whole
            && rows.stream()
                .allMatch(
                    row ->
                        heads.containsAll(row)
                            && (stamped || new HashSet<>(row).size() == row.size()));
    return heads.size() == rows.size()
        && rows.size() > 1
        && (stamped
            ? closed || !whole
            : closed
                && rows.stream().anyMatch(row -> row.size() > 1)
                && rows.stream().skip(1).anyMatch(row -> row.size() == 1 || row.size() > 3));
  }

  static Survey readAdjacency(TextInput input, ImportSettings options, Consumer<String> warnings) {
    AttributedGraph graph = new AttributedGraph(input.name());
    TableLines.read(
        input,
        separator(input),
        line -> {
          String place = input.name() + ":" + line.number();
          Places.check(place, () -> addNeighbours(graph, line, place));
          return true;
        });
    graph.inferDirections();
    return graph.survey("adjacency list", false, options, warnings);
  }

  private static Separator separator(TextInput input) {
    return TableLines.separatorOfMostCells(input);
  }

  private static void addNeighbours(AttributedGraph graph, Line line, String place) {
    String node = line.cell(0).replaceFirst(":$", "");
    graph.node(node, Map.of());
    for (String neighbour : line.from(1).cells()) {
      graph.node(neighbour, Map.of()).edge(node, neighbour, false, Map.of(), place);
    }
  }

  private static void addEdge(AttributedGraph graph, String line, String place) {
    Matcher edge = EDGE.matcher(line);
    if (!edge.matches()) {
      throw notAnEdge();
    }
    String entries =
        edge.group(3) == null ? "" : edge.group(3).substring(1, edge.group(3).length() - 1).strip();
    Map<String, String> values = new HashMap<>();
    Matcher entry = ENTRY.matcher(entries);
    for (int at = 0; at < entries.length(); at = entry.end()) {
      if (!entry.region(at, entries.length()).lookingAt()) {
        throw notAnEdge();
      }
      values.put(entry.group(2), WRAPPED.matcher(entry.group(3).strip()).replaceFirst("$1$2"));
    }
    graph.node(edge.group(1), Map.of()).node(edge.group(2), Map.of());
    graph.edge(edge.group(1), edge.group(2), false, values, place);
  }

  private static boolean isRemark(String line) {
    return line.isBlank() || line.stripLeading().startsWith("#");
  }

  private static InputException notAnEdge() {
    return new InputException(
        "Expected two nodes and a dictionary of plain values.",
        "Write the line as: 0 1 {'pdr': 0.95}. Names cannot hold spaces in this format.");
  }
}
