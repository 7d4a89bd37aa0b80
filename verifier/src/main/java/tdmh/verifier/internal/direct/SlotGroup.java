package tdmh.verifier.internal.direct;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Topology;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.flat.Transmission;

/**
 * The transmissions that have the same offset within their tiles, indexed by node. Periods are
 * whole tiles, so transmissions of different groups never share a slot.
 */
final class SlotGroup {
  private static final int[] NO_NEIGHBOURS = {};
  private static final NumberedHop[] NO_HOPS = {};

  private final List<NumberedHop> hops;
  private final int[][] neighbours;
  private final NumberedHop[][] byNode;

  private SlotGroup(List<NumberedHop> hops, int[][] neighbours, int nodes) {
    this.hops = hops;
    this.neighbours = neighbours;
    int[] uses = new int[nodes];
    for (NumberedHop hop : hops) {
      uses[hop.tx()]++;
      uses[hop.rx()]++;
    }
    byNode = new NumberedHop[nodes][];
    for (int node = 0; node < nodes; node++) {
      byNode[node] = uses[node] == 0 ? NO_HOPS : new NumberedHop[uses[node]];
    }
    // Each array fills from its end, so going backwards keeps the schedule's order.
    for (int i = hops.size() - 1; i >= 0; i--) {
      NumberedHop hop = hops.get(i);
      byNode[hop.tx()][--uses[hop.tx()]] = hop;
      byNode[hop.rx()][--uses[hop.rx()]] = hop;
    }
  }

  /** Builds the groups one at a time, so that only one index is in memory. */
  static void forEach(ScheduleUnderCheck schedule, Consumer<SlotGroup> visitor) {
    Map<String, Integer> numbers = new HashMap<>();
    int[][] neighbours = neighbours(schedule.topology(), numbers);
    Map<Integer, List<NumberedHop>> byOffset = new HashMap<>();
    for (Transmission sent : schedule.transmissions()) {
      byOffset
          .computeIfAbsent(
              sent.slot() % schedule.network().slotsPerTile(), unused -> new ArrayList<>())
          .add(new NumberedHop(sent, number(sent.tx(), numbers), number(sent.rx(), numbers)));
    }
    for (List<NumberedHop> hops : byOffset.values()) {
      visitor.accept(new SlotGroup(hops, neighbours, numbers.size()));
    }
  }

  List<NumberedHop> hops() {
    return hops;
  }

  /** The hops that the node sends or receives, in the schedule's order. */
  NumberedHop[] using(int node) {
    return byNode[node];
  }

  /** The nodes that any link, usable or not, joins to this one. */
  int[] neighboursOf(int node) {
    return node < neighbours.length ? neighbours[node] : NO_NEIGHBOURS;
  }

  private static int[][] neighbours(Topology topology, Map<String, Integer> numbers) {
    List<NodeId> nodes = topology.nodes();
    for (NodeId node : nodes) {
      numbers.put(node.name(), numbers.size());
    }
    int[][] neighbours = new int[nodes.size()][];
    for (int node = 0; node < nodes.size(); node++) {
      List<Link> links = topology.linksOf(nodes.get(node));
      neighbours[node] = new int[links.size()];
      for (int i = 0; i < links.size(); i++) {
        int end = number(links.get(i).a(), numbers);
        neighbours[node][i] = end == node ? number(links.get(i).b(), numbers) : end;
      }
    }
    return neighbours;
  }

  /** Nodes that the topology lacks are numbered after its own. */
  private static int number(NodeId node, Map<String, Integer> numbers) {
    Integer known = numbers.putIfAbsent(node.name(), numbers.size());
    return known == null ? numbers.size() - 1 : known;
  }
}
