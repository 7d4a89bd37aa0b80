package tdmh.verifier.internal.direct;

import tdmh.models.Rule;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.internal.violation.CollisionWording;
import tdmh.verifier.internal.violation.UniqueSenderReceiverWording;
import tdmh.verifier.internal.violation.ViolationCollector;

/**
 * Two hops in one slot share no node, unless they have the same sender and the same receiver, or
 * are one multicast frame.
 */
final class UniqueSenderReceiverCheck implements CollisionCheck {
  private static final CollisionWording WORDING = new UniqueSenderReceiverWording();

  @Override
  public Rule rule() {
    return Rule.UNIQUE_SENDER_RECEIVER;
  }

  @Override
  public void check(ScheduleUnderCheck schedule, SlotGroup group, ViolationCollector found) {
    for (NumberedHop hop : group.hops()) {
      for (int node : new int[] {hop.tx(), hop.rx()}) {
        for (NumberedHop other : group.using(node)) {
          if (!other.precedes(hop)) {
            break;
          }
          if (!hop.hasSameEnds(other)
              && hop.sharesSlotWith(other)
              && !hop.isOneFrameWith(other, schedule.network().mac())) {
            found.addPair(schedule, WORDING, hop.sent(), other.sent());
          }
        }
      }
    }
  }
}
