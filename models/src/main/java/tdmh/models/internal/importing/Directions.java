package tdmh.models.internal.importing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.support.Limits;

/** How the two directions between a pair of nodes make one link: the worse of them counts. */
enum Directions {
  /** A listed pair is a link, even at 0. */
  UNDIRECTED,
  /** A direction that is not listed is 0, and a pair that is not heard either way is no link. */
  DIRECTED,
  /** Like DIRECTED, but a direction that is not listed is as good as the other. */
  SYMMETRIC;

  /** One number for a direction, from the indices of its nodes. */
  static int key(int src, int dst) {
    return src * Limits.MAX_NODES + dst;
  }

  static int reverse(int key) {
    return key(key % Limits.MAX_NODES, key / Limits.MAX_NODES);
  }

  static Link link(int key, List<NodeId> nodes, double reliability) {
    return new Link(
        nodes.get(key / Limits.MAX_NODES), nodes.get(key % Limits.MAX_NODES), reliability);
  }

  /**
   * The links that directions, by their keys, add up to. One that is heard makes a link even at 0.
   */
  List<Link> links(Map<Integer, Double> reliabilities, Set<Integer> heard, List<NodeId> nodes) {
    Set<Integer> pairs = new HashSet<>();
    heard.forEach(key -> pairs.add(Math.min(key, reverse(key))));
    reliabilities.forEach(
        (key, reliability) -> {
          if (this == UNDIRECTED || reliability > 0) {
            pairs.add(Math.min(key, reverse(key)));
          }
        });
    List<Link> links = new ArrayList<>();
    for (int key : pairs) {
      double forth = reliabilities.getOrDefault(key, unlisted(reliabilities, key));
      double back = reliabilities.getOrDefault(reverse(key), unlisted(reliabilities, reverse(key)));
      links.add(link(key, nodes, Math.min(forth, back)));
    }
    return links;
  }

  private double unlisted(Map<Integer, Double> reliabilities, int key) {
    return this == DIRECTED ? 0 : reliabilities.getOrDefault(reverse(key), 0.0);
  }
}
