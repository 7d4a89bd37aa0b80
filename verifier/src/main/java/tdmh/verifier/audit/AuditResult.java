package tdmh.verifier.audit;

import java.util.List;
import java.util.stream.Stream;
import tdmh.models.NetworkConfig;
import tdmh.verifier.Verdict;

/**
 * The outcome of a {@link LogAudit}.
 *
 * @param schedules how many distinct schedules were audited
 * @param reported every schedule that is not proved, and the last one in any case
 */
public record AuditResult(NetworkConfig network, int schedules, List<AuditedSchedule> reported) {
  /** Copies the list. */
  public AuditResult {
    reported = List.copyOf(reported);
  }

  /** The schedule that settles the verdict: the first violated one, or unknown one, or the last. */
  public AuditedSchedule decisive() {
    return with(Verdict.VIOLATED)
        .findFirst()
        .or(() -> with(Verdict.UNKNOWN).findFirst())
        .orElse(reported.get(reported.size() - 1));
  }

  public Verdict verdict() {
    return decisive().proof().verdict();
  }

  /** How many of the audited schedules got this verdict. */
  public long count(Verdict verdict) {
    return verdict == Verdict.PROVED
        ? schedules - count(Verdict.VIOLATED) - count(Verdict.UNKNOWN)
        : with(verdict).count();
  }

  private Stream<AuditedSchedule> with(Verdict verdict) {
    return reported.stream().filter(audited -> audited.proof().verdict() == verdict);
  }
}
