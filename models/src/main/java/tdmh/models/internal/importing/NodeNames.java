package tdmh.models.internal.importing;

import java.util.List;
import tdmh.models.NodeId;
import tdmh.models.Topology;
import tdmh.models.internal.ProblemChecks;

/** Finds a node by a name that was typed apart from the topology. */
final class NodeNames {
  private NodeNames() {}

  /** The node of this name, or the only one that differs from it in nothing but letter case. */
  static NodeId resolve(Topology topology, NodeId typed) {
    if (topology.contains(typed)) {
      return typed;
    }
    List<NodeId> alike =
        topology.nodes().stream()
            .filter(node -> node.name().equalsIgnoreCase(typed.name()))
            .toList();
    return ProblemChecks.requireNode(topology, alike.size() == 1 ? alike.get(0) : typed);
  }
}
