package tdmh.verifier.internal.smt;

import java.util.List;
import java.util.function.BiConsumer;
import tdmh.models.Hop;
import tdmh.models.NetworkConfig;
import tdmh.models.Rule;
import tdmh.models.internal.Limits;
import tdmh.verifier.internal.Flow;
import tdmh.verifier.internal.StreamViolations;

/**
 * Is there a stream whose latest slot ends more than its deadline after its earliest one starts?
 */
final class Deadline extends Encoding {
  /**
   * Holds the end of the last slot that a hop may have, with the longest tiles, plus any deadline.
   */
  private static final int MS_BITS =
      Terms.bitsFor((Limits.MAX_SLOT + 1L) * Limits.MAX_TILE_MS + Integer.MAX_VALUE);

  private static final String MS = Terms.sort(MS_BITS);

  Deadline(Facts facts) {
    super(facts, Rule.DEADLINE);
  }

  @Override
  void ask(BiConsumer<Query, Query.Reader> solver) {
    NetworkConfig network = facts.subject.network();
    String slots = Terms.number(network.slotsPerTile(), MS_BITS);
    String slotMs = Terms.number(network.slotMs(), MS_BITS);
    String pair = "(a " + MS + ") (b " + MS + ")";
    List<Flow> flows =
        facts.subject.flows().stream().filter(flow -> !slotsOf(flow).isEmpty()).toList();
    for (List<Flow> batch : batches(flows, ROWS_PER_QUERY)) {
      Query query = new Query();
      query.defineFunction(
          "$start-ms",
          "(t " + MS + ")",
          MS,
          "(bvadd (bvmul (bvudiv t "
              + slots
              + ") "
              + Terms.number(network.tileMs(), MS_BITS)
              + ") (bvmul (bvurem t "
              + slots
              + ") "
              + slotMs
              + "))");
      query.defineFunction("$min", pair, MS, "(ite (bvult a b) a b)");
      query.defineFunction("$max", pair, MS, "(ite (bvult a b) b a)");
      Choice<Flow> stream = query.choose("$stream", batch);
      stream.column("first", MS, flow -> "($start-ms " + fold("$min", slotsOf(flow)) + ")");
      stream.column("last", MS, flow -> "($start-ms " + fold("$max", slotsOf(flow)) + ")");
      stream.number("deadline", MS_BITS, flow -> flow.spec().deadlineMs());
      query.require(
          "(bvugt (bvadd $stream.last " + slotMs + ") (bvadd $stream.first $stream.deadline))");
      solver.accept(
          query,
          stream.reporting(
              (flow, findings) -> findings.add(StreamViolations.deadline(facts.subject, flow))));
    }
  }

  private static List<Integer> slotsOf(Flow flow) {
    return flow.routes().stream().flatMap(route -> route.hops().stream()).map(Hop::slot).toList();
  }

  /** Balanced, so that a long path does not nest deeply. */
  private static String fold(String function, List<Integer> slots) {
    if (slots.size() == 1) {
      return Terms.number(slots.get(0), MS_BITS);
    }
    int half = slots.size() / 2;
    return "("
        + function
        + " "
        + fold(function, slots.subList(0, half))
        + " "
        + fold(function, slots.subList(half, slots.size()))
        + ")";
  }
}
