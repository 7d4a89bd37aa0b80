package tdmh.regression;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.text.StringEscapeUtils;

/**
 * A suite's results as JUnit XML: a suite for each case, and a test for each expectation. It fits
 * junit-10.xsd of Jenkins's xUnit plugin. Each suite also has all that Apache Ant's schema
 * (windyroad/JUnit-Schema) requires, which is why the time stamp, in UTC, names no zone.
 */
final class JunitXml {
  private static final DateTimeFormatter TIMESTAMP =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

  private record TestCase(CheckResult check, RegressionStatus status, Duration time) {}

  private JunitXml() {}

  static String of(List<CaseResult> results) {
    List<TestCase> all = results.stream().flatMap(result -> outcomes(result).stream()).toList();
    StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    Duration total =
        results.stream().map(result -> result.log().total()).reduce(Duration.ZERO, Duration::plus);
    xml.append(
        "<testsuites name=\"tdmh regress\" %s time=\"%s\">\n"
            .formatted(counts(all), seconds(total)));
    for (int id = 0; id < results.size(); id++) {
      appendSuite(xml, id, results.get(id));
    }
    return xml.append("</testsuites>\n").toString();
  }

  private static void appendSuite(StringBuilder xml, int id, CaseResult result) {
    String name = escape(result.name());
    List<TestCase> outcomes = outcomes(result);
    xml.append(
        "  <testsuite name=\"%s\" %s skipped=\"%s\" time=\"%s\" timestamp=\"%s\" hostname=\"localhost\" package=\"tdmh\" id=\"%s\">\n"
            .formatted(
                name,
                counts(outcomes),
                count(outcomes, RegressionStatus.KNOWN_FAILURE),
                seconds(result.log().total()),
                TIMESTAMP.format(result.log().start()),
                id));
    xml.append("    <properties/>\n");
    for (TestCase outcome : outcomes) {
      xml.append(
          "    <testcase classname=\"%s\" name=\"%s\" time=\"%s\">%s</testcase>\n"
              .formatted(
                  name, escape(outcome.check().name()), seconds(outcome.time()), body(outcome)));
    }
    xml.append("    <system-out/>\n    <system-err>")
        .append(escape(String.join("\n", result.cautions().messages())))
        .append("</system-err>\n  </testsuite>\n");
  }

  private static String seconds(Duration time) {
    return BigDecimal.valueOf(time.toMillis(), 3).toPlainString();
  }

  private static List<TestCase> outcomes(CaseResult result) {
    List<TestCase> outcomes = new ArrayList<>();
    for (CheckResult check : result.checks()) {
      outcomes.add(
          new TestCase(check, result.statusOf(check), result.log().durationOf(outcomes.size())));
    }
    if (result.baseline().isPresent()) {
      CheckResult check =
          new CheckResult(
              "nothing is worse than the baseline",
              result.regressions().stream().map(BaselineChange::toString).toList());
      outcomes.add(new TestCase(check, result.statusOf(check), Duration.ZERO));
    }
    return outcomes;
  }

  private static String body(TestCase outcome) {
    List<String> faults = outcome.check().faults();
    return switch (outcome.status()) {
      case PASSED -> "";
      case KNOWN_FAILURE -> "<skipped message=\"Known failure: " + escape(faults.get(0)) + "\"/>";
      case FAILED ->
          "<failure type=\"regression\" message=\""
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
