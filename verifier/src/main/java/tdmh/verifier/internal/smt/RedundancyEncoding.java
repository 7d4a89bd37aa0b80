package tdmh.verifier.internal.smt;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import tdmh.models.Redundancy;
import tdmh.models.Rule;
import tdmh.verifier.flat.RoutedStream;
import tdmh.verifier.internal.violation.RedundancyWording;

/**
 * Is there a stream with the wrong number of paths, or a spatial one with no two paths whose relays
 * are all distinct and not none?
 */
final class RedundancyEncoding extends RuleEncoding {
  RedundancyEncoding(SymbolTable symbols) {
    super(symbols, Rule.REDUNDANCY);
  }

  @Override
  void forEachQuery(BiConsumer<Query, Query.ModelReader> solver) {
    for (List<RoutedStream> batch : batches(schedule.streams(), ROWS_PER_QUERY)) {
      Query query = new Query();
      SymbolicRow<RoutedStream> stream = query.choose("$stream", batch);
      query.require(stream.satisfies(routed -> Terms.not(isAsAsked(routed))));
      solver.accept(
          query, stream.reporting((routed, found) -> found.add(RedundancyWording.of(routed))));
    }
  }

  private String isAsAsked(RoutedStream routed) {
    Redundancy asked = routed.spec().redundancy();
    String counted = "(= " + routed.paths().size() + " " + asked.copies() + ")";
    if (!asked.isSpatial()) {
      return counted;
    }
    // Surplus paths cannot help, since they make the count wrong.
    List<List<Integer>> relays =
        routed.paths().stream()
            .limit(asked.copies())
            .map(path -> path.relays().stream().distinct().map(symbols::node).toList())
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
