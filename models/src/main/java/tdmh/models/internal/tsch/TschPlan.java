package tdmh.models.internal.tsch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import tdmh.models.Chain;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;

/** A valid schedule with its nodes, streams and slotframes numbered, as both exports need them. */
public final class TschPlan {
  private final Problem problem;
  private final Map<NodeId, Integer> nodeIndices = new LinkedHashMap<>();
  private final Map<String, ScheduledStream> scheduled = new HashMap<>();
  private final List<TschStream> streams = new ArrayList<>();

  /** Streams of one period share a slotframe. Handle 0 is left for the shared slots. */
  public TschPlan(Problem problem, Schedule schedule) {
    this.problem = problem;
    nodeIndices.put(problem.topology().master(), 0);
    problem.topology().nodes().forEach(node -> nodeIndices.putIfAbsent(node, nodeIndices.size()));
    Map<Integer, Integer> handles = new HashMap<>();
    for (ScheduledStream stream : schedule.streams()) {
      if (!stream.hops().isEmpty()) {
        int periodMs = problem.stream(stream.id()).orElseThrow().periodMs();
        int handle = handles.computeIfAbsent(periodMs, period -> handles.size() + 1);
        streams.add(TschStream.of(problem, stream, handle));
        scheduled.put(stream.id(), stream);
      }
    }
  }

  Problem problem() {
    return problem;
  }

  /** The master comes first. */
  List<NodeId> nodes() {
    return List.copyOf(nodeIndices.keySet());
  }

  int indexOf(NodeId node) {
    return Objects.requireNonNull(nodeIndices.get(node));
  }

  List<TschStream> streams() {
    return streams;
  }

  /** The latency of the chain, unless it was rejected. */
  OptionalLong latencyMs(Chain chain) {
    return chain.latencyMs(problem, id -> Optional.ofNullable(scheduled.get(id)));
  }
}
