package tdmh.verifier.internal.direct;

import tdmh.models.Rule;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.internal.violation.ViolationCollector;

/** Finds the violations of one rule with plain loops. It keeps no state. */
interface RuleCheck {
  Rule rule();

  void check(ScheduleUnderCheck schedule, ViolationCollector found);
}
