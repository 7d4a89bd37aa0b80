package tdmh.verifier;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.stream.Stream;
import tdmh.models.BoundCertificate;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.SolveResult;
import tdmh.models.StreamSpec;
import tdmh.support.Spelling;
import tdmh.support.input.Numbers;
import tdmh.verifier.internal.bound.CertificateCheck;
import tdmh.verifier.internal.bound.CheckStopped;

/**
 * What the verifier makes of a schedule's {@link BoundCertificate}. It says nothing of latency or
 * energy, nor of whether the schedule keeps the rules.
 *
 * @param admittedBound the certificate's bound; only if it is checked does no schedule admit more
 * @param statedBound the least bound that the schedule's result states, on the solver's word
 * @param admitted the weight of the problem's streams that the schedule lists as scheduled
 * @param reason why the bound is refuted or unchecked; empty if it is checked
 */
public record BoundCheck(
    BoundVerdict verdict,
    BigDecimal admittedBound,
    BigDecimal statedBound,
    BigDecimal admitted,
    String reason) {

  /** The outcomes of the check. */
  public enum BoundVerdict {
    /** The certificate proves its bound for this problem. */
    CHECKED,
    /** The certificate states something false, or the schedule itself beats a stated bound. */
    REFUTED,
    /** The certificate is too large, or gives a reason that the verifier cannot confirm. */
    UNCHECKED;

    @Override
    public String toString() {
      return Spelling.of(this);
    }
  }

  /** Checks the schedule's certificate, if it has one. This needs no native library. */
  public static Optional<BoundCheck> of(Problem problem, Schedule schedule) {
    return schedule
        .result()
        .flatMap(
            result ->
                result
                    .boundCertificate()
                    .map(certificate -> check(problem, schedule, result, certificate)));
  }

  /** Whether it is checked that no schedule admits more weight than this one, if that is valid. */
  public boolean provesAdmission() {
    return verdict == BoundVerdict.CHECKED && admitted.compareTo(admittedBound) == 0;
  }

  private static BoundCheck check(
      Problem problem, Schedule schedule, SolveResult result, BoundCertificate certificate) {
    BigDecimal bound = certificate.admittedBound();
    BigDecimal stated =
        Stream.concat(
                result.admittedBound().stream(),
                Stream.of(result.bound()).filter(unused -> result.objective() == Objective.ADMIT))
            .min(BigDecimal::compareTo)
            .orElse(bound);
    BigDecimal admitted =
        schedule.streams().stream()
            .map(ScheduledStream::id)
            .distinct()
            .flatMap(id -> problem.stream(id).stream())
            .map(StreamSpec::weight)
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    if (admitted.compareTo(stated.min(bound)) > 0
        && new DirectChecker().check(problem, schedule).isEmpty()) {
      String reason =
          "The schedule itself admits %s, which is more than its bound of %s."
              .formatted(Numbers.plain(admitted), Numbers.plain(stated.min(bound)));
      return new BoundCheck(BoundVerdict.REFUTED, bound, stated, admitted, reason);
    }
    try {
      CertificateCheck.require(problem, certificate);
      return new BoundCheck(BoundVerdict.CHECKED, bound, stated, admitted, "");
    } catch (CheckStopped stop) {
      return new BoundCheck(
          stop.refutes() ? BoundVerdict.REFUTED : BoundVerdict.UNCHECKED,
          bound,
          stated,
          admitted,
          String.valueOf(stop.getMessage()));
    }
  }
}
