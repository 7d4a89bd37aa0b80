package tdmh.verifier.internal.direct;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import tdmh.models.NodeId;
import tdmh.models.Redundancy;
import tdmh.models.Rule;
import tdmh.models.Topology;
import tdmh.verifier.flat.LabelledPath;
import tdmh.verifier.flat.RoutedStream;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.internal.violation.RedundancyWording;
import tdmh.verifier.internal.violation.ViolationCollector;

/**
 * Each destination has as many paths as its stream asks for. Under spatial redundancy, two of them
 * share no relay.
 */
final class RedundancyCheck implements RuleCheck {
  @Override
  public Rule rule() {
    return Rule.REDUNDANCY;
  }

  @Override
  public void check(ScheduleUnderCheck schedule, ViolationCollector found) {
    for (RoutedStream stream : schedule.streams()) {
      Redundancy asked = stream.spec().redundancy();
      stream
          .pathsByDestination(schedule.topology())
          .forEach(
              (destination, paths) -> {
                if (paths.size() < asked.copies()
                    || paths.size() > asked.maxCopies()
                    || (asked.isSpatial() && !hasDisjointPair(schedule.topology(), paths))) {
                  found.add(RedundancyWording.of(stream.spec(), destination, paths));
                }
              });
    }
  }

  private static boolean hasDisjointPair(Topology topology, List<LabelledPath> paths) {
    for (int i = 0; i < paths.size(); i++) {
      LabelledPath one = paths.get(i);
      Set<NodeId> relays = new HashSet<>(one.relays());
      for (LabelledPath other : paths.subList(0, i)) {
        List<NodeId> others = other.relays();
        if ((relays.isEmpty() && others.isEmpty())
            ? touchTwoGateways(topology, one, other)
            : Collections.disjoint(relays, others)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean touchTwoGateways(Topology topology, LabelledPath one, LabelledPath other) {
    return Stream.concat(one.nodes().stream(), other.nodes().stream())
            .filter(topology::isGateway)
            .distinct()
            .count()
        >= 2;
  }
}
