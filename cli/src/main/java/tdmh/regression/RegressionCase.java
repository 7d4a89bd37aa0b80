package tdmh.regression;

import java.util.function.Supplier;

/** One case of a {@link RegressionSuite}, ready to run on its own. */
public final class RegressionCase {
  private final String name;
  private final Supplier<CaseResult> runner;

  RegressionCase(String name, Supplier<CaseResult> runner) {
    this.name = name;
    this.runner = runner;
  }

  /** The name that the suite gives the case, or else that of its problem's file. */
  public String name() {
    return name;
  }

  /**
   * Runs the case, and compares it with its expectations and its baseline. It writes no file.
   *
   * @throws tdmh.models.InputException if the baseline cannot be read, or the case cannot be run
   */
  public CaseResult run() {
    return runner.get();
  }
}
