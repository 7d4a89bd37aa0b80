package tdmh.verifier.internal.smt;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiConsumer;
import tdmh.models.Link;
import tdmh.models.Rule;
import tdmh.models.Topology;
import tdmh.verifier.flat.LabelledPath;
import tdmh.verifier.flat.RoutedStream;
import tdmh.verifier.internal.violation.DeliveryWording;

/** Is there a stream that loses all its copies more often than it allows? Exact, in rationals. */
final class DeliveryEncoding extends RuleEncoding {
  DeliveryEncoding(SymbolTable symbols) {
    super(symbols, Rule.DELIVERY);
  }

  @Override
  void forEachQuery(BiConsumer<Query, Query.ModelReader> solver) {
    List<RoutedStream> demanding =
        schedule.streams().stream().filter(routed -> routed.spec().minDelivery() > 0).toList();
    for (List<RoutedStream> batch : batches(demanding, ROWS_PER_QUERY)) {
      Query query = new Query();
      SymbolicRow<RoutedStream> stream = query.choose("$stream", batch);
      query.require(
          stream.satisfies(
              routed ->
                  "(< (- 1.0 " + allLost(routed) + ") " + real(routed.spec().minDelivery()) + ")"));
      solver.accept(
          query,
          stream.reporting((routed, found) -> found.add(DeliveryWording.of(schedule, routed))));
    }
  }

  private String allLost(RoutedStream routed) {
    return Terms.chain(
        "*", "1.0", routed.paths().stream().map(path -> "(- 1.0 " + arrives(path) + ")").toList());
  }

  /** A path with no hop delivers nothing. */
  private String arrives(LabelledPath path) {
    Topology topology = schedule.topology();
    return Terms.chain(
        "*",
        "0.0",
        path.hops().stream()
            .map(hop -> real(topology.link(hop.tx(), hop.rx()).map(Link::reliability).orElse(0.0)))
            .toList());
  }

  private static String real(double probability) {
    return BigDecimal.valueOf(probability).toPlainString();
  }
}
