package tdmh.regression;

import java.util.Comparator;
import java.util.stream.Stream;

/** How a suite, a case or one expectation ended, from best to worst. */
public enum RegressionStatus {
  PASSED,
  /** An expectation is missed, as it already was in the baseline. This does not fail a run. */
  KNOWN_FAILURE,
  /** An expectation is newly missed, or a figure is worse than its baseline. */
  FAILED;

  static RegressionStatus worstOf(Stream<RegressionStatus> statuses) {
    return statuses.max(Comparator.naturalOrder()).orElse(PASSED);
  }
}
