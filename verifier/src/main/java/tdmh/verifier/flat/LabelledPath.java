package tdmh.verifier.flat;

import java.util.List;
import java.util.stream.Stream;
import tdmh.models.Hop;
import tdmh.models.NodeId;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;

/** One path of a stream, with its name in messages. */
public record LabelledPath(String label, List<Hop> hops) {
  /** The destination of a path that serves none. */
  public static final int NO_DESTINATION = -1;

  /**
   * The position, among the stream's destinations, of the one that this path serves. In a multicast
   * stream the last receiver tells which.
   */
  public int destination(StreamSpec spec, Topology topology) {
    if (!spec.isMulticast()) {
      return 0;
    }
    if (hops.isEmpty()) {
      return NO_DESTINATION;
    }
    List<NodeId> destinations = spec.destinations();
    return topology.wiredTo(hops.get(hops.size() - 1).rx()).stream()
        .mapToInt(destinations::indexOf)
        .max()
        .orElse(NO_DESTINATION);
  }

  /** The first sender, and then every receiver. */
  public List<NodeId> nodes() {
    return Stream.concat(hops.stream().limit(1).map(Hop::tx), hops.stream().map(Hop::rx)).toList();
  }

  /** The receivers of all hops but the last. */
  public List<NodeId> relays() {
    return hops.subList(0, Math.max(0, hops.size() - 1)).stream().map(Hop::rx).toList();
  }
}
