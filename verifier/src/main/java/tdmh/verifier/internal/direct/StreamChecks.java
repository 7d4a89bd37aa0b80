package tdmh.verifier.internal.direct;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tdmh.models.Hop;
import tdmh.models.NodeId;
import tdmh.models.StreamSpec;
import tdmh.verifier.internal.Findings;
import tdmh.verifier.internal.Flow;
import tdmh.verifier.internal.Route;
import tdmh.verifier.internal.StreamViolations;
import tdmh.verifier.internal.Subject;

/** The rules about a path or a whole stream. */
public final class StreamChecks {
  private final Subject subject;
  private final Findings findings;

  public StreamChecks(Subject subject, Findings findings) {
    this.subject = subject;
    this.findings = findings;
  }

  public void run() {
    for (Flow flow : subject.flows()) {
      StreamSpec spec = flow.spec();
      for (Route route : flow.routes()) {
        if (!isChain(spec, route.hops())) {
          findings.add(StreamViolations.causality(subject, spec, route));
        }
      }
      if (isLate(flow)) {
        findings.add(StreamViolations.deadline(subject, flow));
      }
      if (flow.routes().size() != spec.redundancy().copies()
          || (spec.redundancy().isSpatial() && !hasDisjointPair(flow.routes()))) {
        findings.add(StreamViolations.redundancy(flow));
      }
      if (spec.minDelivery() > 0
          && flow.scheduled()
                  .deliveryProbability(subject.topology())
                  .compareTo(BigDecimal.valueOf(spec.minDelivery()))
              < 0) {
        findings.add(StreamViolations.delivery(subject, flow));
      }
    }
    checkCoverage();
  }

  private boolean isLate(Flow flow) {
    int first = Integer.MAX_VALUE;
    int last = -1;
    for (Route route : flow.routes()) {
      for (Hop hop : route.hops()) {
        first = Math.min(first, hop.slot());
        last = Math.max(last, hop.slot());
      }
    }
    return last >= 0 && subject.network().spanMs(first, last) > flow.spec().deadlineMs();
  }

  private void checkCoverage() {
    Map<String, Integer> listings = new HashMap<>();
    subject.listed().forEach(id -> listings.merge(id, 1, Integer::sum));
    for (StreamSpec spec : subject.problem().streams()) {
      int times = listings.getOrDefault(spec.id(), 0);
      if (times != 1) {
        findings.add(StreamViolations.coverage(subject, spec, times));
      }
    }
  }

  private static boolean isChain(StreamSpec spec, List<Hop> path) {
    NodeId holder = spec.src();
    int lastSlot = -1;
    Set<NodeId> visited = new HashSet<>(List.of(holder));
    for (Hop hop : path) {
      if (!hop.tx().equals(holder) || hop.slot() <= lastSlot || !visited.add(hop.rx())) {
        return false;
      }
      holder = hop.rx();
      lastSlot = hop.slot();
    }
    return holder.equals(spec.dst());
  }

  private static boolean hasDisjointPair(List<Route> routes) {
    for (int one = 0; one < routes.size(); one++) {
      Set<NodeId> relays = new HashSet<>(routes.get(one).relays());
      for (Route other : routes.subList(0, one)) {
        List<NodeId> others = other.relays();
        if (relays.size() + others.size() > 0 && Collections.disjoint(relays, others)) {
          return true;
        }
      }
    }
    return false;
  }
}
