package tdmh.verifier.internal.smt;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import tdmh.models.NodeId;
import tdmh.models.Redundancy;
import tdmh.models.Rule;
import tdmh.verifier.internal.Flow;
import tdmh.verifier.internal.StreamViolations;

/**
 * Is there a stream with the wrong number of paths, or a spatial one in which each pair of paths
 * either has a relay in common or has no relay at all?
 */
final class PathRedundancy extends Encoding {
  private static final int STREAMS_PER_QUERY = 32;

  PathRedundancy(Facts facts) {
    super(facts, Rule.REDUNDANCY);
  }

  @Override
  void ask(BiConsumer<Query, Query.Reader> solver) {
    for (Redundancy asked : Redundancy.values()) {
      List<Flow> alike =
          facts.subject.flows().stream().filter(flow -> flow.spec().redundancy() == asked).toList();
      for (List<Flow> batch :
          batches(alike, asked.isSpatial() ? STREAMS_PER_QUERY : ROWS_PER_QUERY)) {
        Query query = new Query();
        Choice<Flow> stream = query.choose("$stream", batch);
        stream.number("paths", Integer.SIZE, flow -> flow.routes().size());
        String miscounted =
            "(distinct $stream.paths " + Terms.number(asked.copies(), Integer.SIZE) + ")";
        query.require(
            asked.isSpatial()
                ? Terms.or(List.of(miscounted, noPairIsDisjoint(query, stream, asked.copies())))
                : miscounted);
        solver.accept(
            query,
            stream.reporting((flow, findings) -> findings.add(StreamViolations.redundancy(flow))));
      }
    }
  }

  private String noPairIsDisjoint(Query query, Choice<Flow> stream, int copies) {
    List<String> pairs = new ArrayList<>();
    for (int one = 0; one < copies; one++) {
      for (int other = one + 1; other < copies; other++) {
        String pair = one + "-" + other;
        String relay = query.unknown("$relay-" + pair, facts.nodeBits).name();
        List<String> shared = new ArrayList<>();
        List<String> direct = new ArrayList<>();
        for (int path : List.of(one, other)) {
          shared.add(
              stream.column(
                  path + "-has-relay-" + pair,
                  "Bool",
                  flow -> facts.isAmong(relay, relays(flow, path).stream())));
          direct.add(
              Terms.equal(
                  stream.number(
                      path + "-relays-" + pair, Integer.SIZE, flow -> relays(flow, path).size()),
                  Terms.number(0, Integer.SIZE)));
        }
        pairs.add(Terms.or(List.of(Terms.and(shared), Terms.and(direct))));
      }
    }
    return Terms.and(pairs);
  }

  /** A missing path has none; its stream is miscounted anyway. */
  private static List<NodeId> relays(Flow flow, int path) {
    return path < flow.routes().size() ? flow.routes().get(path).relays() : List.of();
  }
}
