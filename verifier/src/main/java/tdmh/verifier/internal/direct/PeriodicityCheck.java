package tdmh.verifier.internal.direct;

import java.util.List;
import tdmh.models.Rule;
import tdmh.verifier.flat.HopOccurrences;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.internal.violation.PeriodicityWording;
import tdmh.verifier.internal.violation.ViolationCollector;

/**
 * Every row of a slot table is repeated one period later. A schedule's hops repeat by definition.
 */
final class PeriodicityCheck implements RuleCheck {
  @Override
  public Rule rule() {
    return Rule.PERIODICITY;
  }

  @Override
  public void check(ScheduleUnderCheck schedule, ViolationCollector found) {
    int superframe = schedule.problem().dataSuperframeSlots();
    for (HopOccurrences occurrences : schedule.table().orElse(List.of())) {
      int period = schedule.network().periodSlots(occurrences.spec().periodMs());
      for (int slot : occurrences.slots()) {
        if (!occurrences.slots().contains((slot + period) % superframe)) {
          found.add(PeriodicityWording.of(schedule, occurrences, slot));
        }
      }
    }
  }
}
