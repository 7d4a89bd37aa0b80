package tdmh.verifier.internal.direct;

import tdmh.models.Rule;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.internal.violation.ViolationCollector;

/** Finds the violations of one rule about two transmissions in one slot. It keeps no state. */
interface CollisionCheck {
  Rule rule();

  /** Checks the pairs within one group of transmissions that might share a slot. */
  void check(ScheduleUnderCheck schedule, SlotGroup group, ViolationCollector found);
}
