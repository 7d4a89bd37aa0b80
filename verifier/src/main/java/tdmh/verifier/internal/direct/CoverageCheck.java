package tdmh.verifier.internal.direct;

import java.util.HashMap;
import java.util.Map;
import tdmh.models.Rule;
import tdmh.models.StreamSpec;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.internal.violation.CoverageWording;
import tdmh.verifier.internal.violation.ViolationCollector;

/** Every stream of the problem is listed exactly once, as scheduled or as rejected. */
final class CoverageCheck implements RuleCheck {
  @Override
  public Rule rule() {
    return Rule.COVERAGE;
  }

  @Override
  public void check(ScheduleUnderCheck schedule, ViolationCollector found) {
    Map<String, Integer> listings = new HashMap<>();
    schedule.listedIds().forEach(id -> listings.merge(id, 1, Integer::sum));
    for (StreamSpec spec : schedule.problem().streams()) {
      int times = listings.getOrDefault(spec.id(), 0);
      if (times != 1) {
        found.add(CoverageWording.of(schedule, spec, times));
      }
    }
  }
}
