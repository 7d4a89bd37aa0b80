package tdmh.regression;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.text.StringEscapeUtils;

/** A suite's results as JUnit XML: a suite for each case, and a test for each expectation. */
final class JunitXml {
  private record TestCase(CheckResult check, RegressionStatus status) {}

  private JunitXml() {}

  static String of(List<CaseResult> results) {
    List<TestCase> all = results.stream().flatMap(result -> outcomes(result).stream()).toList();
    StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml.append("<testsuites name=\"tdmh regress\" " + counts(all) + ">\n");
    for (CaseResult result : results) {
      String name = escape(result.name());
      List<TestCase> outcomes = outcomes(result);
      xml.append(
          "  <testsuite name=\"%s\" %s skipped=\"%s\">\n"
              .formatted(name, counts(outcomes), count(outcomes, RegressionStatus.KNOWN_FAILURE)));
      for (TestCase outcome : outcomes) {
        xml.append(
            "    <testcase classname=\"%s\" name=\"%s\">%s</testcase>\n"
                .formatted(name, escape(outcome.check().name()), body(outcome)));
      }
      xml.append("  </testsuite>\n");
    }
    return xml.append("</testsuites>\n").toString();
  }

  private static List<TestCase> outcomes(CaseResult result) {
    List<TestCase> outcomes = new ArrayList<>();
    result.checks().forEach(check -> outcomes.add(new TestCase(check, result.statusOf(check))));
    if (result.baseline().isPresent()) {
      CheckResult check =
          new CheckResult(
              "nothing is worse than the baseline",
              result.regressions().stream().map(BaselineChange::toString).toList());
      outcomes.add(new TestCase(check, result.statusOf(check)));
    }
    return outcomes;
  }

  private static String body(TestCase outcome) {
    List<String> faults = outcome.check().faults();
    return switch (outcome.status()) {
      case PASSED -> "";
      case KNOWN_FAILURE -> "<skipped message=\"Known failure: " + escape(faults.get(0)) + "\"/>";
      case FAILED ->
          "<failure message=\""
              + escape(faults.get(0))
              + "\">"
              + escape(String.join("\n", faults))
              + "</failure>";
    };
  }

  private static String counts(List<TestCase> outcomes) {
    return "tests=\"%s\" failures=\"%s\" errors=\"0\""
        .formatted(outcomes.size(), count(outcomes, RegressionStatus.FAILED));
  }

  private static long count(List<TestCase> outcomes, RegressionStatus status) {
    return outcomes.stream().filter(outcome -> outcome.status() == status).count();
  }

  private static String escape(String text) {
    return StringEscapeUtils.escapeXml10(text);
  }
}
