package tdmh.verifier.internal.smt;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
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
  void ask(BiConsumer<Query, Query.Reader> solver) {
    // Hops with the same ends are one fact.
    List<List<Transmission>> byEnds =
        groups(
            facts.subject.transmissions(),
            sent -> ((long) facts.node(sent.tx()) << Integer.SIZE) | facts.node(sent.rx()));
    for (List<List<Transmission>> batch : batches(byEnds, ROWS_PER_QUERY)) {
      Query query = new Query();
      Choice<List<Transmission>> hop = query.choose("$hop", batch);
      hop.number("rx", facts.nodeBits, sent -> facts.node(sent.get(0).rx()));
      Map<NodeId, String> reach = new HashMap<>();
      hop.column(
          "usable",
          "Bool",
          sent -> reach.computeIfAbsent(sent.get(0).tx(), sender -> defineReach(query, sender)));
      query.require("(not $hop.usable)");
      solver.accept(
          query,
          hop.reporting(
              (hops, findings) ->
                  hops.forEach(
                      sent -> findings.add(HopViolations.connectivity(facts.subject, sent)))));
    }
  }

  private String defineReach(Query query, NodeId sender) {
    Topology topology = facts.subject.topology();
    Stream<NodeId> reached =
        topology.linksOf(sender).stream()
            .filter(topology::isUsable)
            .map(link -> link.other(sender));
    return query.define(
        "$reached-from-" + facts.node(sender), "Bool", facts.isAmong("$hop.rx", reached));
  }
}
