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
  void ask(BiConsumer<Query, Query.Reader> solver) {
    String knownStreams = Terms.number(facts.subject.problem().streams().size(), facts.streamBits);
    List<List<Transmission>> byStream =
        groups(facts.subject.transmissions(), sent -> facts.stream(sent.stream()));
    for (List<List<Transmission>> batch : batches(byStream, ROWS_PER_QUERY)) {
      Query query = new Query();
      Choice<List<Transmission>> hops = query.choose("$hops", batch);
      hops.number("stream", facts.streamBits, sent -> facts.stream(sent.get(0).stream()));
      query.require("(bvuge $hops.stream " + knownStreams + ")");
      solver.accept(
          query,
          hops.reporting(
              (sent, findings) -> findings.add(HopViolations.spurious(facts.subject, sent))));
    }
  }
}
