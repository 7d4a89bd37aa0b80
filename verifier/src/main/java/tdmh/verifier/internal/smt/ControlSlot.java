package tdmh.verifier.internal.smt;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import tdmh.models.NetworkConfig;
import tdmh.models.Rule;
import tdmh.verifier.internal.HopViolations;
import tdmh.verifier.internal.Transmission;

/** Is there a slot in which a hop is on the air, among the first of its tile that control takes? */
final class ControlSlot extends Encoding {
  ControlSlot(Facts facts) {
    super(facts, Rule.CONTROL_SLOT);
  }

  @Override
  void ask(BiConsumer<Query, Query.Witness> solver) {
    NetworkConfig network = facts.subject.network();
    List<Integer> tiles = IntStream.range(0, network.superframe().length()).boxed().toList();
    // Hops with the same timing are one row.
    List<List<Transmission>> byTiming =
        groups(
            facts.subject.transmissions(),
            sent ->
                ((long) sent.periodSlots() << Integer.SIZE) | (sent.slot() % sent.periodSlots()));
    for (List<List<Transmission>> batch : batches(byTiming, ROWS_PER_QUERY)) {
      Query query = new Query();
      SymbolicSlot slot = new SymbolicSlot(query, facts.subject.problem());
      Choice<List<Transmission>> hop = query.choose("$hop", batch);
      query.require(hop.satisfies(sent -> slot.carries(sent.get(0))));
      query.require(
          Terms.or(
              tiles.stream()
                  .map(
                      tile ->
                          Terms.and(
                              List.of(
                                  slot.isInTile(tile, tiles.size()),
                                  slot.isAmongFirst(network.controlSlotsInTile(tile)))))
                  .toList()));
      solver.accept(
          query,
          hop.reporting(
              (hops, findings) ->
                  hops.forEach(
                      sent -> findings.add(HopViolations.controlSlot(facts.subject, sent)))));
    }
  }
}
