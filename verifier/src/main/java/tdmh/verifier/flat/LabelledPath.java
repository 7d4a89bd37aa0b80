package tdmh.verifier.flat;

import java.util.List;
import tdmh.models.Hop;
import tdmh.models.NodeId;

/** One path of a stream, with its name in messages. */
public record LabelledPath(String label, List<Hop> hops) {
  /** The receivers of all hops but the last. */
  public List<NodeId> relays() {
    return hops.subList(0, Math.max(0, hops.size() - 1)).stream().map(Hop::rx).toList();
  }
}
