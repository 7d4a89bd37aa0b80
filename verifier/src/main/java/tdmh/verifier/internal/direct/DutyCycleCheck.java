package tdmh.verifier.internal.direct;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tdmh.models.Rule;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.flat.Transmission;
import tdmh.verifier.internal.violation.DutyCycleWording;
import tdmh.verifier.internal.violation.ViolationCollector;

/** No node sends or receives in a greater share of all slots than its {@code maxDutyCycle}. */
final class DutyCycleCheck implements RuleCheck {
  @Override
  public Rule rule() {
    return Rule.DUTY_CYCLE;
  }

  @Override
  public void check(ScheduleUnderCheck schedule, ViolationCollector found) {
    BigDecimal slots = BigDecimal.valueOf(schedule.problem().dataSuperframeSlots());
    schedule
        .transmissionsAt(settings -> settings.maxDutyCycle().isPresent())
        .forEach(
            (node, hops) -> {
              long busy = busySlots(schedule, hops);
              BigDecimal share =
                  BigDecimal.valueOf(
                      schedule.topology().settings(node).maxDutyCycle().orElseThrow());
              if (BigDecimal.valueOf(busy).compareTo(share.multiply(slots)) > 0) {
                found.add(DutyCycleWording.of(schedule, node, hops, busy));
              }
            });
  }

  /**
   * Marks every repetition in one data superframe, with one set of tiles for each place in a tile.
   */
  private static long busySlots(ScheduleUnderCheck schedule, List<Transmission> hops) {
    int slotsPerTile = schedule.network().slotsPerTile();
    int superframeTiles = schedule.problem().dataSuperframeTiles();
    Map<Integer, BitSet> tilesByPlace = new HashMap<>();
    for (Transmission sent : hops) {
      BitSet tiles =
          tilesByPlace.computeIfAbsent(sent.slot() % slotsPerTile, unused -> new BitSet());
      for (int tile = sent.phase() / slotsPerTile;
          tile < superframeTiles;
          tile += sent.periodSlots() / slotsPerTile) {
        tiles.set(tile);
      }
    }
    return tilesByPlace.values().stream().mapToLong(BitSet::cardinality).sum();
  }
}
