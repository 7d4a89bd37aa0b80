package tdmh.verifier.internal.direct;

import tdmh.models.NetworkConfig;
import tdmh.models.Rule;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.flat.Transmission;
import tdmh.verifier.internal.violation.ControlSlotWording;
import tdmh.verifier.internal.violation.ViolationCollector;

/** No repetition of a hop falls in a control slot. */
final class ControlSlotCheck implements RuleCheck {
  @Override
  public Rule rule() {
    return Rule.CONTROL_SLOT;
  }

  @Override
  public void check(ScheduleUnderCheck schedule, ViolationCollector found) {
    for (Transmission sent : schedule.transmissions()) {
      if (meetsControlSlot(schedule.network(), sent)) {
        found.add(ControlSlotWording.of(schedule, sent));
      }
    }
  }

  /**
   * A hop's position in the control superframe repeats after at most one repetition per tile of it.
   */
  private static boolean meetsControlSlot(NetworkConfig network, Transmission sent) {
    for (long repetition = 0; repetition < network.superframe().length(); repetition++) {
      if (network.isControlSlot(sent.slot() + repetition * sent.periodSlots())) {
        return true;
      }
    }
    return false;
  }
}
