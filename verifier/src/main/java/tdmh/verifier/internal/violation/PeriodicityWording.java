package tdmh.verifier.internal.violation;

import java.util.List;
import tdmh.models.Rule;
import tdmh.models.Violation;
import tdmh.verifier.flat.HopOccurrences;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.flat.Transmission;

/** Names a row of a slot table that is not repeated one period later. */
public final class PeriodicityWording {
  private PeriodicityWording() {}

  public static Violation of(ScheduleUnderCheck schedule, HopOccurrences occurrences, int slot) {
    int period = schedule.network().periodSlots(occurrences.spec().periodMs());
    int next = (slot + period) % schedule.problem().dataSuperframeSlots();
    Transmission sent =
        new Transmission(0, occurrences.path(), occurrences.hop().withSlot(slot), period);
    return Violations.ofHops(
        schedule,
        Rule.PERIODICITY,
        slot,
        List.of(sent),
        List.of(),
        "%s is not repeated %s ms later, in slot %s%s."
            .formatted(
                Phrases.name(sent),
                occurrences.spec().periodMs(),
                next,
                next <= slot ? " of the next data superframe" : ""));
  }
}
