package tdmh.verifier.internal.smt;

import java.util.List;
import java.util.function.BiConsumer;
import tdmh.models.Hop;
import tdmh.models.NetworkConfig;
import tdmh.models.Rule;
import tdmh.verifier.flat.RoutedStream;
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
    List<RoutedStream> streams =
        schedule.streams().stream().filter(routed -> !slotsOf(routed).isEmpty()).toList();
    for (List<RoutedStream> batch : batches(streams, ROWS_PER_QUERY)) {
      Query query = new Query();
      defineRule(query);
      SymbolicRow<RoutedStream> stream = query.choose("$stream", batch);
      query.require(
          stream.satisfies(
              routed ->
                  Terms.call(
                      "$late",
                      List.of(
                          routed.spec().deadlineMs(),
                          fold("$min", slotsOf(routed)),
                          fold("$max", slotsOf(routed))))));
      solver.accept(
          query,
          stream.reporting((routed, found) -> found.add(DeadlineWording.of(schedule, routed))));
    }
  }

  private void defineRule(Query query) {
    NetworkConfig network = schedule.network();
    int slots = network.slotsPerTile();
    query.function("$min", "((a Int) (b Int)) Int", () -> "(ite (< a b) a b)");
    query.function("$max", "((a Int) (b Int)) Int", () -> "(ite (< a b) b a)");
    query.function(
        "$start-ms",
        "((slot Int)) Int",
        () ->
            "(+ (* "
                + network.tileMs()
                + " (div slot "
                + slots
                + ")) (* "
                + network.slotMs()
                + " (mod slot "
                + slots
                + ")))");
    query.function(
        "$late",
        "((deadline Int) (first Int) (last Int)) Bool",
        () -> "(> (- (+ ($start-ms last) " + network.slotMs() + ") ($start-ms first)) deadline)");
  }

  private static List<Integer> slotsOf(RoutedStream routed) {
    return routed.paths().stream().flatMap(path -> path.hops().stream()).map(Hop::slot).toList();
  }

  /** Balanced, so that a long path does not nest deeply. */
  private static String fold(String function, List<Integer> slots) {
    if (slots.size() == 1) {
      return slots.get(0).toString();
    }
    int half = slots.size() / 2;
    return Terms.call(
        function,
        List.of(
            fold(function, slots.subList(0, half)),
            fold(function, slots.subList(half, slots.size()))));
  }
}
