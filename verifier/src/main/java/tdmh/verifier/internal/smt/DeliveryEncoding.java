package tdmh.verifier.internal.smt;

import java.util.List;
import java.util.function.BiConsumer;
import tdmh.models.Hop;
import tdmh.models.Mac;
import tdmh.models.NodeId;
import tdmh.models.Rule;
import tdmh.models.Topology;
import tdmh.verifier.flat.LabelledPath;
import tdmh.verifier.flat.RoutedStream;
import tdmh.verifier.internal.violation.DeliveryWording;

/**
 * Is there a stream with a destination that gets a packet less often than the stream asks? Exact,
 * in rationals.
 */
final class DeliveryEncoding extends RuleEncoding {
  DeliveryEncoding(SymbolTable symbols) {
    super(symbols, Rule.DELIVERY);
  }

  @Override
  void forEachQuery(BiConsumer<Query, Query.ModelReader> solver) {
    askForRow(
        solver,
        "$stream",
        schedule.streams().stream().filter(routed -> routed.spec().minDelivery() > 0).toList(),
        (query, routed) ->
            Terms.or(
                routed.spec().destinations().stream()
                    .map(
                        destination ->
                            "(< %s %s)"
                                .formatted(
                                    probability(query, routed, destination),
                                    Terms.real(routed.spec().minDelivery())))
                    .toList()),
        (routed, found) -> found.add(DeliveryWording.of(schedule, routed)));
  }

  private String probability(Query query, RoutedStream routed, NodeId destination) {
    Topology topology = schedule.topology();
    if (schedule.network().mac() == Mac.TDMH) {
      return new MergedDeliveryTerm(query, topology, routed, destination, this::heard).write();
    }
    List<String> losses =
        routed.paths().stream()
            .map(LabelledPath::hops)
            .filter(
                hops ->
                    !hops.isEmpty()
                        && topology.wiredTo(destination).contains(hops.get(hops.size() - 1).rx()))
            .map(
                hops ->
                    "(- 1.0 "
                        + Terms.chain("*", "1.0", hops.stream().map(this::heard).toList())
                        + ")")
            .toList();
    return "(- 1.0 " + Terms.chain("*", "1.0", losses) + ")";
  }

  private String heard(Hop hop) {
    return Terms.real(MergedDeliveryTerm.reliability(schedule.topology(), hop));
  }
}
