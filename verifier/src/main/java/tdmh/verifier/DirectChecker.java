package tdmh.verifier;

import java.util.List;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduleChecker;
import tdmh.models.SlotTable;
import tdmh.models.Violation;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.internal.direct.RuleChecks;

/**
 * Checks every rule but survival with plain loops and no native library. It finds the same
 * violations as {@link Prover}, in time that grows with hops times neighbours. Thread-safe.
 */
public final class DirectChecker implements ScheduleChecker {
  @Override
  public List<Violation> check(Problem problem, Schedule schedule) {
    return RuleChecks.run(ScheduleUnderCheck.of(problem, schedule));
  }

  /**
   * Checks the reading of the table that {@link Prover} proves.
   *
   * @throws tdmh.models.InputException if a slot lies beyond the data superframe
   */
  public List<Violation> check(Problem problem, SlotTable table) {
    return RuleChecks.run(ScheduleUnderCheck.of(problem, table));
  }
}
