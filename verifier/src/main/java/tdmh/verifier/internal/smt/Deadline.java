package tdmh.verifier.internal.smt;

import java.util.List;
import java.util.function.BiConsumer;
import tdmh.models.Hop;
import tdmh.models.NetworkConfig;
import tdmh.models.Rule;
import tdmh.verifier.internal.Flow;
import tdmh.verifier.internal.StreamViolations;

/**
 * Is there a stream whose latest slot ends more than its deadline after its earliest one starts?
 */
final class Deadline extends Encoding {
  Deadline(Facts facts) {
    super(facts, Rule.DEADLINE);
  }

  @Override
  void ask(BiConsumer<Query, Query.Witness> solver) {
    List<Flow> flows =
        facts.subject.flows().stream().filter(flow -> !slotsOf(flow).isEmpty()).toList();
    for (List<Flow> batch : batches(flows, ROWS_PER_QUERY)) {
      Query query = new Query();
      defineRule(query);
      Choice<Flow> stream = query.choose("$stream", batch);
      query.require(
          stream.satisfies(
              flow ->
                  Terms.call(
                      "$late",
                      List.of(
                          flow.spec().deadlineMs(),
                          fold("$min", slotsOf(flow)),
                          fold("$max", slotsOf(flow))))));
      solver.accept(
          query,
          stream.reporting(
              (flow, findings) -> findings.add(StreamViolations.deadline(facts.subject, flow))));
    }
  }

  private void defineRule(Query query) {
    NetworkConfig network = facts.subject.network();
    int slots = network.slotsPerTile();
    query.function("$min", "((a Int) (b Int)) Int", () -> "(ite (< a b) a b)");
    query.function("$max", "((a Int) (b Int)) Int", () -> "(ite (< a b) b a)");
    query.function(
        "$start-ms",
        "((slot Int)) Int",
        () ->
            "(+ (* "
                + network.tileMs()
                + " (div slot "
                + slots
                + ")) (* "
                + network.slotMs()
                + " (mod slot "
                + slots
                + ")))");
    query.function(
        "$late",
        "((deadline Int) (first Int) (last Int)) Bool",
        () -> "(> (- (+ ($start-ms last) " + network.slotMs() + ") ($start-ms first)) deadline)");
  }

  private static List<Integer> slotsOf(Flow flow) {
    return flow.routes().stream().flatMap(route -> route.hops().stream()).map(Hop::slot).toList();
  }

  /** Balanced, so that a long path does not nest deeply. */
  private static String fold(String function, List<Integer> slots) {
    if (slots.size() == 1) {
      return slots.get(0).toString();
    }
    int half = slots.size() / 2;
    return Terms.call(
        function,
        List.of(
            fold(function, slots.subList(0, half)),
            fold(function, slots.subList(half, slots.size()))));
  }
}
