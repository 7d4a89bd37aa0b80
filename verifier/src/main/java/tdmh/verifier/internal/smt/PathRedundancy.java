package tdmh.verifier.internal.smt;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import tdmh.models.Redundancy;
import tdmh.models.Rule;
import tdmh.verifier.internal.Flow;
import tdmh.verifier.internal.StreamViolations;

/**
 * Is there a stream with the wrong number of paths, or a spatial one with no two paths whose relays
 * are all distinct and not none?
 */
final class PathRedundancy extends Encoding {
  PathRedundancy(Facts facts) {
    super(facts, Rule.REDUNDANCY);
  }

  @Override
  void ask(BiConsumer<Query, Query.Witness> solver) {
    for (List<Flow> batch : batches(facts.subject.flows(), ROWS_PER_QUERY)) {
      Query query = new Query();
      Choice<Flow> stream = query.choose("$stream", batch);
      query.require(stream.satisfies(flow -> Terms.not(isAsAsked(flow))));
      solver.accept(
          query,
          stream.reporting((flow, findings) -> findings.add(StreamViolations.redundancy(flow))));
    }
  }

  private String isAsAsked(Flow flow) {
    Redundancy asked = flow.spec().redundancy();
    String counted = "(= " + flow.routes().size() + " " + asked.copies() + ")";
    if (!asked.isSpatial()) {
      return counted;
    }
    // Surplus paths cannot help, since they make the count wrong.
    List<List<Integer>> relays =
        flow.routes().stream()
            .limit(asked.copies())
            .map(route -> route.relays().stream().distinct().map(facts::node).toList())
            .toList();
    List<String> pairs = new ArrayList<>();
    for (int one = 0; one < relays.size(); one++) {
      for (int other = one + 1; other < relays.size(); other++) {
        List<Integer> both =
            Stream.of(relays.get(one), relays.get(other)).flatMap(List::stream).toList();
        pairs.add("(and (< 0 " + both.size() + ") " + Terms.relate("distinct", both) + ")");
      }
    }
    return Terms.and(List.of(counted, Terms.or(pairs)));
  }
}
