package tdmh.models.internal.importing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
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
import java.util.function.Predicate;
import tdmh.models.InputException;
import tdmh.models.NodeId;
import tdmh.models.Position;
import tdmh.support.Blanks;
import tdmh.support.Limits;
import tdmh.support.Spelling;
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
    String text(Quality quality) {
      return Blanks.trim(attributes.getOrDefault(quality.heading(), ""));
    }
  }

  private final Map<String, Map<String, String>> nodes = new LinkedHashMap<>();
  private final List<Edge> edges = new ArrayList<>();
  private final Set<String> edgeAttributes = new LinkedHashSet<>();
  private final Map<String, String> attributes = new HashMap<>();
  private final String file;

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
          if (name.matches("(?i)label|name|x|y")) {
            // A drawing may break a label over several lines.
            kept.put(
                name.toLowerCase(Locale.ROOT),
                String.join(" ", value.strip().lines().map(String::strip).toList()));
          }
        });
    Require.atMost("nodes", nodes.size(), Limits.MAX_NODES);
    return this;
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
    Optional<Quality> quality =
        Quality.choose(List.copyOf(edgeAttributes), options).filter(this::isPlausible);
    Map<String, String> names = names(idsAreArbitrary);
    Survey survey = measure(format, names, quality, options, warnings);
    if (quality.isPresent() && quality.get().turnsOutPercent(false, warnings)) {
      survey = measure(format, names, quality, options, warning -> {});
    }
    if (quality.isEmpty() && options.column().isEmpty() && hasNumbersOnEdges()) {
      warnings.accept(
          file
              + ": No attribute of the edges is known to be a reliability, so every link has 1."
              + " Name one with --column (in a problem, column).");
    }
    survey.describe(quality.map(Quality::description).orElse("no reliabilities"));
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

  boolean idsMatch(String pattern) {
    return nodes.keySet().stream().allMatch(id -> id.matches(pattern));
  }

  private Survey measure(
      String format,
      Map<String, String> names,
      Optional<Quality> quality,
      ImportSettings options,
      Consumer<String> warnings) {
    Survey survey = new Survey(format);
    nodes.forEach(
        (id, values) -> {
          int node = survey.node(names.getOrDefault(id, id));
          Optional<BigDecimal> x = Numbers.tryDecimal(values.getOrDefault("x", ""));
          Optional<BigDecimal> y = Numbers.tryDecimal(values.getOrDefault("y", ""));
          if (x.isPresent() && y.isPresent()) {
            survey.place(node, new Position(x.get().doubleValue(), y.get().doubleValue()));
          }
        });
    boolean directed = options.directed() || edges.stream().anyMatch(Edge::directed);
    survey.directions = directed ? Directions.DIRECTED : Directions.UNDIRECTED;
    Tally bare = new Tally("Took the reliability as 1 for %s without one", "edge");
    Tally repeats = new Tally("Took the mean for %s with the ends of an earlier one", "edge");
    Predicate<Edge> isBare =
        edge -> quality.filter(found -> edge.text(found).isEmpty()).isPresent();
    // An edge that is listed again only for its looks must not lift what was measured.
    for (Edge edge : edges.stream().sorted(Comparator.comparing(isBare::test)).toList()) {
      try {
        int source = survey.node(nameOf(edge.source(), names));
        int target = survey.node(nameOf(edge.target(), names));
        boolean repeated = survey.measuredDirections().contains(Directions.key(source, target));
        if (isBare.test(edge) && repeated) {
          continue;
        }
        double reliability = quality.map(found -> reliability(edge, found, bare)).orElse(1.0);
        if (quality.isPresent() && repeated) {
          repeats.add(edge.place());
        }
        survey.measure(source, target, reliability, edge::place);
        if (directed && !edge.directed() && !options.directed() && source != target) {
          survey.measure(target, source, reliability, edge::place);
        }
      } catch (InputException e) {
        throw e.at(edge.place());
      }
    }
    bare.report(warnings);
    repeats.report(warnings);
    survey.reportLoops(warnings);
    return survey;
  }

  private static double reliability(Edge edge, Quality quality, Tally bare) {
    String text = edge.text(quality);
    if (text.isEmpty()) {
      bare.add(edge.place());
      return 1;
    }
    return quality.read(text, edge::place);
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

  /** A weight or a label is a reliability only if it always looks like one. */
  private boolean isPlausible(Quality quality) {
    return !quality.isVague()
        || edges.stream()
            .map(edge -> edge.text(quality))
            .filter(text -> !text.isEmpty())
            .allMatch(
                text ->
                    Numbers.isNumeric(text)
                        && Math.abs(Numbers.fraction(text, false) - 0.5) <= 0.5);
  }

  private boolean hasNumbersOnEdges() {
    return edges.stream()
        .flatMap(edge -> edge.attributes().entrySet().stream())
        .anyMatch(
            entry ->
                entry.getKey().matches("(?i).*label")
                    ? entry.getValue().chars().anyMatch(Character::isDigit)
                    : !entry.getKey().matches("(?i)id|key") && Numbers.isNumeric(entry.getValue()));
  }
}
