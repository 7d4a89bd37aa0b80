package tdmh.verifier.internal.smt;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import tdmh.models.Chain;
import tdmh.models.NetworkConfig;
import tdmh.models.Rule;
import tdmh.verifier.flat.RoutedStream;
import tdmh.verifier.internal.violation.ChainWording;

/**
 * Is there a chain with some but not all of its streams scheduled, or whose spans and the waits
 * between them add up to more than its deadline?
 */
final class ChainEncoding extends RuleEncoding {
  ChainEncoding(SymbolTable symbols) {
    super(symbols, Rule.CHAIN);
  }

  @Override
  void forEachQuery(BiConsumer<Query, Query.ModelReader> solver) {
    Map<String, RoutedStream> scheduled = schedule.streamsById();
    askForRow(
        solver,
        "$chain",
        schedule.problem().chains(),
        (query, chain) ->
            isBroken(
                query,
                chain,
                chain.streams().stream()
                    .filter(scheduled::containsKey)
                    .map(scheduled::get)
                    .toList()),
        (chain, found) -> found.add(ChainWording.of(schedule, chain, scheduled)));
  }

  private String isBroken(Query query, Chain chain, List<RoutedStream> streams) {
    String partial = Terms.call("<", List.of(0, streams.size(), chain.streams().size()));
    if (streams.size() < chain.streams().size()
        || streams.stream().anyMatch(routed -> SpanTerms.slotsOf(routed).isEmpty())) {
      return partial;
    }
    NetworkConfig network = schedule.network();
    List<String> parts = new ArrayList<>();
    String previousEnd = null;
    for (RoutedStream routed : streams) {
      String start = SpanTerms.startMs(query, network, routed);
      String end = SpanTerms.endMs(query, network, routed);
      if (previousEnd != null) {
        parts.add(
            "(+ %1$s (mod (- %2$s %3$s %1$s) %4$s))"
                .formatted(chain.processingMs(), start, previousEnd, routed.spec().periodMs()));
      }
      parts.add("(- " + end + " " + start + ")");
      previousEnd = end;
    }
    return "(> " + Terms.sum(parts) + " " + chain.deadlineMs() + ")";
  }
}
