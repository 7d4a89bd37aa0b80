package tdmh.verifier.internal.smt;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import tdmh.models.NodeId;
import tdmh.models.Rule;
import tdmh.verifier.internal.violation.RouteWording;

/** Is there a path whose nodes differ from each of its stream's fixed routes? */
final class RouteEncoding extends RuleEncoding {
  RouteEncoding(SymbolTable symbols) {
    super(symbols, Rule.ROUTE);
  }

  @Override
  void forEachQuery(BiConsumer<Query, Query.ModelReader> solver) {
    askForRow(
        solver,
        "$path",
        paths(spec -> !spec.routes().isEmpty()),
        (query, each) ->
            Terms.not(
                Terms.or(
                    each.spec().routes().stream()
                        .map(route -> areEqual(route, each.path().nodes()))
                        .toList())),
        (each, found) -> found.add(RouteWording.of(each.spec(), each.path())));
  }

  private String areEqual(List<NodeId> route, List<NodeId> nodes) {
    List<String> equalities =
        new ArrayList<>(List.of(Terms.call("=", List.of(route.size(), nodes.size()))));
    for (int i = 0; i < Math.min(route.size(), nodes.size()); i++) {
      equalities.add(
          Terms.call("=", List.of(symbols.node(route.get(i)), symbols.node(nodes.get(i)))));
    }
    return Terms.and(equalities);
  }
}
