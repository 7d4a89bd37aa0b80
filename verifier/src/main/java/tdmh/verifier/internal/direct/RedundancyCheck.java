package tdmh.verifier.internal.direct;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import tdmh.models.NodeId;
import tdmh.models.Redundancy;
import tdmh.models.Rule;
import tdmh.verifier.flat.LabelledPath;
import tdmh.verifier.flat.RoutedStream;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.internal.violation.RedundancyWording;
import tdmh.verifier.internal.violation.ViolationCollector;

/**
 * Every stream has as many paths as it asks for. Under spatial redundancy, two of them share no
 * relay.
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
      if (stream.paths().size() != asked.copies()
          || (asked.isSpatial() && !hasDisjointPair(stream.paths()))) {
        found.add(RedundancyWording.of(stream));
      }
    }
  }

  private static boolean hasDisjointPair(List<LabelledPath> paths) {
    for (int one = 0; one < paths.size(); one++) {
      Set<NodeId> relays = new HashSet<>(paths.get(one).relays());
      for (LabelledPath other : paths.subList(0, one)) {
        List<NodeId> others = other.relays();
        if (relays.size() + others.size() > 0 && Collections.disjoint(relays, others)) {
          return true;
        }
      }
    }
    return false;
  }
}
