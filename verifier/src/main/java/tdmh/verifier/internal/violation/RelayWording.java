package tdmh.verifier.internal.violation;

import java.util.List;
import java.util.OptionalLong;
import tdmh.models.Hop;
import tdmh.models.NodeId;
import tdmh.models.Rule;
import tdmh.models.StreamSpec;
import tdmh.models.Violation;
import tdmh.verifier.flat.LabelledPath;
import tdmh.verifier.flat.ScheduleUnderCheck;

/** Names the relays of a path that may not relay. */
public final class RelayWording {
  private RelayWording() {}

  public static Violation of(ScheduleUnderCheck schedule, StreamSpec spec, LabelledPath path) {
    List<NodeId> barred =
        path.relays().stream()
            .filter(node -> !schedule.topology().settings(node).relay())
            .distinct()
            .toList();
    OptionalLong slot =
        path.hops().stream()
            .filter(hop -> barred.contains(hop.rx()))
            .mapToLong(Hop::slot)
            .findFirst();
    return Violations.ofStream(
        Rule.RELAY,
        spec,
        slot,
        barred,
        "%s passes through %s, which may not relay."
            .formatted(Phrases.name(spec, path), Phrases.list("node", barred)));
  }
}
