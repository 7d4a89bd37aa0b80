package tdmh.mac.internal.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import tdmh.mac.internal.schedule.PeriodicHop;
import tdmh.models.Link;
import tdmh.models.NodeId;

/**
 * Guesses where links are that no node has heard yet. This is link prediction by cosine similarity:
 * the more of their neighbours two nodes share, the nearer they stand. It takes time quadratic in
 * the nodes and in the running hops.
 */
public final class SuspectedLinks {
  private SuspectedLinks() {}

  private record Suspect(int one, int other, double similarity) {}

  /**
   * Weak links between the nodes that share a neighbour, likeliest first. Two nodes are left out if
   * both are {@code wellKnown}, or if one already receives while the other sends, since the
   * receiver then finds out by itself.
   */
  public static List<Link> rank(
      LinkGraph graph, BitSet wellKnown, List<PeriodicHop> running, IntFunction<NodeId> names) {
    BitSet[] neighbours = new BitSet[graph.nodes().length()];
    Arrays.setAll(neighbours, unused -> new BitSet());
    for (int pair : graph.links().stream().toArray()) {
      neighbours[LinkGraph.lower(pair)].set(LinkGraph.higher(pair));
      neighbours[LinkGraph.higher(pair)].set(LinkGraph.lower(pair));
    }
    BitSet known = onTrial(running);
    known.or(graph.links());
    List<Suspect> suspects = new ArrayList<>();
    for (int one = 0; one < neighbours.length; one++) {
      for (int other = one + 1; other < neighbours.length; other++) {
        if (neighbours[one].intersects(neighbours[other])
            && !known.get(LinkGraph.pair(one, other))
            && !(wellKnown.get(one) && wellKnown.get(other))) {
          suspects.add(new Suspect(one, other, similarity(neighbours[one], neighbours[other])));
        }
      }
    }
    return suspects.stream()
        .sorted(Comparator.comparingDouble(Suspect::similarity).reversed())
        .map(suspect -> new Link(names.apply(suspect.one), names.apply(suspect.other), 0))
        .toList();
  }

  private static BitSet onTrial(List<PeriodicHop> running) {
    BitSet pairs = new BitSet();
    for (PeriodicHop sent : running) {
      for (PeriodicHop received : running) {
        if (sent.meets(received)) {
          pairs.set(LinkGraph.pair(sent.step().tx(), received.step().rx()));
        }
      }
    }
    return pairs;
  }

  private static double similarity(BitSet one, BitSet other) {
    BitSet shared = (BitSet) one.clone();
    shared.and(other);
    return shared.cardinality() / Math.sqrt((double) one.cardinality() * other.cardinality());
  }
}
