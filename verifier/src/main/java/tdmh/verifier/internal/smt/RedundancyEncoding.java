package tdmh.verifier.internal.smt;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import tdmh.models.Redundancy;
import tdmh.models.Rule;
import tdmh.verifier.flat.LabelledPath;
import tdmh.verifier.internal.violation.RedundancyWording;

/**
 * Is there a destination with the wrong number of paths, or one of a spatial stream with no two
 * paths that are apart? Two paths are apart if they share no relay, and have a relay or touch two
 * gateways.
 */
final class RedundancyEncoding extends RuleEncoding {
  RedundancyEncoding(SymbolTable symbols) {
    super(symbols, Rule.REDUNDANCY);
  }

  @Override
  void forEachQuery(BiConsumer<Query, Query.ModelReader> solver) {
    askForRow(
        solver,
        "$destination",
        destinations(),
        (query, each) -> Terms.not(isAsAsked(query, each)),
        (each, found) -> found.add(RedundancyWording.of(each.spec(), each.node(), each.paths())));
  }

  private String isAsAsked(Query query, StreamDestination destination) {
    Redundancy asked = destination.spec().redundancy();
    String counted =
        Terms.call("<=", List.of(asked.copies(), destination.paths().size(), asked.maxCopies()));
    if (!asked.isSpatial()) {
      return counted;
    }
    // Surplus paths cannot help, since they make the count wrong.
    List<LabelledPath> paths = destination.paths().stream().limit(asked.maxCopies()).toList();
    List<String> pairs = new ArrayList<>();
    for (int one = 0; one < paths.size(); one++) {
      for (LabelledPath other : paths.subList(0, one)) {
        pairs.add(areApart(query, List.of(paths.get(one), other)));
      }
    }
    return Terms.and(List.of(counted, Terms.or(pairs)));
  }

  private String areApart(Query query, List<LabelledPath> pair) {
    List<Integer> relays =
        pair.stream()
            .flatMap(path -> path.relays().stream().distinct())
            .map(symbols::node)
            .toList();
    if (!relays.isEmpty()) {
      return Terms.relate("distinct", relays);
    }
    List<String> gateways =
        pair.stream()
            .flatMap(path -> path.nodes().stream())
            .distinct()
            .map(node -> "(ite (" + gateway(query) + " " + symbols.node(node) + ") 1 0)")
            .toList();
    return "(<= 2 " + Terms.sum(gateways) + ")";
  }
}
