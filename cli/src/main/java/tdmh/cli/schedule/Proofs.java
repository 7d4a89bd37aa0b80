package tdmh.cli.schedule;

import java.util.Optional;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.Violation;
import tdmh.verifier.BoundCheck;
import tdmh.verifier.Proof;
import tdmh.verifier.Prover;
import tdmh.verifier.Verdict;

/**
 * Proves a schedule that the solver found, and fails before anything is written if it is not
 * proved.
 */
final class Proofs {
  private Proofs() {}

  static void require(Problem problem, Schedule schedule) {
    Proof proof = new Prover().prove(problem, schedule);
    if (proof.verdict() != Verdict.PROVED) {
      String why =
          proof.violations().stream()
              .findFirst()
              .map(Violation::message)
              .orElse("Z3 gave no answer.");
      throw new IllegalStateException(
          "The schedule found was not proved, so nothing was written. " + why);
    }
  }

  /** Checks the solver's certificate. One that is refuted shows a fault in the solver's bounds. */
  static Optional<BoundCheck> requireBound(Problem problem, Schedule schedule) {
    Optional<BoundCheck> check = BoundCheck.of(problem, schedule);
    if (check.isPresent() && check.get().verdict() == BoundCheck.BoundVerdict.REFUTED) {
      throw new IllegalStateException(
          "The solver's bound was refuted, so nothing was written. " + check.get().reason());
    }
    return check;
  }
}
