package tdmh.verifier.internal.direct;

import java.util.Optional;
import tdmh.models.Link;
import tdmh.models.Rule;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.flat.Transmission;
import tdmh.verifier.internal.violation.ConnectivityWording;
import tdmh.verifier.internal.violation.ViolationCollector;

/** Every hop runs over a usable link. */
final class ConnectivityCheck implements RuleCheck {
  @Override
  public Rule rule() {
    return Rule.CONNECTIVITY;
  }

  @Override
  public void check(ScheduleUnderCheck schedule, ViolationCollector found) {
    for (Transmission sent : schedule.transmissions()) {
      Optional<Link> link = schedule.topology().link(sent.tx(), sent.rx());
      if (link.isEmpty() || !schedule.topology().isUsable(link.get())) {
        found.add(ConnectivityWording.of(schedule, sent));
      }
    }
  }
}
