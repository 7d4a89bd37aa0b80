package tdmh.verifier.internal.direct;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Rule;
import tdmh.models.internal.Arithmetic;
import tdmh.verifier.internal.Findings;
import tdmh.verifier.internal.Subject;
import tdmh.verifier.internal.Transmission;

/** The rules about two transmissions in one slot. */
public final class CollisionChecks {
  private final Subject subject;
  private final Findings findings;

  public CollisionChecks(Subject subject, Findings findings) {
    this.subject = subject;
    this.findings = findings;
  }

  /** Periods are whole tiles, so only hops at the same place in their tiles can meet. */
  public void run() {
    Map<Integer, List<Transmission>> byPlace = new HashMap<>();
    for (Transmission sent : subject.transmissions()) {
      byPlace
          .computeIfAbsent(
              sent.slot() % subject.network().slotsPerTile(), unused -> new ArrayList<>())
          .add(sent);
    }
    byPlace.values().forEach(this::checkAmong);
  }

  private void checkAmong(List<Transmission> transmissions) {
    Map<NodeId, List<Transmission>> sending = new HashMap<>();
    Map<NodeId, List<Transmission>> busy = new HashMap<>();
    for (Transmission sent : transmissions) {
      sending.computeIfAbsent(sent.tx(), unused -> new ArrayList<>()).add(sent);
      for (NodeId end : List.of(sent.tx(), sent.rx())) {
        List<Transmission> earlier = busy.computeIfAbsent(end, unused -> new ArrayList<>());
        for (Transmission other : earlier) {
          checkSharedNode(sent, other);
        }
        earlier.add(sent);
      }
    }
    for (Transmission sent : transmissions) {
      for (Link link : subject.topology().linksOf(sent.rx())) {
        for (Transmission other : sending.getOrDefault(link.other(sent.rx()), List.of())) {
          if (meet(sent, other) && !uses(other, sent.tx()) && !uses(other, sent.rx())) {
            findings.addPair(subject, Rule.INTERFERENCE, sent, other);
          }
        }
      }
    }
  }

  private void checkSharedNode(Transmission one, Transmission other) {
    if (!meet(one, other)) {
      return;
    }
    if (!one.tx().equals(other.tx()) || !one.rx().equals(other.rx())) {
      findings.addPair(subject, Rule.UNIQUE_SENDER_RECEIVER, one, other);
    } else if (one.pathNumber() != other.pathNumber()) {
      findings.addPair(subject, Rule.SINGLE_PATH, one, other);
    }
  }

  private static boolean uses(Transmission sent, NodeId node) {
    return sent.tx().equals(node) || sent.rx().equals(node);
  }

  /**
   * Two periodic hops share a slot exactly if the periods' common divisor divides their distance.
   */
  private static boolean meet(Transmission one, Transmission other) {
    return (one.slot() - other.slot()) % Arithmetic.gcd(one.periodSlots(), other.periodSlots())
        == 0;
  }
}
