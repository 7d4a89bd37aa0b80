package tdmh.verifier.internal.smt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import tdmh.models.Hop;
import tdmh.models.Rule;
import tdmh.models.StreamSpec;
import tdmh.verifier.internal.Flow;
import tdmh.verifier.internal.Route;
import tdmh.verifier.internal.StreamViolations;

/**
 * Is there a path that is not a chain from its source to its destination, through distinct nodes,
 * in rising slots?
 */
final class Causality extends Encoding {
  private record Copy(StreamSpec spec, Route route) {}

  Causality(Facts facts) {
    super(facts, Rule.CAUSALITY);
  }

  @Override
  void ask(BiConsumer<Query, Query.Witness> solver) {
    List<Copy> copies = new ArrayList<>();
    for (Flow flow : facts.subject.flows()) {
      flow.routes().forEach(route -> copies.add(new Copy(flow.spec(), route)));
    }
    // Paths of one length share the definition of the rule.
    copies.sort(Comparator.comparingInt(copy -> copy.route().hops().size()));
    for (List<Copy> batch : batches(copies, ROWS_PER_QUERY)) {
      Query query = new Query();
      Choice<Copy> path = query.choose("$path", batch);
      query.require(
          path.satisfies(
              copy ->
                  Terms.not(Terms.call(chain(query, copy.route().hops().size()), factsOf(copy)))));
      solver.accept(
          query,
          path.reporting(
              (copy, findings) ->
                  findings.add(
                      StreamViolations.causality(facts.subject, copy.spec(), copy.route()))));
    }
  }

  private List<Integer> factsOf(Copy copy) {
    List<Integer> numbers =
        new ArrayList<>(List.of(facts.node(copy.spec().src()), facts.node(copy.spec().dst())));
    for (Hop hop : copy.route().hops()) {
      numbers.addAll(List.of(facts.node(hop.tx()), facts.node(hop.rx()), hop.slot()));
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
