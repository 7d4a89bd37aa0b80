package tdmh.models.internal.importing;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tdmh.models.NodeId;
import tdmh.models.Topology;

/** Finds a node by a name that was typed apart from the topology. */
final class NodeNames {
  private static final Pattern WHOLE_WITH_DECIMALS = Pattern.compile("(0|[1-9]\\d*)[.,]0+");

  private NodeNames() {}

  /** Data frames write node 18 as 18.0 once its column has an empty cell. */
  static String withoutZeroDecimals(String name) {
    Matcher whole = WHOLE_WITH_DECIMALS.matcher(name);
    return whole.matches() ? whole.group(1) : name;
  }

  /** The node of this name, or the only one that differs from it in nothing but letter case. */
  static NodeId resolve(Topology topology, NodeId typed) {
    if (topology.contains(typed)) {
      return typed;
    }
    String plain = withoutZeroDecimals(typed.name());
    List<NodeId> alike =
        topology.nodes().stream().filter(node -> node.name().equalsIgnoreCase(plain)).toList();
    return topology.requireNode(alike.size() == 1 ? alike.get(0) : typed);
  }
}
