package tdmh.verifier.internal.smt;

import java.util.List;
import java.util.function.BiConsumer;
import tdmh.models.Rule;
import tdmh.models.Topology;
import tdmh.verifier.internal.violation.RelayWording;

/** Is there a path with a relay among the nodes that may not relay? */
final class RelayEncoding extends RuleEncoding {
  RelayEncoding(SymbolTable symbols) {
    super(symbols, Rule.RELAY);
  }

  @Override
  void forEachQuery(BiConsumer<Query, Query.ModelReader> solver) {
    Topology topology = schedule.topology();
    List<Integer> barred =
        topology.nodes().stream()
            .filter(node -> !topology.settings(node).relay())
            .map(symbols::node)
            .toList();
    askForRow(
        solver,
        "$path",
        paths(spec -> !barred.isEmpty()),
        (query, each) -> {
          String isBarred =
              query.function(
                  "$may-not-relay",
                  "((node Int)) Bool",
                  () -> Terms.among("node", barred.stream()));
          return Terms.or(
              each.path().relays().stream()
                  .map(node -> Terms.call(isBarred, List.of(symbols.node(node))))
                  .toList());
        },
        (each, found) -> found.add(RelayWording.of(schedule, each.spec(), each.path())));
  }
}
