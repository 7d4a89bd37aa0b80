package tdmh.report.drawing;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.verifier.flat.Transmission;
import tdmh.verifier.flat.TransmissionIndex;

/**
 * Numbers the nodes and streams for the page's script, and gives each node a label that fits a
 * slot.
 */
final class DrawingLabels {
  private static final int LABEL_CHARS = 3;
  private static final int LABEL_DIGITS = 4;

  private final Map<NodeId, Integer> nodes = new LinkedHashMap<>();
  private final Map<String, Integer> streams = new LinkedHashMap<>();
  private final Map<NodeId, String> labels = new HashMap<>();

  /** The problem's come first, then any that only the schedule has. */
  DrawingLabels(Problem problem, TransmissionIndex index) {
    problem.topology().nodes().forEach(node -> nodes.put(node, nodes.size()));
    problem.streams().forEach(stream -> streams.put(stream.id(), streams.size()));
    for (Transmission sent : index.all()) {
      nodes.putIfAbsent(sent.tx(), nodes.size());
      nodes.putIfAbsent(sent.rx(), nodes.size());
      streams.putIfAbsent(sent.stream(), streams.size());
    }
    nodes.keySet().stream()
        .filter(DrawingLabels::isShort)
        .forEach(node -> labels.put(node, node.name()));
    Set<String> taken = new HashSet<>(labels.values());
    Map<String, Integer> counters = new HashMap<>();
    for (NodeId node : nodes.keySet()) {
      if (!isShort(node)) {
        String label = abbreviation(node.name());
        while (!taken.add(label)) {
          String letter = first(label, 1);
          label = letter + counters.merge(letter, 1, Integer::sum);
        }
        labels.put(node, label);
      }
    }
  }

  Set<NodeId> nodes() {
    return nodes.keySet();
  }

  Set<String> streams() {
    return streams.keySet();
  }

  int node(NodeId node) {
    return nodes.getOrDefault(node, -1);
  }

  int stream(String id) {
    return streams.getOrDefault(id, -1);
  }

  String label(NodeId node) {
    return labels.getOrDefault(node, node.name());
  }

  boolean isAbbreviated(NodeId node) {
    return !label(node).equals(node.name());
  }

  /** The text, with its middle left out if it is longer than this. */
  static String shortened(String text, int chars) {
    int length = text.codePointCount(0, text.length());
    return length <= chars
        ? text
        : first(text, chars / 2)
            + "\u2026"
            + text.substring(text.offsetByCodePoints(0, length - (chars - 1) / 2));
  }

  private static boolean isShort(NodeId node) {
    return node.name().length() <= (node.isNumber() ? LABEL_DIGITS : LABEL_CHARS);
  }

  /** "mast-north" gives MN, "pump" Pu, and "sensor-12" S12. */
  private static String abbreviation(String name) {
    List<String> words =
        Pattern.compile("\\p{L}+|\\d+")
            .matcher(name)
            .results()
            .map(word -> word.group().toUpperCase(Locale.ROOT))
            .toList();
    if (words.isEmpty()) {
      return first(name, 2);
    }
    String initial = first(words.get(0), 1);
    String last = words.get(words.size() - 1);
    if (words.size() == 1) {
      return initial + first(last.substring(initial.length()), 1).toLowerCase(Locale.ROOT);
    }
    return initial + (last.matches("\\d{1,3}") ? last : first(last, 1));
  }

  private static String first(String text, int chars) {
    return text.substring(
        0, text.offsetByCodePoints(0, Math.min(chars, text.codePointCount(0, text.length()))));
  }
}
