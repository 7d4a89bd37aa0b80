package tdmh.verifier.internal.smt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import tdmh.models.Hop;
import tdmh.models.NodeId;
import tdmh.models.Rule;
import tdmh.verifier.internal.violation.CausalityWording;

/**
 * Is there a path that is not a chain from its source to its destination, through distinct nodes,
 * in rising slots?
 */
final class CausalityEncoding extends RuleEncoding {
  CausalityEncoding(SymbolTable symbols) {
    super(symbols, Rule.CAUSALITY);
  }

  @Override
  void forEachQuery(BiConsumer<Query, Query.ModelReader> solver) {
    List<StreamPath> paths = new ArrayList<>(paths(spec -> true));
    // Paths of one length share the definition of the rule.
    paths.sort(Comparator.comparingInt(each -> each.path().hops().size()));
    askForRow(
        solver,
        "$path",
        paths,
        (query, each) ->
            Terms.not(Terms.call(chain(query, each.path().hops().size()), factsOf(each))),
        (each, found) -> found.add(CausalityWording.of(schedule, each.spec(), each.path())));
  }

  /** A path that serves no destination is held against the first, which it then misses. */
  private List<Integer> factsOf(StreamPath each) {
    NodeId destination =
        each.spec()
            .destinations()
            .get(Math.max(0, each.path().destination(each.spec(), schedule.topology())));
    List<Integer> numbers =
        new ArrayList<>(List.of(symbols.node(each.spec().src()), symbols.node(destination)));
    for (Hop hop : each.path().hops()) {
      numbers.addAll(List.of(symbols.node(hop.tx()), symbols.node(hop.rx()), hop.slot()));
    }
    return numbers;
  }

  /**
   * The rule for a path of so many hops, as a function of its ends and of each hop's tx, rx and
   * slot.
   */
  private String chain(Query query, int hops) {
    StringBuilder signature = new StringBuilder("((src Int) (dst Int)");
    List<String> visited = new ArrayList<>(List.of("tx0"));
    List<String> slots = new ArrayList<>();
    List<String> demands = new ArrayList<>();
    for (int hop = 0; hop < hops; hop++) {
      signature.append(" (tx" + hop + " Int) (rx" + hop + " Int) (slot" + hop + " Int)");
      demands.add(
          hop == 0 ? standsFor(query, "tx0", "src") : "(= " + visited.get(hop) + " tx" + hop + ")");
      visited.add("rx" + hop);
      slots.add("slot" + hop);
    }
    demands.add(hops == 0 ? "false" : standsFor(query, visited.get(hops), "dst"));
    demands.add(Terms.relate("distinct", visited));
    demands.add(Terms.relate("<", slots));
    return query.function("$chain-of-" + hops, signature + ") Bool", () -> Terms.and(demands));
  }

  /** Any gateway can stand for an end that is a gateway. */
  private String standsFor(Query query, String node, String end) {
    return "(or (= %1$s %2$s) (and (%3$s %1$s) (%3$s %2$s)))".formatted(node, end, gateway(query));
  }
}
