package tdmh.solver.internal.explain;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import tdmh.models.Problem;
import tdmh.models.StreamSpec;

/** Streams that chains tie together, or one stream, as they are or as a remedy would have them. */
record StreamGroup(List<StreamSpec> streams) {
  /** The problem with only these groups' streams, as they stand in the problem. */
  static Problem retain(List<StreamGroup> groups, Problem problem) {
    Set<String> ids =
        groups.stream().flatMap(group -> group.ids().stream()).collect(Collectors.toSet());
    return problem.retainStreams(stream -> ids.contains(stream.id()));
  }

  List<String> ids() {
    return streams.stream().map(StreamSpec::id).toList();
  }

  double sum(ToDoubleFunction<StreamSpec> amount) {
    return streams.stream().mapToDouble(amount).sum();
  }

  StreamGroup map(UnaryOperator<StreamSpec> change) {
    return new StreamGroup(streams.stream().map(change).toList());
  }

  /** The problem with these streams in place of those that have their ids. */
  Problem replacedIn(Problem problem) {
    Map<String, StreamSpec> byId =
        streams.stream().collect(Collectors.toMap(StreamSpec::id, stream -> stream));
    return problem.withStreams(
        problem.streams().stream().map(stream -> byId.getOrDefault(stream.id(), stream)).toList());
  }

  /** These streams, and the chains among them, with the problem's network to themselves. */
  Problem alone(Problem problem) {
    return replacedIn(retain(List.of(this), problem));
  }
}
