package tdmh.verifier.internal.smt;

import java.util.List;
import java.util.function.BiConsumer;
import tdmh.models.NodeId;
import tdmh.models.Rule;
import tdmh.models.Topology;
import tdmh.verifier.internal.HopViolations;
import tdmh.verifier.internal.Transmission;

/** Is there a hop whose receiver is not among those that its sender reaches by a usable link? */
final class Connectivity extends Encoding {
  Connectivity(Facts facts) {
    super(facts, Rule.CONNECTIVITY);
  }

  @Override
  void ask(BiConsumer<Query, Query.Witness> solver) {
    // Hops with the same ends are one row.
    List<List<Transmission>> byEnds =
        groups(
            facts.subject.transmissions(),
            sent -> ((long) facts.node(sent.tx()) << Integer.SIZE) | facts.node(sent.rx()));
    for (List<List<Transmission>> batch : batches(byEnds, ROWS_PER_QUERY)) {
      Query query = new Query();
      Choice<List<Transmission>> hop = query.choose("$hop", batch);
      query.require(
          hop.satisfies(
              sent ->
                  "(not ("
                      + reach(query, sent.get(0).tx())
                      + " "
                      + facts.node(sent.get(0).rx())
                      + "))"));
      solver.accept(
          query,
          hop.reporting(
              (hops, findings) ->
                  hops.forEach(
                      sent -> findings.add(HopViolations.connectivity(facts.subject, sent)))));
    }
  }

  private String reach(Query query, NodeId sender) {
    Topology topology = facts.subject.topology();
    return query.function(
        "$usable-from-" + facts.node(sender),
        "((rx Int)) Bool",
        () ->
            Terms.among(
                "rx",
                topology.linksOf(sender).stream()
                    .filter(topology::isUsable)
                    .map(link -> facts.node(link.other(sender)))));
  }
}
