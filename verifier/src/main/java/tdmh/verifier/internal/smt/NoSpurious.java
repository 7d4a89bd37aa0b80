package tdmh.verifier.internal.smt;

import java.util.List;
import java.util.function.BiConsumer;
import tdmh.models.Rule;
import tdmh.verifier.internal.HopViolations;
import tdmh.verifier.internal.Transmission;

/** Is there a transmission whose stream is not one of the problem's? */
final class NoSpurious extends Encoding {
  NoSpurious(Facts facts) {
    super(facts, Rule.NO_SPURIOUS);
  }

  @Override
  void ask(BiConsumer<Query, Query.Witness> solver) {
    int known = facts.subject.problem().streams().size();
    List<List<Transmission>> byStream =
        groups(facts.subject.transmissions(), sent -> facts.stream(sent.stream()));
    for (List<List<Transmission>> batch : batches(byStream, ROWS_PER_QUERY)) {
      Query query = new Query();
      query.function("$in-problem", "((stream Int)) Bool", () -> "(< stream " + known + ")");
      Choice<List<Transmission>> hops = query.choose("$hops", batch);
      query.require(
          hops.satisfies(sent -> "(not ($in-problem " + facts.stream(sent.get(0).stream()) + "))"));
      solver.accept(
          query,
          hops.reporting(
              (sent, findings) -> findings.add(HopViolations.spurious(facts.subject, sent))));
    }
  }
}
