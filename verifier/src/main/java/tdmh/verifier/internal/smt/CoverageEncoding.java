package tdmh.verifier.internal.smt;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import tdmh.models.Rule;
import tdmh.models.StreamSpec;
import tdmh.verifier.internal.violation.CoverageWording;

/** Is there a stream of the problem that no entry lists, or that two entries list? */
final class CoverageEncoding extends RuleEncoding {
  CoverageEncoding(SymbolTable symbols) {
    super(symbols, Rule.COVERAGE);
  }

  @Override
  void forEachQuery(BiConsumer<Query, Query.ModelReader> solver) {
    int known = schedule.problem().streams().size();
    Map<Integer, List<Integer>> entriesByBatch =
        schedule.listedIds().stream()
            .map(symbols::stream)
            .filter(id -> id < known)
            .collect(Collectors.groupingBy(id -> id / ROWS_PER_QUERY));
    for (List<StreamSpec> batch : batches(schedule.problem().streams(), ROWS_PER_QUERY)) {
      int first = symbols.stream(batch.get(0).id());
      List<Integer> entries = entriesByBatch.getOrDefault(first / ROWS_PER_QUERY, List.of());
      Query query = new Query();
      SymbolicRow<StreamSpec> stream = query.choose("$stream", batch);
      SymbolicRow<Integer> one = query.choose("$entry", entries);
      SymbolicRow<Integer> other = query.choose("$other-entry", entries);
      Function<Integer, String> listsIt = id -> stream.is(id - first);
      query.require(stream.isAny(spec -> true));
      query.require(
          Terms.or(
              List.of(
                  Terms.not(Terms.or(entries.stream().map(listsIt).toList())),
                  Terms.and(
                      List.of(
                          one.differsFrom(other),
                          one.satisfies(listsIt),
                          other.satisfies(listsIt))))));
      solver.accept(
          query,
          stream.reporting(
              (spec, found) ->
                  found.add(
                      CoverageWording.of(
                          schedule,
                          spec,
                          Collections.frequency(entries, symbols.stream(spec.id()))))));
    }
  }
}
