package tdmh.verifier.internal.bound;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Topology;

/** Numbers both directions of each usable link: arc {@code a ^ 1} is arc {@code a} reversed. */
final class UsableArcs {
  static final int NONE = -1;

  private final Topology topology;
  private final List<Link> links;
  private final int[] senders;
  private final List<Map<Integer, Integer>> arcsByReceiver = new ArrayList<>();

  UsableArcs(Topology topology) {
    this.topology = topology;
    links = topology.links().stream().filter(topology::isUsable).toList();
    senders = new int[2 * links.size()];
    topology.nodes().forEach(node -> arcsByReceiver.add(new HashMap<>()));
    for (int arc = 0; arc < senders.length; arc += 2) {
      senders[arc] = topology.indexOf(links.get(arc / 2).a());
      senders[arc + 1] = topology.indexOf(links.get(arc / 2).b());
      arcsByReceiver.get(senders[arc]).put(senders[arc + 1], arc);
      arcsByReceiver.get(senders[arc + 1]).put(senders[arc], arc + 1);
    }
  }

  Topology topology() {
    return topology;
  }

  int count() {
    return senders.length;
  }

  /** The sender's index in the topology. */
  int tx(int arc) {
    return senders[arc];
  }

  int rx(int arc) {
    return senders[arc ^ 1];
  }

  double reliability(int arc) {
    return links.get(arc / 2).reliability();
  }

  NodeId name(int node) {
    return topology.nodes().get(node);
  }

  boolean mayRelay(int node) {
    return topology.settings(name(node)).relay();
  }

  /** {@link #NONE} if a node is unknown, or no usable link joins the two. */
  int between(NodeId tx, NodeId rx) {
    return topology.contains(tx)
        ? arcsByReceiver.get(topology.indexOf(tx)).getOrDefault(topology.indexOf(rx), NONE)
        : NONE;
  }

  /** The arcs on which the node sends or receives. */
  BitSet at(NodeId node) {
    BitSet arcs = new BitSet();
    for (int arc : arcsByReceiver.get(topology.indexOf(node)).values()) {
      arcs.set(arc);
      arcs.set(arc ^ 1);
    }
    return arcs;
  }
}
