package tdmh.verifier.internal.direct;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Rule;
import tdmh.support.Arithmetic;
import tdmh.verifier.internal.Findings;
import tdmh.verifier.internal.Subject;
import tdmh.verifier.internal.Transmission;

/**
 * The rules about two transmissions in one slot. Nodes are numbered, as hashing them costs most.
 */
public final class CollisionChecks {
  private static final int[] NO_NEIGHBOURS = {};

  private final Subject subject;
  private final Findings findings;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final int[][] neighbours;

  private record Signal(Transmission sent, int tx, int rx) {
    boolean uses(int node) {
      return tx == node || rx == node;
    }

    /** Periodic hops share a slot exactly if the periods' common divisor divides their distance. */
    boolean meets(Signal other) {
      return (sent.slot() - other.sent.slot())
              % Arithmetic.gcd(sent.periodSlots(), other.sent.periodSlots())
          == 0;
    }
  }

  public CollisionChecks(Subject subject, Findings findings) {
    this.subject = subject;
    this.findings = findings;
    List<NodeId> nodes = subject.topology().nodes();
    nodes.forEach(this::number);
    neighbours = new int[nodes.size()][];
    for (int node = 0; node < nodes.size(); node++) {
      List<Link> links = subject.topology().linksOf(nodes.get(node));
      neighbours[node] = new int[links.size()];
      for (int i = 0; i < links.size(); i++) {
        int end = number(links.get(i).a());
        neighbours[node][i] = end == node ? number(links.get(i).b()) : end;
      }
    }
  }

  /** Periods are whole tiles, so only hops at the same place in their tiles can meet. */
  public void run() {
    Map<Integer, List<Signal>> byPlace = new HashMap<>();
    for (Transmission sent : subject.transmissions()) {
      byPlace
          .computeIfAbsent(
              sent.slot() % subject.network().slotsPerTile(), unused -> new ArrayList<>())
          .add(new Signal(sent, number(sent.tx()), number(sent.rx())));
    }
    byPlace.values().forEach(this::checkAmong);
  }

  private void checkAmong(List<Signal> signals) {
    List<List<Signal>> busy = new ArrayList<>(Collections.nCopies(numbers.size(), List.of()));
    for (Signal signal : signals) {
      occupy(busy, signal.tx(), signal);
      occupy(busy, signal.rx(), signal);
    }
    for (Signal signal : signals) {
      for (int heard : signal.rx() < neighbours.length ? neighbours[signal.rx()] : NO_NEIGHBOURS) {
        for (Signal other : busy.get(heard)) {
          if (other.tx() == heard
              && !other.uses(signal.tx())
              && !other.uses(signal.rx())
              && signal.meets(other)) {
            findings.addPair(subject, Rule.INTERFERENCE, signal.sent(), other.sent());
          }
        }
      }
    }
  }

  /** Adds a signal to those that use the node, and checks it against each. */
  private void occupy(List<List<Signal>> busy, int node, Signal signal) {
    if (busy.get(node).isEmpty()) {
      busy.set(node, new ArrayList<>());
    }
    for (Signal other : busy.get(node)) {
      if (!signal.meets(other)) {
        continue;
      }
      if (signal.tx() != other.tx() || signal.rx() != other.rx()) {
        findings.addPair(subject, Rule.UNIQUE_SENDER_RECEIVER, signal.sent(), other.sent());
      } else if (signal.sent().pathNumber() != other.sent().pathNumber()) {
        findings.addPair(subject, Rule.SINGLE_PATH, signal.sent(), other.sent());
      }
    }
    busy.get(node).add(signal);
  }

  /** Nodes that the topology lacks are numbered after its own. */
  private int number(NodeId node) {
    Integer known = numbers.putIfAbsent(node.name(), numbers.size());
    return known == null ? numbers.size() - 1 : known;
  }
}
