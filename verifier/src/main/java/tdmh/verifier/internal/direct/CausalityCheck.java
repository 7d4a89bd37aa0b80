package tdmh.verifier.internal.direct;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import tdmh.models.Hop;
import tdmh.models.NodeId;
import tdmh.models.Rule;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.verifier.flat.LabelledPath;
import tdmh.verifier.flat.RoutedStream;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.internal.violation.CausalityWording;
import tdmh.verifier.internal.violation.ViolationCollector;

/** Every path is a chain from source to destination, in rising slots, without a repeated node. */
final class CausalityCheck implements RuleCheck {
  @Override
  public Rule rule() {
    return Rule.CAUSALITY;
  }

  @Override
  public void check(ScheduleUnderCheck schedule, ViolationCollector found) {
    for (RoutedStream stream : schedule.streams()) {
      for (LabelledPath path : stream.paths()) {
        if (!isChain(schedule.topology(), stream.spec(), path.hops())) {
          found.add(CausalityWording.of(schedule, stream.spec(), path));
        }
      }
    }
  }

  private static boolean isChain(Topology topology, StreamSpec spec, List<Hop> path) {
    if (path.isEmpty() || !topology.wiredTo(spec.src()).contains(path.get(0).tx())) {
      return false;
    }
    NodeId holder = path.get(0).tx();
    int lastSlot = -1;
    Set<NodeId> visited = new HashSet<>(List.of(holder));
    for (Hop hop : path) {
      if (!hop.tx().equals(holder) || hop.slot() <= lastSlot || !visited.add(hop.rx())) {
        return false;
      }
      holder = hop.rx();
      lastSlot = hop.slot();
    }
    return !Collections.disjoint(topology.wiredTo(holder), spec.destinations());
  }
}
