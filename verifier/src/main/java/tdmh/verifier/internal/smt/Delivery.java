package tdmh.verifier.internal.smt;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiConsumer;
import tdmh.models.Link;
import tdmh.models.Rule;
import tdmh.models.Topology;
import tdmh.verifier.internal.Flow;
import tdmh.verifier.internal.Route;
import tdmh.verifier.internal.StreamViolations;

/** Is there a stream that loses all its copies more often than it allows? Exact, in rationals. */
final class Delivery extends Encoding {
  Delivery(Facts facts) {
    super(facts, Rule.DELIVERY);
  }

  @Override
  void ask(BiConsumer<Query, Query.Witness> solver) {
    List<Flow> demanding =
        facts.subject.flows().stream().filter(flow -> flow.spec().minDelivery() > 0).toList();
    for (List<Flow> batch : batches(demanding, ROWS_PER_QUERY)) {
      Query query = new Query();
      Choice<Flow> stream = query.choose("$stream", batch);
      query.require(
          stream.satisfies(
              flow -> "(< (- 1.0 " + allLost(flow) + ") " + real(flow.spec().minDelivery()) + ")"));
      solver.accept(
          query,
          stream.reporting(
              (flow, findings) -> findings.add(StreamViolations.delivery(facts.subject, flow))));
    }
  }

  private String allLost(Flow flow) {
    return Terms.chain(
        "*", "1.0", flow.routes().stream().map(route -> "(- 1.0 " + arrives(route) + ")").toList());
  }

  /** A path with no hop delivers nothing. */
  private String arrives(Route route) {
    Topology topology = facts.subject.topology();
    return Terms.chain(
        "*",
        "0.0",
        route.hops().stream()
            .map(hop -> real(topology.link(hop.tx(), hop.rx()).map(Link::reliability).orElse(0.0)))
            .toList());
  }

  private static String real(double probability) {
    return BigDecimal.valueOf(probability).toPlainString();
  }
}
