package tdmh.verifier.internal.direct;

import java.util.ArrayList;
import java.util.Collections;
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

  private final List<NumberedHop> hops;
  private final int[][] neighbours;
  private final List<List<NumberedHop>> byNode;

  private SlotGroup(List<NumberedHop> hops, int[][] neighbours, int nodes) {
    this.hops = hops;
    this.neighbours = neighbours;
    byNode = new ArrayList<>(Collections.nCopies(nodes, List.of()));
    for (NumberedHop hop : hops) {
      index(hop.tx(), hop);
      index(hop.rx(), hop);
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
  List<NumberedHop> using(int node) {
    return byNode.get(node);
  }

  /** The nodes that any link, usable or not, joins to this one. */
  int[] neighboursOf(int node) {
    return node < neighbours.length ? neighbours[node] : NO_NEIGHBOURS;
  }

  private void index(int node, NumberedHop hop) {
    if (byNode.get(node).isEmpty()) {
      byNode.set(node, new ArrayList<>());
    }
    byNode.get(node).add(hop);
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
