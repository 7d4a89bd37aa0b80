package tdmh.verifier.internal.violation;

import java.util.List;
import tdmh.models.Rule;
import tdmh.models.Violation;
import tdmh.support.Spelling;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.flat.Transmission;

/** Gives the range of channel offsets that a hop is outside. */
public final class ChannelWording {
  private ChannelWording() {}

  public static Violation of(ScheduleUnderCheck schedule, Transmission sent) {
    int channels = schedule.network().channels().size();
    return Violations.ofHops(
        schedule,
        Rule.CHANNEL,
        sent.slot(),
        List.of(sent),
        List.of(),
        "%s has channel offset %s, but the network has %s, so %s."
            .formatted(
                Phrases.name(sent),
                sent.channel(),
                Spelling.count(channels, "channel"),
                channels == 1
                    ? "the only offset is 0"
                    : "offsets run from 0 to " + (channels - 1)));
  }
}
