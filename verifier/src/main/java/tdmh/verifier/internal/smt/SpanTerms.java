package tdmh.verifier.internal.smt;

import java.util.List;
import tdmh.models.Hop;
import tdmh.models.NetworkConfig;
import tdmh.verifier.flat.RoutedStream;

/** Writes the times, in ms, at which a stream's first slot starts and its last slot ends. */
final class SpanTerms {
  private SpanTerms() {}

  static List<Integer> slotsOf(RoutedStream routed) {
    return routed.paths().stream().flatMap(path -> path.hops().stream()).map(Hop::slot).toList();
  }

  /** The stream must have a hop. */
  static String startMs(Query query, NetworkConfig network, RoutedStream routed) {
    String least = query.function("$min", "((a Int) (b Int)) Int", () -> "(ite (< a b) a b)");
    return slotStartMs(query, network, Terms.fold(least, slotsOf(routed)));
  }

  /** The stream must have a hop. */
  static String endMs(Query query, NetworkConfig network, RoutedStream routed) {
    String greatest = query.function("$max", "((a Int) (b Int)) Int", () -> "(ite (< a b) b a)");
    return "(+ "
        + slotStartMs(query, network, Terms.fold(greatest, slotsOf(routed)))
        + " "
        + network.slotMs()
        + ")";
  }

  private static String slotStartMs(Query query, NetworkConfig network, String slot) {
    String start =
        query.function(
            "$start-ms",
            "((slot Int)) Int",
            () ->
                "(+ (* %1$s (div slot %3$s)) (* %2$s (mod slot %3$s)))"
                    .formatted(network.tileMs(), network.slotMs(), network.slotsPerTile()));
    return Terms.call(start, List.of(slot));
  }
}
