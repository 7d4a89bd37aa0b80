package tdmh.cli.regress;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The outcome of one case, as plain data. {@code baseline} is what it is compared with. */
record CaseResult(
    String name,
    Figures figures,
    List<Check> checks,
    Optional<Replay> replay,
    Optional<Figures> baseline,
    List<Change> changes) {

  /** How a case or an expectation ended. */
  enum Status {
    PASSED,
    /** An expectation is missed, as it already was in the baseline. */
    KNOWN_FAILURE,
    FAILED
  }

  Status statusOf(Check check) {
    if (check.isMet()) {
      return Status.PASSED;
    }
    boolean known = baseline.filter(old -> old.accepts(check)).isPresent();
    return known ? Status.KNOWN_FAILURE : Status.FAILED;
  }

  List<Change> regressions() {
    return changes.stream().filter(change -> change.direction() == Change.Direction.WORSE).toList();
  }

  Status status() {
    return regressions().isEmpty()
        ? checks.stream().map(this::statusOf).max(Comparator.naturalOrder()).orElse(Status.PASSED)
        : Status.FAILED;
  }
}
