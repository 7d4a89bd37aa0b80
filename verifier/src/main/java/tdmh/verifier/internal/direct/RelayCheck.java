package tdmh.verifier.internal.direct;

import tdmh.models.Rule;
import tdmh.verifier.flat.LabelledPath;
import tdmh.verifier.flat.RoutedStream;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.internal.violation.RelayWording;
import tdmh.verifier.internal.violation.ViolationCollector;

/** No path has a relay that is marked {@code relay: false}. */
final class RelayCheck implements RuleCheck {
  @Override
  public Rule rule() {
    return Rule.RELAY;
  }

  @Override
  public void check(ScheduleUnderCheck schedule, ViolationCollector found) {
    for (RoutedStream stream : schedule.streams()) {
      for (LabelledPath path : stream.paths()) {
        if (!path.relays().stream().allMatch(node -> schedule.topology().settings(node).relay())) {
          found.add(RelayWording.of(schedule, stream.spec(), path));
        }
      }
    }
  }
}
