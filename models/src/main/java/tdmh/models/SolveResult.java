package tdmh.models;

import java.math.BigDecimal;
import java.util.Optional;
import tdmh.support.Spelling;

/**
 * How good a schedule is.
 *
 * @param value the objective's value, in the unit that {@link Objective} gives
 * @param bound no schedule does better: an upper bound for admit, and for the others a lower bound
 *     among schedules that admit at least as much weight
 * @param admittedBound no schedule admits more weight than this; absent in files of other tools
 * @param boundCertificate the part of that bound which the verifier can check
 */
public record SolveResult(
    Status status,
    Objective objective,
    BigDecimal value,
    BigDecimal bound,
    Optional<BigDecimal> admittedBound,
    Optional<BoundCertificate> boundCertificate) {

  /** A result without a certificate. */
  public SolveResult(
      Status status,
      Objective objective,
      BigDecimal value,
      BigDecimal bound,
      Optional<BigDecimal> admittedBound) {
    this(status, objective, value, bound, admittedBound, Optional.empty());
  }

  public SolveResult withBoundCertificate(Optional<BoundCertificate> other) {
    return new SolveResult(status, objective, value, bound, admittedBound, other);
  }

  /** Whether the schedule is known to be the best. */
  public enum Status {
    /** Proved best over all routes and slots. */
    OPTIMAL,
    /** Valid; a better one may exist. */
    FEASIBLE;

    @Override
    public String toString() {
      return Spelling.of(this);
    }
  }
}
