package tdmh.verifier.internal.direct;

import tdmh.models.Rule;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.flat.Transmission;
import tdmh.verifier.internal.violation.ChannelWording;
import tdmh.verifier.internal.violation.ViolationCollector;

/** Every hop's channel offset is within the network's list of channels. */
final class ChannelCheck implements RuleCheck {
  @Override
  public Rule rule() {
    return Rule.CHANNEL;
  }

  @Override
  public void check(ScheduleUnderCheck schedule, ViolationCollector found) {
    int channels = schedule.network().channels().size();
    for (Transmission sent : schedule.transmissions()) {
      if (sent.channel() < 0 || sent.channel() >= channels) {
        found.add(ChannelWording.of(schedule, sent));
      }
    }
  }
}
