package tdmh.verifier.internal.smt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import tdmh.models.Hop;
import tdmh.models.Rule;
import tdmh.models.StreamSpec;
import tdmh.verifier.flat.LabelledPath;
import tdmh.verifier.flat.RoutedStream;
import tdmh.verifier.internal.violation.CausalityWording;

/**
 * Is there a path that is not a chain from its source to its destination, through distinct nodes,
 * in rising slots?
 */
final class CausalityEncoding extends RuleEncoding {
  private record StreamPath(StreamSpec spec, LabelledPath path) {}

  CausalityEncoding(SymbolTable symbols) {
    super(symbols, Rule.CAUSALITY);
  }

  @Override
  void forEachQuery(BiConsumer<Query, Query.ModelReader> solver) {
    List<StreamPath> copies = new ArrayList<>();
    for (RoutedStream routed : schedule.streams()) {
      routed.paths().forEach(path -> copies.add(new StreamPath(routed.spec(), path)));
    }
    // Paths of one length share the definition of the rule.
    copies.sort(Comparator.comparingInt(each -> each.path().hops().size()));
    for (List<StreamPath> batch : batches(copies, ROWS_PER_QUERY)) {
      Query query = new Query();
      SymbolicRow<StreamPath> row = query.choose("$path", batch);
      query.require(
          row.satisfies(
              each ->
                  Terms.not(Terms.call(chain(query, each.path().hops().size()), factsOf(each)))));
      solver.accept(
          query,
          row.reporting(
              (each, found) -> found.add(CausalityWording.of(schedule, each.spec(), each.path()))));
    }
  }

  private List<Integer> factsOf(StreamPath each) {
    List<Integer> numbers =
        new ArrayList<>(List.of(symbols.node(each.spec().src()), symbols.node(each.spec().dst())));
    for (Hop hop : each.path().hops()) {
      numbers.addAll(List.of(symbols.node(hop.tx()), symbols.node(hop.rx()), hop.slot()));
    }
    return numbers;
  }

  /**
   * The rule for a path of so many hops, as a function of its ends and of each hop's tx, rx and
   * slot.
   */
  private static String chain(Query query, int hops) {
    StringBuilder signature = new StringBuilder("((src Int) (dst Int)");
    List<String> visited = new ArrayList<>(List.of("src"));
    List<String> slots = new ArrayList<>();
    List<String> demands = new ArrayList<>();
    for (int hop = 0; hop < hops; hop++) {
      signature.append(" (tx" + hop + " Int) (rx" + hop + " Int) (slot" + hop + " Int)");
      demands.add("(= " + visited.get(hop) + " tx" + hop + ")");
      visited.add("rx" + hop);
      slots.add("slot" + hop);
    }
    demands.add("(= " + visited.get(hops) + " dst)");
    demands.add(Terms.relate("distinct", visited));
    demands.add(Terms.relate("<", slots));
    return query.function("$chain-of-" + hops, signature + ") Bool", () -> Terms.and(demands));
  }
}
