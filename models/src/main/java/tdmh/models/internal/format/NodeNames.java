package tdmh.models.internal.format;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tdmh.models.NodeId;
import tdmh.models.Topology;
import tdmh.support.Spelling;

/** Deals with node names that were typed in more than one way. */
public final class NodeNames {
  private static final Pattern WHOLE_WITH_DECIMALS = Pattern.compile("(0|[1-9]\\d*)[.,]0+");

  private NodeNames() {}

  /** Data frames write node 18 as 18.0 once its column has an empty cell. */
  public static String withoutZeroDecimals(String name) {
    Matcher whole = WHOLE_WITH_DECIMALS.matcher(name);
    return whole.matches() ? whole.group(1) : name;
  }

  /** The node of this name, or the only one that differs from it in nothing but letter case. */
  public static NodeId resolve(Topology topology, NodeId typed) {
    if (topology.contains(typed)) {
      return typed;
    }
    String plain = withoutZeroDecimals(typed.name());
    List<NodeId> alike =
        topology.nodes().stream().filter(node -> node.name().equalsIgnoreCase(plain)).toList();
    return topology.requireNode(alike.size() == 1 ? alike.get(0) : typed);
  }

  /** A mistyped name hides its links from the node that was meant, and so from every proof. */
  public static void warnOfLetterCase(List<NodeId> nodes, Consumer<String> warnings) {
    Map<String, NodeId> seen = new HashMap<>();
    for (NodeId node : nodes) {
      NodeId twin = seen.put(node.name().toLowerCase(Locale.ROOT), node);
      if (twin != null) {
        warnings.accept(
            "%s and %s differ only in letter case, and were taken as two nodes."
                .formatted(Spelling.quote(twin.name()), Spelling.quote(node.name())));
        return;
      }
    }
  }
}
