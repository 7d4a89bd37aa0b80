package tdmh.verifier.internal.violation;

import java.util.List;
import tdmh.models.Link;
import tdmh.models.Problem;
import tdmh.models.Rule;
import tdmh.models.Violation;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.flat.Transmission;

/** The wording of a rule that two transmissions break by sharing a slot. */
public abstract class CollisionWording {
  private final Rule rule;

  CollisionWording(Rule rule) {
    this.rule = rule;
  }

  public final Rule rule() {
    return rule;
  }

  /** Why the two cannot share a slot. */
  abstract String cause(Problem problem, Transmission one, Transmission other);

  /** The links to blame, if there are any. */
  List<Link> links(Problem problem, Transmission one, Transmission other) {
    return List.of();
  }

  /** The violation, placed in the first slot that the two share. */
  final Violation of(ScheduleUnderCheck schedule, Transmission one, Transmission other) {
    Transmission slower = one.periodSlots() > other.periodSlots() ? one : other;
    Transmission faster = one.periodSlots() > other.periodSlots() ? other : one;
    long slot =
        Violations.firstRepetition(
            schedule,
            slower,
            Math.max(one.slot(), other.slot()),
            candidate -> (candidate - faster.slot()) % faster.periodSlots() == 0);
    return Violations.ofHops(
        schedule,
        rule,
        slot,
        List.of(one, other),
        links(schedule.problem(), one, other),
        Phrases.name(one, slot)
            + " meets "
            + Phrases.name(other, slot)
            + ": "
            + cause(schedule.problem(), one, other)
            + ".");
  }
}
