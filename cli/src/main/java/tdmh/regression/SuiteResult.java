package tdmh.regression;

import java.nio.file.Path;
import java.util.List;

/** The outcome of all the cases of a suite. */
public final class SuiteResult {
  private final Path suite;
  private final List<CaseResult> cases;
  private final boolean recorded;

  SuiteResult(Path suite, List<CaseResult> cases, boolean recorded) {
    this.suite = suite;
    this.cases = List.copyOf(cases);
    this.recorded = recorded;
  }

  /** The result of each case, in the order of the run. */
  public List<CaseResult> cases() {
    return cases;
  }

  /** The worst status of a case. */
  public RegressionStatus status() {
    return RegressionStatus.worstOf(cases.stream().map(CaseResult::status));
  }

  /** The document that {@code tdmh regress --json} prints. */
  public String toJson() {
    return RegressionJson.of(status(), cases);
  }

  /** JUnit XML for a CI server, with a test for each expectation of each case. */
  public String toJunitXml() {
    return JunitXml.of(cases);
  }

  /** A page that needs no other file, with a plot of each replay. */
  public String toHtml() {
    return new RegressionPage(suite, cases, recorded).render();
  }
}
