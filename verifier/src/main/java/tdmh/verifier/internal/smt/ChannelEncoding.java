package tdmh.verifier.internal.smt;

import java.util.function.BiConsumer;
import tdmh.models.Rule;
import tdmh.verifier.flat.Transmission;
import tdmh.verifier.internal.violation.ChannelWording;

/** Is there a hop whose channel offset is outside the network's list of channels? */
final class ChannelEncoding extends RuleEncoding {
  ChannelEncoding(SymbolTable symbols) {
    super(symbols, Rule.CHANNEL);
  }

  @Override
  void forEachQuery(BiConsumer<Query, Query.ModelReader> solver) {
    int channels = schedule.network().channels().size();
    // Hops with the same offset are one row.
    askForRow(
        solver,
        "$offset",
        groups(schedule.transmissions(), Transmission::channel),
        (query, hops) ->
            "(not (<= 0 %s %s))".formatted(Terms.integer(hops.get(0).channel()), channels - 1),
        (hops, found) -> hops.forEach(sent -> found.add(ChannelWording.of(schedule, sent))));
  }
}
