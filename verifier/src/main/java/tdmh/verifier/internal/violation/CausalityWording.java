package tdmh.verifier.internal.violation;

import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import tdmh.models.Hop;
import tdmh.models.NodeId;
import tdmh.models.Rule;
import tdmh.models.StreamSpec;
import tdmh.models.Violation;
import tdmh.verifier.flat.LabelledPath;
import tdmh.verifier.flat.ScheduleUnderCheck;

/** Names the first place at which a path goes wrong. */
public final class CausalityWording {
  private CausalityWording() {}

  public static Violation of(ScheduleUnderCheck schedule, StreamSpec spec, LabelledPath path) {
    String pathName = Phrases.name(spec, path);
    NodeId source =
        path.nodes().stream()
            .limit(1)
            .filter(schedule.topology().wiredTo(spec.src())::contains)
            .findAny()
            .orElse(spec.src());
    Set<NodeId> visited = new HashSet<>(List.of(source));
    Hop previous = null;
    for (Hop hop : path.hops()) {
      NodeId holder = previous == null ? source : previous.rx();
      String fault = null;
      if (!hop.tx().equals(holder)) {
        fault =
            (previous == null
                    ? "does not start at its source, "
                    : "has a gap: the packet is at node ")
                + holder;
      } else if (previous != null && hop.slot() <= previous.slot()) {
        fault =
            "forwards too early: node "
                + holder
                + " receives the packet in "
                + Phrases.time(schedule.network(), previous.slot());
      } else if (!visited.add(hop.rx())) {
        fault = "has a loop: it has been at node " + hop.rx();
      }
      if (fault != null) {
        return Violations.ofStream(
            Rule.CAUSALITY,
            spec,
            OptionalLong.of(hop.slot()),
            List.of(holder, hop.tx(), hop.rx()),
            "%s %s, but sends %s->%s in %s."
                .formatted(
                    pathName,
                    fault,
                    hop.tx(),
                    hop.rx(),
                    Phrases.time(schedule.network(), hop.slot())));
      }
      previous = hop;
    }
    String destinations =
        spec.destinations().stream().map(NodeId::name).collect(Collectors.joining(" or "));
    if (previous == null) {
      return Violations.ofStream(
          Rule.CAUSALITY,
          spec,
          OptionalLong.empty(),
          List.of(spec.src(), spec.dst()),
          "%s has no hop, so nothing goes from %s to %s."
              .formatted(pathName, spec.src(), destinations));
    }
    return Violations.ofStream(
        Rule.CAUSALITY,
        spec,
        OptionalLong.of(previous.slot()),
        List.of(previous.rx(), spec.dst()),
        "%s ends at node %s in %s, not at its destination, %s."
            .formatted(
                pathName,
                previous.rx(),
                Phrases.time(schedule.network(), previous.slot()),
                destinations));
  }
}
