package tdmh.verifier;

import java.util.List;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduleChecker;
import tdmh.models.Violation;
import tdmh.verifier.internal.Findings;
import tdmh.verifier.internal.Subject;
import tdmh.verifier.internal.direct.CollisionChecks;
import tdmh.verifier.internal.direct.HopChecks;
import tdmh.verifier.internal.direct.StreamChecks;

/**
 * Checks every rule but survival with plain loops and no native library. It finds the same
 * violations as {@link Prover}, in time that grows with hops times neighbours. Thread-safe.
 */
public final class DirectChecker implements ScheduleChecker {
  @Override
  public List<Violation> check(Problem problem, Schedule schedule) {
    Subject subject = Subject.of(problem, schedule);
    Findings findings = new Findings();
    new HopChecks(subject, findings).run();
    new CollisionChecks(subject, findings).run();
    new StreamChecks(subject, findings).run();
    return findings.sorted();
  }
}
