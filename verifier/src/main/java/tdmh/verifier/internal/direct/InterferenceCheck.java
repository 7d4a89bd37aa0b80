package tdmh.verifier.internal.direct;

import tdmh.models.Mac;
import tdmh.models.Rule;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.internal.violation.CollisionWording;
import tdmh.verifier.internal.violation.InterferenceWording;
import tdmh.verifier.internal.violation.ViolationCollector;

/**
 * No link, usable or not, joins a receiver to the sender of another hop in the same slot and at the
 * same channel offset. TSCH acknowledges frames, so there both ends of a hop send and receive.
 */
final class InterferenceCheck implements CollisionCheck {
  private static final CollisionWording WORDING = new InterferenceWording();

  @Override
  public Rule rule() {
    return Rule.INTERFERENCE;
  }

  @Override
  public void check(ScheduleUnderCheck schedule, SlotGroup group, ViolationCollector found) {
    boolean acknowledged = schedule.network().mac() == Mac.TSCH;
    for (NumberedHop hop : group.hops()) {
      for (int listener : acknowledged ? new int[] {hop.rx(), hop.tx()} : new int[] {hop.rx()}) {
        for (int neighbour : group.neighboursOf(listener)) {
          for (NumberedHop other : group.using(neighbour)) {
            if ((acknowledged || other.tx() == neighbour)
                && !other.uses(hop.tx())
                && !other.uses(hop.rx())
                && hop.sent().channel() == other.sent().channel()
                && hop.sharesSlotWith(other)) {
              found.addPair(schedule, WORDING, hop.sent(), other.sent());
            }
          }
        }
      }
    }
  }
}
