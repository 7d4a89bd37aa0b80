package tdmh.regression;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import tdmh.support.Spelling;
import tdmh.verifier.analysis.NetworkCautions;

/** The outcome of one regression case. */
public final class CaseResult {
  private final CaseSpec spec;
  private final CaseFigures figures;
  private final CheckLog log;
  private final List<CheckResult> checks;
  private final NetworkCautions cautions;
  private final Optional<TraceReplay> replay;
  private final Optional<CaseFigures> baseline;
  private final List<BaselineChange> changes;

  CaseResult(
      CaseSpec spec,
      CaseFigures figures,
      CheckLog log,
      NetworkCautions cautions,
      Optional<TraceReplay> replay,
      Optional<CaseFigures> baseline) {
    this.spec = spec;
    this.figures = figures;
    this.log = log;
    checks = log.checks();
    this.cautions = cautions;
    this.replay = replay;
    this.baseline = baseline;
    changes = baseline.map(old -> BaselineComparison.of(old, figures)).orElse(List.of());
  }

  /** The name of the case. */
  public String name() {
    return spec.name();
  }

  /** {@code FAILED} if a figure got worse, and otherwise the worst status of an expectation. */
  public RegressionStatus status() {
    return regressions().isEmpty()
        ? RegressionStatus.worstOf(checks.stream().map(this::statusOf))
        : RegressionStatus.FAILED;
  }

  /**
   * Fails the calling test, in any test framework, if this case failed. A known failure passes.
   *
   * @throws AssertionError with a line for each newly missed expectation and each worse figure
   */
  public void assertNoRegression() {
    if (status() != RegressionStatus.FAILED) {
      return;
    }
    StringBuilder message = new StringBuilder("The case " + Spelling.quote(name()) + " failed.");
    for (CheckResult check : checks) {
      if (statusOf(check) == RegressionStatus.FAILED) {
        message.append("\n  Expected: ").append(check.name());
        check.faults().forEach(fault -> message.append("\n    ").append(fault));
      }
    }
    regressions().forEach(change -> message.append("\n  Worse than the baseline: ").append(change));
    throw new AssertionError(message.toString());
  }

  /** What this run measured. */
  public CaseFigures figures() {
    return figures;
  }

  /** One result for each expectation. The first is always that the schedule is proved valid. */
  public List<CheckResult> checks() {
    return checks;
  }

  /** The status of one of {@link #checks}, given what the baseline already accepts. */
  public RegressionStatus statusOf(CheckResult check) {
    if (check.isMet()) {
      return RegressionStatus.PASSED;
    }
    boolean known = baseline.filter(old -> old.accepts(check)).isPresent();
    return known ? RegressionStatus.KNOWN_FAILURE : RegressionStatus.FAILED;
  }

  /** What would keep the network from running. It fails only a case that expects {@code strict}. */
  public NetworkCautions cautions() {
    return cautions;
  }

  /** How the schedule fared over the case's trace, if it has one. */
  public Optional<TraceReplay> replay() {
    return replay;
  }

  /** The figures that this run was compared with; empty if none had been recorded. */
  public Optional<CaseFigures> baseline() {
    return baseline;
  }

  /** The file that holds this case's baseline, or that an update would write it to. */
  public Path baselineFile() {
    return spec.baseline();
  }

  /** Every difference from the baseline, the worse ones first. */
  public List<BaselineChange> changes() {
    return changes;
  }

  CheckLog log() {
    return log;
  }

  List<BaselineChange> regressions() {
    return changes.stream()
        .filter(change -> change.direction() == BaselineChange.Direction.WORSE)
        .toList();
  }
}
