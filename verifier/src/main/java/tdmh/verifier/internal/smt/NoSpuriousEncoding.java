package tdmh.verifier.internal.smt;

import java.util.List;
import java.util.function.BiConsumer;
import tdmh.models.Rule;
import tdmh.verifier.flat.Transmission;
import tdmh.verifier.internal.violation.NoSpuriousWording;

/** Is there a transmission whose stream is not one of the problem's? */
final class NoSpuriousEncoding extends RuleEncoding {
  NoSpuriousEncoding(SymbolTable symbols) {
    super(symbols, Rule.NO_SPURIOUS);
  }

  @Override
  void forEachQuery(BiConsumer<Query, Query.ModelReader> solver) {
    int known = schedule.problem().streams().size();
    List<List<Transmission>> byStream =
        groups(schedule.transmissions(), sent -> symbols.stream(sent.stream()));
    for (List<List<Transmission>> batch : batches(byStream, ROWS_PER_QUERY)) {
      Query query = new Query();
      query.function("$in-problem", "((stream Int)) Bool", () -> "(< stream " + known + ")");
      SymbolicRow<List<Transmission>> hops = query.choose("$hops", batch);
      query.require(
          hops.satisfies(
              sent -> "(not ($in-problem " + symbols.stream(sent.get(0).stream()) + "))"));
      solver.accept(
          query, hops.reporting((sent, found) -> found.add(NoSpuriousWording.of(schedule, sent))));
    }
  }
}
