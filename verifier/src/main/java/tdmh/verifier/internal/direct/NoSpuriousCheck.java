package tdmh.verifier.internal.direct;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tdmh.models.Rule;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.flat.Transmission;
import tdmh.verifier.internal.violation.NoSpuriousWording;
import tdmh.verifier.internal.violation.ViolationCollector;

/** Every transmission belongs to a stream of the problem. */
final class NoSpuriousCheck implements RuleCheck {
  @Override
  public Rule rule() {
    return Rule.NO_SPURIOUS;
  }

  @Override
  public void check(ScheduleUnderCheck schedule, ViolationCollector found) {
    Map<String, List<Transmission>> spurious = new HashMap<>();
    for (Transmission sent : schedule.transmissions()) {
      if (schedule.problem().stream(sent.stream()).isEmpty()) {
        spurious.computeIfAbsent(sent.stream(), unused -> new ArrayList<>()).add(sent);
      }
    }
    for (List<Transmission> sent : spurious.values()) {
      found.add(NoSpuriousWording.of(schedule, sent));
    }
  }
}
