package tdmh.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tdmh.models.InputException;

class RegressionSuiteTest {
  private static final String DIRECT = "[[0, 2], [0, 1]]";
  private static final String RELAYED = "[[0, 1], [1, 2]]";

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  @Test
  void aFailureSaysWhatWasExpectedAndWhatGotWorse() throws IOException {
    suite("hall", DIRECT, SuiteOptions.defaults()).update();
    CaseResult slower = suite("hall", RELAYED, SuiteOptions.defaults()).cases().get(0).run();

    assertThatThrownBy(slower::assertNoRegression)
        .isInstanceOf(AssertionError.class)
        .hasMessage(
            """
            The case "hall" failed.
              Expected: every stream has a latency of at most 6 ms
                "up" has 12 ms.
              Worse than the baseline: sum of latencies: 6 ms -> 12 ms
              Worse than the baseline: worst latency: 6 ms -> 12 ms""");
  }

  @Test
  void onlyAnUpdateWritesTheBaselineAndMakesAMissKnown() throws IOException {
    RegressionSuite suite = suite("hall", RELAYED, SuiteOptions.defaults());
    assertThat(suite.run().status()).isEqualTo(RegressionStatus.FAILED);
    assertThat(folder.resolve("suite.baseline.json")).doesNotExist();

    assertThat(suite.update().toHtml()).contains("recorded as the new baselines");
    SuiteResult later = suite.run();

    assertThat(later.status()).isEqualTo(RegressionStatus.KNOWN_FAILURE);
    assertThatCode(later.cases().get(0)::assertNoRegression).doesNotThrowAnyException();
    assertThat(later.toJson()).contains("\"status\": \"known-failure\"");
    assertThat(later.toJunitXml()).contains("<skipped message=\"Known failure");
    assertThat(later.toHtml()).doesNotContain("recorded as the new baselines");
  }

  @Test
  void aNamedBaselineMustExistExceptForAnUpdate() throws IOException {
    Path baseline = folder.resolve("accepted.json");
    RegressionSuite suite = suite("hall", DIRECT, SuiteOptions.defaults().withBaseline(baseline));

    assertThatThrownBy(suite::run).isInstanceOf(InputException.class);
    assertThatThrownBy(suite.cases().get(0)::run).hasMessageContaining("No such file");
    suite.update();
    assertThat(suite.cases().get(0).run().baseline()).isPresent();
  }

  @Test
  void aBaselineWhoseCaseIsGoneGivesAWarning() throws IOException {
    suite("hall", DIRECT, SuiteOptions.defaults()).update();
    suite("yard", DIRECT, SuiteOptions.defaults()).run();

    assertThat(warnings).singleElement().asString().contains("\"hall\" is no longer in the suite");
  }

  private RegressionSuite suite(String name, String links, SuiteOptions options)
      throws IOException {
    String text =
        """
        name: %s
        problem:
          topology: {links: %s}
          streams: [{id: up, src: 2, dst: 0, periodMs: 100}]
        expect: {maxLatencyMs: 6}
        """
            .formatted(name, links);
    return RegressionSuite.read(
        Files.writeString(folder.resolve("suite.yaml"), text), options, warnings::add);
  }
}
