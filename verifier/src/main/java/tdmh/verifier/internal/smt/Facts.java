package tdmh.verifier.internal.smt;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import tdmh.models.NodeId;
import tdmh.verifier.internal.Subject;
import tdmh.verifier.internal.Transmission;

/**
 * The subject of a proof with its names turned into numbers. Unknown names come after the known.
 */
public final class Facts {
  final Subject subject;

  private final Map<NodeId, Integer> nodes = new LinkedHashMap<>();
  private final Map<String, Integer> streams = new LinkedHashMap<>();

  public Facts(Subject subject) {
    this.subject = subject;
    subject.topology().nodes().forEach(node -> nodes.put(node, nodes.size()));
    subject.problem().streams().forEach(spec -> streams.put(spec.id(), streams.size()));
    for (Transmission sent : subject.transmissions()) {
      nodes.putIfAbsent(sent.tx(), nodes.size());
      nodes.putIfAbsent(sent.rx(), nodes.size());
    }
    subject.listed().forEach(id -> streams.putIfAbsent(id, streams.size()));
  }

  int node(NodeId node) {
    return Objects.requireNonNull(nodes.get(node));
  }

  int stream(String id) {
    return Objects.requireNonNull(streams.get(id));
  }

  /** In the order of their numbers. */
  List<NodeId> nodes() {
    return List.copyOf(nodes.keySet());
  }

  /** In the order of their numbers. */
  List<String> streams() {
    return List.copyOf(streams.keySet());
  }
}
