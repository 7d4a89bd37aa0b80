package tdmh.verifier.internal.smt;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import tdmh.models.NetworkConfig;
import tdmh.models.Rule;
import tdmh.verifier.flat.Transmission;
import tdmh.verifier.internal.violation.ControlSlotWording;

/** Is there a slot in which a hop is on the air, among the first of its tile that control takes? */
final class ControlSlotEncoding extends RuleEncoding {
  ControlSlotEncoding(SymbolTable symbols) {
    super(symbols, Rule.CONTROL_SLOT);
  }

  @Override
  void forEachQuery(BiConsumer<Query, Query.ModelReader> solver) {
    NetworkConfig network = schedule.network();
    List<Integer> tiles = IntStream.range(0, network.superframe().length()).boxed().toList();
    // Hops with the same timing are one row.
    List<List<Transmission>> byTiming =
        groups(
            schedule.transmissions(),
            sent -> ((long) sent.periodSlots() << Integer.SIZE) | sent.phase());
    for (List<List<Transmission>> batch : batches(byTiming, ROWS_PER_QUERY)) {
      Query query = new Query();
      SymbolicSlot slot = new SymbolicSlot(query, schedule.problem());
      SymbolicRow<List<Transmission>> hop = query.choose("$hop", batch);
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
              (hops, found) ->
                  hops.forEach(sent -> found.add(ControlSlotWording.of(schedule, sent)))));
    }
  }
}
