package tdmh.verifier.audit;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import tdmh.models.NetworkConfig;
import tdmh.models.Problem;
import tdmh.models.StreamSpec;
import tdmh.models.log.LoggedRound.Request;

/** Finds the stream of a problem that each stream of a master's log stands for. */
final class StreamMatching {
  private final Problem plan;
  private final NetworkConfig network;
  private final Map<Integer, StreamSpec> byKey = new HashMap<>();

  /**
   * Matches by id if the problem uses the log's stream keys as ids, and otherwise by source,
   * destination and period.
   */
  StreamMatching(Problem plan, NetworkConfig network, List<Request> requests) {
    this.plan = plan;
    this.network = network;
    Map<List<Object>, List<StreamSpec>> planned =
        plan.streams().stream()
            .filter(stream -> !stream.isMulticast())
            .collect(Collectors.groupingBy(this::kind));
    requests.stream()
        .sorted(Comparator.comparingInt(Request::key))
        .collect(Collectors.groupingBy(request -> kind(request.spec(network))))
        .forEach((kind, logged) -> match(logged, planned.getOrDefault(kind, List.of())));
  }

  /** The planned stream, with its id and demands, or else the stream as the log shows it. */
  StreamSpec spec(Request request) {
    StreamSpec planned = byKey.get(request.key());
    if (planned != null) {
      return planned;
    }
    StreamSpec logged = request.spec(network);
    return plan.stream(logged.id()).isEmpty()
        ? logged
        : StreamSpec.of("logged " + logged.id(), logged.src(), logged.dst(), logged.periodMs())
            .withRedundancy(logged.redundancy());
  }

  int matched() {
    return byKey.size();
  }

  /** Streams that are alike pair up in order, unless their copies show that the order differs. */
  private void match(List<Request> logged, List<StreamSpec> planned) {
    Set<StreamSpec> free = new LinkedHashSet<>(planned);
    for (Request request : logged) {
      plan.stream(request.id())
          .filter(free::remove)
          .ifPresent(stream -> byKey.put(request.key(), stream));
    }
    for (boolean sameCopies : List.of(true, false)) {
      for (Request request : logged) {
        int copies = request.paths().size();
        free.stream()
            .filter(stream -> !byKey.containsKey(request.key()))
            .filter(
                stream ->
                    !sameCopies
                        || (stream.redundancy().copies() <= copies
                            && copies <= stream.redundancy().maxCopies()))
            .findFirst()
            .filter(free::remove)
            .ifPresent(stream -> byKey.put(request.key(), stream));
      }
    }
  }

  /** All gateways are one end. */
  private List<Object> kind(StreamSpec stream) {
    return List.of(
        plan.topology().wiredTo(stream.src()),
        plan.topology().wiredTo(stream.dst()),
        stream.periodMs());
  }
}
