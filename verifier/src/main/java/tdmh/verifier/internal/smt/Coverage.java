package tdmh.verifier.internal.smt;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import tdmh.models.Rule;
import tdmh.models.StreamSpec;
import tdmh.verifier.internal.StreamViolations;

/** Is there a stream of the problem that no entry lists, or that two entries list? */
final class Coverage extends Encoding {
  Coverage(Facts facts) {
    super(facts, Rule.COVERAGE);
  }

  @Override
  void ask(BiConsumer<Query, Query.Witness> solver) {
    int known = facts.subject.problem().streams().size();
    Map<Integer, List<Integer>> entriesByBatch =
        facts.subject.listed().stream()
            .map(facts::stream)
            .filter(id -> id < known)
            .collect(Collectors.groupingBy(id -> id / ROWS_PER_QUERY));
    for (List<StreamSpec> batch : batches(facts.subject.problem().streams(), ROWS_PER_QUERY)) {
      int first = facts.stream(batch.get(0).id());
      List<Integer> entries = entriesByBatch.getOrDefault(first / ROWS_PER_QUERY, List.of());
      Query query = new Query();
      Choice<StreamSpec> stream = query.choose("$stream", batch);
      Choice<Integer> one = query.choose("$entry", entries);
      Choice<Integer> other = query.choose("$other-entry", entries);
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
              (spec, findings) ->
                  findings.add(
                      StreamViolations.coverage(
                          facts.subject,
                          spec,
                          Collections.frequency(entries, facts.stream(spec.id()))))));
    }
  }
}
