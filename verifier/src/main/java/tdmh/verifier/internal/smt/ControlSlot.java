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
  void ask(BiConsumer<Query, Query.Reader> solver) {
    // Hops with the same timing are one fact.
    List<List<Transmission>> byTiming =
        groups(
            facts.subject.transmissions(),
            sent ->
                ((long) sent.periodSlots() << Integer.SIZE) | (sent.slot() % sent.periodSlots()));
    for (List<List<Transmission>> batch : batches(byTiming, ROWS_PER_QUERY)) {
      Query query = new Query();
      query.unknown("$t", facts.clock.bits());
      Choice<List<Transmission>> hop = query.choose("$hop", batch);
      query.require(hop.column("on-air", "Bool", sent -> facts.clock.isOnAir(sent.get(0))));
      requireControlSlot(query);
      solver.accept(
          query,
          hop.reporting(
              (hops, findings) ->
                  hops.forEach(
                      sent -> findings.add(HopViolations.controlSlot(facts.subject, sent)))));
    }
  }

  private void requireControlSlot(Query query) {
    NetworkConfig network = facts.subject.network();
    ResidueClock clock = facts.clock;
    int tiles = network.superframe().length();
    int period = tiles * network.slotsPerTile();
    Choice<Integer> tile = query.choose("$tile", IntStream.range(0, tiles).boxed().toList());
    tile.number(
        "phase", clock.bits(), number -> clock.phase(number * network.slotsPerTile(), period));
    tile.number("control-slots", clock.bits(), network::controlSlotsInTile);
    query.require(
        "(= (bvand $t "
            + Terms.number(clock.mask(period) & ~clock.placeMask(), clock.bits())
            + ") $tile.phase)");
    query.require(
        "(bvult (bvand $t "
            + Terms.number(clock.placeMask(), clock.bits())
            + ") $tile.control-slots)");
  }
}
