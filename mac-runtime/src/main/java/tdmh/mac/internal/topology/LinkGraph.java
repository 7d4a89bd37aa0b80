package tdmh.mac.internal.topology;

import java.util.BitSet;
import java.util.function.IntFunction;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Topology;

/**
 * Nodes and links by address. A link is the bit {@link #pair}; the usable ones are in both sets.
 */
public record LinkGraph(BitSet nodes, BitSet links, BitSet usable) {
  static LinkGraph empty() {
    return new LinkGraph(new BitSet(), new BitSet(), new BitSet());
  }

  static int pair(int one, int other) {
    return Math.min(one, other) * FrameTiming.MAX_NODES + Math.max(one, other);
  }

  static int lower(int pair) {
    return pair / FrameTiming.MAX_NODES;
  }

  static int higher(int pair) {
    return pair % FrameTiming.MAX_NODES;
  }

  /** Whether this graph has a new route or has lost an interferer, so that more may fit. */
  public boolean offersMoreThan(LinkGraph earlier) {
    return usable.stream().anyMatch(pair -> !earlier.usable.get(pair))
        || earlier.links.stream().anyMatch(pair -> !links.get(pair));
  }

  /** Usable links get reliability 1, and the others 0. */
  public Topology.Builder toTopology(IntFunction<NodeId> names) {
    Topology.Builder topology = Topology.builder().node(names.apply(0)).master(names.apply(0));
    nodes.stream().forEach(node -> topology.node(names.apply(node)));
    for (int pair : links.stream().toArray()) {
      topology.link(link(pair, names));
    }
    return topology;
  }

  Link link(int pair, IntFunction<NodeId> names) {
    return new Link(names.apply(lower(pair)), names.apply(higher(pair)), usable.get(pair) ? 1 : 0);
  }

  void add(int pair, boolean isUsable) {
    links.set(pair);
    usable.set(pair, isUsable);
  }
}
