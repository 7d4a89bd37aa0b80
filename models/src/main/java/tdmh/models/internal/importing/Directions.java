package tdmh.models.internal.importing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.support.Limits;

/** How the two directions between a pair of nodes make one link: the worse of them counts. */
enum Directions {
  /** A listed pair is a link, even at 0. */
  UNDIRECTED,
  /** A direction that is not listed is 0, and a pair at 0 both ways is no link. */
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

  /** The links that the reliabilities of directions, by their keys, add up to. */
  List<Link> links(Map<Integer, Double> reliabilities, List<NodeId> nodes) {
    List<Link> links = new ArrayList<>();
    reliabilities.forEach(
        (key, forth) -> {
          Double listed = reliabilities.get(reverse(key));
          double back = listed != null ? listed : this == DIRECTED ? 0 : forth;
          if ((listed == null || key < reverse(key)) && (this == UNDIRECTED || forth + back > 0)) {
            links.add(
                new Link(
                    nodes.get(key / Limits.MAX_NODES),
                    nodes.get(key % Limits.MAX_NODES),
                    Math.min(forth, back)));
          }
        });
    return links;
  }
}
