package tdmh.verifier.internal.direct;

import java.util.Map;
import tdmh.models.Rule;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.internal.violation.CellsWording;
import tdmh.verifier.internal.violation.ViolationCollector;

/** No node sends or receives in more pairs of stream and slot than its {@code maxCells}. */
final class CellsCheck implements RuleCheck {
  @Override
  public Rule rule() {
    return Rule.CELLS;
  }

  @Override
  public void check(ScheduleUnderCheck schedule, ViolationCollector found) {
    schedule
        .transmissionsAt(settings -> settings.maxCells().isPresent())
        .forEach(
            (node, hops) -> {
              long cells =
                  hops.stream()
                      .map(sent -> Map.entry(sent.stream(), schedule.cellSlot(sent)))
                      .distinct()
                      .count();
              if (cells > schedule.topology().settings(node).maxCells().orElseThrow()) {
                found.add(CellsWording.of(schedule, node, hops, cells));
              }
            });
  }
}
