package tdmh.verifier.internal.smt;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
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
  void ask(BiConsumer<Query, Query.Reader> solver) {
    Map<Integer, List<Integer>> entriesByBatch =
        facts.subject.listed().stream()
            .map(facts::stream)
            .collect(Collectors.groupingBy(id -> id / ROWS_PER_QUERY));
    for (List<StreamSpec> batch : batches(facts.subject.problem().streams(), ROWS_PER_QUERY)) {
      List<Integer> entries =
          entriesByBatch.getOrDefault(facts.stream(batch.get(0).id()) / ROWS_PER_QUERY, List.of());
      Query query = new Query();
      Choice<StreamSpec> stream = query.choose("$stream", batch);
      String id = stream.number("id", facts.streamBits, spec -> facts.stream(spec.id()));
      String wrong =
          Terms.not(Terms.among(id, entries.stream().mapToInt(entry -> entry), facts.streamBits));
      if (!entries.isEmpty()) {
        query.choose("$one", entries).number("id", facts.streamBits, entry -> entry);
        query.choose("$other", entries).number("id", facts.streamBits, entry -> entry);
        wrong = "(or " + wrong + " (and (distinct $one $other) (= $stream.id $one.id $other.id)))";
      }
      query.require(wrong);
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
