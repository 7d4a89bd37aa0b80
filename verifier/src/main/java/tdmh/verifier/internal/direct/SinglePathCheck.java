package tdmh.verifier.internal.direct;

import tdmh.models.Rule;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.internal.violation.CollisionWording;
import tdmh.verifier.internal.violation.SinglePathWording;
import tdmh.verifier.internal.violation.ViolationCollector;

/** No two paths claim the same sender, receiver and slot, except in one multicast frame. */
final class SinglePathCheck implements CollisionCheck {
  private static final CollisionWording WORDING = new SinglePathWording();

  @Override
  public Rule rule() {
    return Rule.SINGLE_PATH;
  }

  @Override
  public void check(ScheduleUnderCheck schedule, SlotGroup group, ViolationCollector found) {
    for (NumberedHop hop : group.hops()) {
      for (NumberedHop other : group.using(hop.tx())) {
        if (!other.precedes(hop)) {
          break;
        }
        if (hop.hasSameEnds(other)
            && hop.sent().path().number() != other.sent().path().number()
            && hop.sharesSlotWith(other)
            && !hop.isOneFrameWith(other, schedule.network().mac())) {
          found.addPair(schedule, WORDING, hop.sent(), other.sent());
        }
      }
    }
  }
}
