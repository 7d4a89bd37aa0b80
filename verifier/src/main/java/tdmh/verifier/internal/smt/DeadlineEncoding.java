package tdmh.verifier.internal.smt;

import java.util.function.BiConsumer;
import tdmh.models.NetworkConfig;
import tdmh.models.Rule;
import tdmh.verifier.internal.violation.DeadlineWording;

/**
 * Is there a stream whose latest slot ends more than its deadline after its earliest one starts?
 */
final class DeadlineEncoding extends RuleEncoding {
  DeadlineEncoding(SymbolTable symbols) {
    super(symbols, Rule.DEADLINE);
  }

  @Override
  void forEachQuery(BiConsumer<Query, Query.ModelReader> solver) {
    NetworkConfig network = schedule.network();
    askForRow(
        solver,
        "$stream",
        schedule.streams().stream().filter(routed -> !SpanTerms.slotsOf(routed).isEmpty()).toList(),
        (query, routed) ->
            "(> (- %s %s) %s)"
                .formatted(
                    SpanTerms.endMs(query, network, routed),
                    SpanTerms.startMs(query, network, routed),
                    routed.spec().deadlineMs()),
        (routed, found) -> found.add(DeadlineWording.of(schedule, routed)));
  }
}
