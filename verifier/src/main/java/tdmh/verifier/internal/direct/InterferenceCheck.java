package tdmh.verifier.internal.direct;

import tdmh.models.Rule;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.internal.violation.CollisionWording;
import tdmh.verifier.internal.violation.InterferenceWording;
import tdmh.verifier.internal.violation.ViolationCollector;

/** No link, usable or not, joins a receiver to the sender of another hop in the same slot. */
final class InterferenceCheck implements CollisionCheck {
  private static final CollisionWording WORDING = new InterferenceWording();

  @Override
  public Rule rule() {
    return Rule.INTERFERENCE;
  }

  @Override
  public void check(ScheduleUnderCheck schedule, SlotGroup group, ViolationCollector found) {
    for (NumberedHop hop : group.hops()) {
      for (int neighbour : group.neighboursOf(hop.rx())) {
        for (NumberedHop other : group.using(neighbour)) {
          if (other.tx() == neighbour
              && !other.uses(hop.tx())
              && !other.uses(hop.rx())
              && hop.sharesSlotWith(other)) {
            found.addPair(schedule, WORDING, hop.sent(), other.sent());
          }
        }
      }
    }
  }
}
