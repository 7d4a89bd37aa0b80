package tdmh.models;

import java.util.List;
import java.util.OptionalLong;

/**
 * One way in which a schedule breaks a rule.
 *
 * @param streams the ids of the streams at fault
 * @param slot a slot at which it shows, if the rule is about a slot
 * @param nodes the nodes involved
 * @param links the links responsible, such as the one over which two hops interfere
 * @param message what happened, for an engineer
 */
public record Violation(
    Rule rule,
    List<String> streams,
    OptionalLong slot,
    List<NodeId> nodes,
    List<Link> links,
    String message) {
  /** Copies the lists. */
  public Violation {
    streams = List.copyOf(streams);
    nodes = List.copyOf(nodes);
    links = List.copyOf(links);
  }
}
