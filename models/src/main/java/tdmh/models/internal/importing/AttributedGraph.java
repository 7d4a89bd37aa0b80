package tdmh.models.internal.importing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tdmh.models.InputException;
import tdmh.models.NodeId;
import tdmh.models.Position;
import tdmh.support.Blanks;
import tdmh.support.Limits;
import tdmh.support.Spelling;
import tdmh.support.input.Excerpt;
import tdmh.support.input.Numbers;
import tdmh.support.input.Require;
import tdmh.support.input.Tally;

/** A graph as DOT, GraphML, GML and JSON hold it: nodes and edges with named attributes. */
final class AttributedGraph {
  private record Edge(
      String source,
      String target,
      boolean directed,
      Map<String, String> attributes,
      String place) {
    String text(String name) {
      String text = Blanks.trim(attributes.getOrDefault(name, ""));
      Matcher routes = LABEL_WITH_ROUTES.matcher(text);
      return routes.matches() ? routes.group(1) : text;
    }
  }

  private record EdgeCells(Edge edge, List<String> names) implements LinkFields.LinkCells {
    @Override
    public String text(int index) {
      return edge.text(names.get(index));
    }

    @Override
    public String place() {
      return edge.place();
    }
  }

  /** Zigbee2MQTT labels an edge with its LQI and the routes that use it. */
  private static final Pattern LABEL_WITH_ROUTES = Pattern.compile("(?s)(\\d+)\\s*\\(routes.*");

  private static final int MOST_NAMED = 12;

  private final Set<String> ignoredOfNodes = new TreeSet<>();
  private final Map<String, Map<String, String>> nodes = new LinkedHashMap<>();
  private final List<Edge> edges = new ArrayList<>();
  private final Set<String> edgeAttributes = new LinkedHashSet<>();
  private final Map<String, String> attributes = new HashMap<>();
  private final String file;
  private Optional<String> measure = Optional.empty();
  private boolean isDrawing;

  AttributedGraph(String file) {
    this.file = file;
  }

  void attribute(String name, String value) {
    attributes.put(name.toLowerCase(Locale.ROOT), value.strip());
  }

  /** Adds a node, or more attributes to it. Only those that are of use are kept. */
  AttributedGraph node(String id, Map<String, String> values) {
    Require.name("A node's id", id.strip());
    Map<String, String> kept = nodes.computeIfAbsent(id, unused -> new HashMap<>());
    values.forEach(
        (name, value) -> {
          if (name.matches("(?i)label|name|x|y|z")) {
            // A drawing may break a label over several lines.
            kept.put(
                name.toLowerCase(Locale.ROOT),
                String.join(" ", value.strip().lines().map(String::strip).toList()));
          } else if (ignoredOfNodes.size() < Limits.MAX_ATTRIBUTES
              && !name.equalsIgnoreCase("id")) {
            ignoredOfNodes.add(Spelling.quote(name));
          }
        });
    Require.atMost("nodes", nodes.size(), Limits.MAX_NODES);
    return this;
  }

  /** Names the attribute that the format itself takes as a link's measure. */
  void measureBy(String attribute) {
    measure = Optional.of(attribute);
  }

  /** Says that the file is input for Graphviz, where a weight may only steer the layout. */
  void markAsDrawing() {
    isDrawing = true;
  }

  boolean hasNode(String id) {
    return nodes.containsKey(id);
  }

  void edge(
      String source, String target, boolean directed, Map<String, String> values, String place) {
    edges.add(new Edge(source, target, directed, Map.copyOf(values), place));
    edgeAttributes.addAll(new TreeSet<>(values.keySet()));
    Require.atMost("edges", edges.size(), Limits.MAX_LINKS);
    Require.atMost("attributes of edges", edgeAttributes.size(), Limits.MAX_ATTRIBUTES);
  }

  /**
   * @param idsAreArbitrary whether the ids only serve the file, so that labels are the real names
   */
  Survey survey(
      String format, boolean idsAreArbitrary, ImportSettings options, Consumer<String> warnings) {
    List<String> keys = List.copyOf(edgeAttributes);
    List<Heading> headings =
        IntStream.range(0, keys.size())
            .mapToObj(index -> heading(index, keys.get(index)))
            .filter(heading -> !heading.text().equalsIgnoreCase("channel"))
            .toList();
    LinkFields fields = new LinkFields(headings, choose(headings, options), options);
    Map<String, String> names = names(idsAreArbitrary);
    Survey survey =
        fields.survey(heard -> measure(format, names, fields, options, heard), false, warnings);
    survey.channels.describe(survey, warnings);
    fields.account(survey, file, "attribute", warnings);
    if (!fields.hasReliability() && options.column.isEmpty() && hasNumbersInLabels()) {
      warnings.accept(
          file
              + ": The numbers in the edges' labels are not known to be reliabilities, so every link has 1."
              + " To use them, give --column label, and their perfect value with --scale.");
    }
    if (!ignoredOfNodes.isEmpty()) {
      survey.describe("ignoring the nodes' " + Excerpt.of(List.copyOf(ignoredOfNodes), MOST_NAMED));
    }
    survey.master = Optional.ofNullable(attributes.get("master")).map(names::get).map(NodeId::of);
    if (survey.directions == Directions.UNDIRECTED) {
      survey.describe("undirected");
    }
    if (attributes.containsKey("minreliability")) {
      survey.minReliability =
          OptionalDouble.of(Numbers.fraction(attributes.get("minreliability"), false));
    }
    return survey;
  }

  /** For a format that does not say: edges are directions if some pair is listed both ways. */
  void inferDirections() {
    Set<List<String>> ends = new HashSet<>();
    edges.forEach(edge -> ends.add(List.of(edge.source(), edge.target())));
    if (edges.stream()
        .anyMatch(
            edge ->
                !edge.source().equals(edge.target())
                    && ends.contains(List.of(edge.target(), edge.source())))) {
      edges.replaceAll(
          edge -> new Edge(edge.source(), edge.target(), true, edge.attributes(), edge.place()));
    }
  }

  boolean idsMatch(String pattern) {
    return nodes.keySet().stream().allMatch(id -> id.matches(pattern));
  }

  /**
   * A weight or a label is a reliability only if it always looks like one, or the user explains it.
   */
  private List<Heading> choose(List<Heading> headings, ImportSettings options) {
    if (options.column.isPresent()) {
      return FieldChoice.of(headings, options);
    }
    if (measure.isPresent()) {
      return headings.stream().filter(heading -> heading.text().equals(measure.get())).toList();
    }
    List<Heading> numeric =
        headings.stream()
            .filter(heading -> heading.kind() != Heading.Kind.VAGUE || numbers(heading).isPresent())
            .toList();
    List<Heading> switches = numeric.stream().filter(this::isSwitch).toList();
    List<Heading> plausible =
        numeric.stream()
            .filter(heading -> !switches.contains(heading))
            .filter(
                heading ->
                    heading.kind() != Heading.Kind.VAGUE
                        || options.explainsNumbers()
                        || isFraction(heading)
                        // Beside a weight that only steers the layout, a numeric label is the
                        // measurement.
                        || (!switches.isEmpty() && heading.text().equalsIgnoreCase("label")))
            .toList();
    return FieldChoice.of(plausible, options);
  }

  /** A label such as "-60 dBm" says by its unit what it is. */
  private Heading heading(int index, String name) {
    Heading heading = Heading.of(index, name);
    return heading.kind() == Heading.Kind.VAGUE
            && edges.stream().anyMatch(edge -> Quality.isInDbm(edge.text(name)))
        ? new Heading(index, name, Heading.Kind.RSSI, Integer.MAX_VALUE, heading.way())
        : heading;
  }

  /** Graphviz's weight of 0 or 1 says whether an edge counts in the layout. */
  private boolean isSwitch(Heading heading) {
    return isDrawing
        && heading.text().equalsIgnoreCase("weight")
        && numbers(heading)
            .filter(values -> values.stream().allMatch(value -> value == 0 || value == 1))
            .isPresent();
  }

  private boolean isFraction(Heading heading) {
    return numbers(heading)
        .filter(values -> values.stream().allMatch(value -> value >= 0 && value <= 1))
        .isPresent();
  }

  /** The attribute's values, if all are numbers. */
  private Optional<List<Double>> numbers(Heading heading) {
    List<String> texts =
        edges.stream()
            .map(edge -> edge.text(heading.text()))
            .filter(text -> !Quality.isMissing(text))
            .toList();
    return !texts.isEmpty() && texts.stream().allMatch(Numbers::isNumeric)
        ? Optional.of(texts.stream().map(text -> Numbers.fraction(text, false)).toList())
        : Optional.empty();
  }

  private Survey measure(
      String format,
      Map<String, String> names,
      LinkFields fields,
      ImportSettings options,
      Consumer<String> warnings) {
    Survey survey = fields.newSurvey(format);
    nodes.forEach((id, values) -> place(survey, survey.node(names.getOrDefault(id, id)), values));
    boolean directed =
        options.directed || fields.givesBothDirections() || edges.stream().anyMatch(Edge::directed);
    survey.directions = directed ? Directions.DIRECTED : Directions.UNDIRECTED;
    List<String> keys = List.copyOf(edgeAttributes);
    String channel =
        keys.stream().filter("channel"::equalsIgnoreCase).findFirst().orElse("channel");
    survey.channels.expected = keys.contains(channel);
    boolean repeatsAreUsual =
        !fields.hasReliability() || fields.givesBothDirections() || survey.channels.expected;
    Tally repeats = fields.repeats("edge");
    Set<Integer> measured = new HashSet<>();
    for (Edge edge : edges) {
      try {
        int source = survey.node(nameOf(edge.source(), names));
        int target = survey.node(nameOf(edge.target(), names));
        List<Measurement> ways = fields.read(new EdgeCells(edge, keys));
        if (!ways.get(0).isMissing()
            && !measured.add(Directions.key(source, target))
            && !repeatsAreUsual) {
          repeats.add(edge.place());
        }
        survey.mention(source, target);
        survey.measure(source, target, ways.get(0), edge.text(channel), edge::place);
        boolean goesBack = ways.size() > 1 || (directed && !edge.directed() && !options.directed);
        if (goesBack && source != target) {
          survey.measure(
              target, source, ways.get(ways.size() - 1), edge.text(channel), edge::place);
        }
      } catch (InputException e) {
        throw e.at(edge.place());
      }
    }
    repeats.report(warnings);
    survey.reportLoops(warnings);
    return survey;
  }

  private static void place(Survey survey, int node, Map<String, String> values) {
    Optional<BigDecimal> x = Numbers.tryDecimal(values.getOrDefault("x", ""));
    Optional<BigDecimal> y = Numbers.tryDecimal(values.getOrDefault("y", ""));
    if (x.isPresent() && y.isPresent()) {
      survey.place(node, new Position(x.get().doubleValue(), y.get().doubleValue()));
      Numbers.tryDecimal(values.getOrDefault("z", ""))
          .ifPresent(z -> survey.heightsMetres.put(survey.nodes.get(node), z.doubleValue()));
    }
  }

  private static String nameOf(String id, Map<String, String> names) {
    String name = names.get(id);
    if (name == null) {
      throw new InputException(
          "An edge names the node " + Spelling.quote(id) + ", which is not declared.",
          "Declare the node, or correct the edge.");
    }
    return name;
  }

  /** Labels stand in for ids only if they tell all the nodes apart. */
  private Map<String, String> names(boolean idsAreArbitrary) {
    Map<String, String> names = new HashMap<>();
    for (String attribute : idsAreArbitrary ? List.of("name", "label") : List.<String>of()) {
      nodes.forEach((id, values) -> names.put(id, values.getOrDefault(attribute, "")));
      if (!names.containsValue("") && new HashSet<>(names.values()).size() == names.size()) {
        return names;
      }
    }
    nodes.keySet().forEach(id -> names.put(id, id));
    return names;
  }

  private boolean hasNumbersInLabels() {
    return edges.stream()
        .flatMap(edge -> edge.attributes().entrySet().stream())
        .anyMatch(
            entry ->
                entry.getKey().matches("(?i).*label")
                    && entry.getValue().chars().anyMatch(Character::isDigit));
  }
}
