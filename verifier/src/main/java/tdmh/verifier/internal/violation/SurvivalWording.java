package tdmh.verifier.internal.violation;

import java.util.List;
import java.util.OptionalLong;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Rule;
import tdmh.models.StreamSpec;
import tdmh.models.Violation;

/** Names the links, or else the relays, whose failure cuts every path of a stream. */
public final class SurvivalWording {
  private SurvivalWording() {}

  public static Violation of(
      StreamSpec spec, NodeId destination, List<Link> links, List<NodeId> relays) {
    List<?> failed = links.isEmpty() ? relays : links;
    String fault =
        failed.isEmpty()
            ? " has no path that could deliver it, even with no failure."
            : " is cut if "
                + Phrases.list(links.isEmpty() ? "relay" : "link", failed)
                + (failed.size() == 1 ? " fails." : " fail.");
    return new Violation(
        Rule.SURVIVAL,
        List.of(spec.id()),
        OptionalLong.empty(),
        relays,
        links,
        Phrases.name(spec) + Phrases.to(spec, destination) + fault);
  }
}
