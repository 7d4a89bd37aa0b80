package tdmh.cli.regress;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.text.StringEscapeUtils;
import tdmh.cli.regress.CaseResult.Status;

/** A run's results as JUnit XML: a suite for each case, and a test for each expectation. */
final class JunitReport {
  private record Outcome(Check check, Status status) {}

  private JunitReport() {}

  static String of(List<CaseResult> results) {
    List<Outcome> all = results.stream().flatMap(result -> outcomes(result).stream()).toList();
    StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml.append("<testsuites name=\"tdmh regress\" " + counts(all) + ">\n");
    for (CaseResult result : results) {
      String name = escape(result.name());
      List<Outcome> outcomes = outcomes(result);
      xml.append(
          "  <testsuite name=\"%s\" %s skipped=\"%s\">\n"
              .formatted(name, counts(outcomes), count(outcomes, Status.KNOWN_FAILURE)));
      for (Outcome outcome : outcomes) {
        xml.append(
            "    <testcase classname=\"%s\" name=\"%s\">%s</testcase>\n"
                .formatted(name, escape(outcome.check().name()), body(outcome)));
      }
      xml.append("  </testsuite>\n");
    }
    return xml.append("</testsuites>\n").toString();
  }

  private static List<Outcome> outcomes(CaseResult result) {
    List<Outcome> outcomes = new ArrayList<>();
    result.checks().forEach(check -> outcomes.add(new Outcome(check, result.statusOf(check))));
    if (result.baseline().isPresent()) {
      Check check =
          new Check(
              "nothing is worse than the baseline",
              result.regressions().stream().map(Change::toString).toList());
      outcomes.add(new Outcome(check, result.statusOf(check)));
    }
    return outcomes;
  }

  private static String body(Outcome outcome) {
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

  private static String counts(List<Outcome> outcomes) {
    return "tests=\"%s\" failures=\"%s\" errors=\"0\""
        .formatted(outcomes.size(), count(outcomes, Status.FAILED));
  }

  private static long count(List<Outcome> outcomes, Status status) {
    return outcomes.stream().filter(outcome -> outcome.status() == status).count();
  }

  private static String escape(String text) {
    return StringEscapeUtils.escapeXml10(text);
  }
}
