package tdmh.verifier.internal.smt;

import java.util.List;
import java.util.function.BiConsumer;
import tdmh.models.NodeId;
import tdmh.models.Rule;
import tdmh.models.Topology;
import tdmh.verifier.flat.Transmission;
import tdmh.verifier.internal.violation.ConnectivityWording;

/** Is there a hop whose receiver is not among those that its sender reaches by a usable link? */
final class ConnectivityEncoding extends RuleEncoding {
  ConnectivityEncoding(SymbolTable symbols) {
    super(symbols, Rule.CONNECTIVITY);
  }

  @Override
  void forEachQuery(BiConsumer<Query, Query.ModelReader> solver) {
    // Hops with the same ends are one row.
    List<List<Transmission>> byEnds =
        groups(
            schedule.transmissions(),
            sent -> ((long) symbols.node(sent.tx()) << Integer.SIZE) | symbols.node(sent.rx()));
    for (List<List<Transmission>> batch : batches(byEnds, ROWS_PER_QUERY)) {
      Query query = new Query();
      SymbolicRow<List<Transmission>> hop = query.choose("$hop", batch);
      query.require(
          hop.satisfies(
              sent ->
                  "(not ("
                      + reach(query, sent.get(0).tx())
                      + " "
                      + symbols.node(sent.get(0).rx())
                      + "))"));
      solver.accept(
          query,
          hop.reporting(
              (hops, found) ->
                  hops.forEach(sent -> found.add(ConnectivityWording.of(schedule, sent)))));
    }
  }

  private String reach(Query query, NodeId sender) {
    Topology topology = schedule.topology();
    return query.function(
        "$usable-from-" + symbols.node(sender),
        "((rx Int)) Bool",
        () ->
            Terms.among(
                "rx",
                topology.linksOf(sender).stream()
                    .filter(topology::isUsable)
                    .map(link -> symbols.node(link.other(sender)))));
  }
}
