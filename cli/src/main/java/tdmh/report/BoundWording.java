package tdmh.report;

import java.util.Optional;
import tdmh.models.Objective;
import tdmh.models.SolveResult;
import tdmh.support.input.Numbers;
import tdmh.verifier.BoundCheck;
import tdmh.verifier.Proof;
import tdmh.verifier.Verdict;

/** Says how much of a schedule's quality was checked, and how much is the solver's word. */
public final class BoundWording {
  private BoundWording() {}

  /** The status of a valid schedule. Only admission is ever checked. */
  public static String status(SolveResult result, Optional<BoundCheck> check) {
    boolean checked = check.filter(BoundCheck::provesAdmission).isPresent();
    boolean optimal = result.status() == SolveResult.Status.OPTIMAL;
    if (result.objective() == Objective.ADMIT && checked) {
      return "optimal, checked";
    }
    String status = optimal ? "optimal, by the solver" : "feasible; not proved to be the best";
    if (checked) {
      return status
          + "; that no schedule admits more is checked, its "
          + result.objective()
          + " is not";
    }
    return status
        + check
            .filter(each -> each.verdict() == BoundCheck.BoundVerdict.CHECKED)
            .map(
                each ->
                    "; the checked bound on admission is " + Numbers.plain(each.admittedBound()))
            .orElse("");
  }

  /** The outcome of the check, in whole sentences. */
  public static String sentences(BoundCheck check, Proof proof) {
    return switch (check.verdict()) {
      case REFUTED -> "Bound refuted. " + check.reason();
      case UNCHECKED -> "Bound unchecked. " + check.reason();
      case CHECKED ->
          "Bound checked: no schedule admits more weight than "
              + Numbers.plain(check.admittedBound())
              + (proof.verdict() == Verdict.PROVED
                  ? ", and this one admits " + Numbers.plain(check.admitted())
                  : "")
              + "."
              + (check.statedBound().compareTo(check.admittedBound()) < 0
                  ? " The tighter bound of "
                      + Numbers.plain(check.statedBound())
                      + " that the schedule states is not checked."
                  : "");
    };
  }
}
