package tdmh.verifier.internal.smt;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import tdmh.models.NodeId;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.flat.Transmission;

/**
 * Numbers the nodes and streams of a schedule, so that no name appears in a formula. Those that the
 * problem lacks come last.
 */
public final class SymbolTable {
  final ScheduleUnderCheck schedule;

  private final Map<NodeId, Integer> nodes = new LinkedHashMap<>();
  private final Map<String, Integer> streams = new LinkedHashMap<>();

  public SymbolTable(ScheduleUnderCheck schedule) {
    this.schedule = schedule;
    schedule.topology().nodes().forEach(node -> nodes.put(node, nodes.size()));
    schedule.problem().streams().forEach(spec -> streams.put(spec.id(), streams.size()));
    for (Transmission sent : schedule.transmissions()) {
      nodes.putIfAbsent(sent.tx(), nodes.size());
      nodes.putIfAbsent(sent.rx(), nodes.size());
    }
    schedule.listedIds().forEach(id -> streams.putIfAbsent(id, streams.size()));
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
