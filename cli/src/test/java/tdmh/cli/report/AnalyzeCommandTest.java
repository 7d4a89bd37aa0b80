package tdmh.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static tdmh.cli.report.Site.FORK;
import static tdmh.cli.report.Site.FORK_A;
import static tdmh.cli.report.Site.FORK_B;
import static tdmh.cli.report.Site.stream;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tdmh.cli.Run;
import tdmh.models.testing.TestFiles;

/** The figures, against values worked out on paper and against the simulator. */
class AnalyzeCommandTest {
  @TempDir Path folder;

  @Test
  void streamsOfMixedPeriodsWithAPathThatWraps() throws IOException {
    JsonNode figures = Site.of(folder, FORK, FORK_A, FORK_B).figures();

    assertThat(figures.get("verdict").asText()).isEqualTo("proved");
    // Slot 30 starts at 184 ms and slot 36 ends at 230 ms, after 4 ms of slack.
    assertThat(figures.at("/streams/0/latencyMs").asInt()).isEqualTo(46);
    assertThat(figures.at("/streams/1/latencyMs").asInt()).isEqualTo(36);
    // 1 - (1 - 0.8 * 0.9)^2
    assertThat(figures.at("/streams/0/deliveryProbability").asDouble()).isEqualTo(0.9504);
    assertThat(figures.at("/streams/0/singlePointsOfFailure"))
        .hasToString("{\"links\":[[1,2],[0,1]],\"relays\":[1]}");
  }

  @Test
  void airtimeUnderALongerControlSuperframe() throws IOException {
    JsonNode figures = Site.of(folder, FORK, FORK_A, FORK_B).figures();

    // 2 + 1 + 1 control slots of 6 ms in 300 ms. In 6 tiles, a sends 3 * 4 frames and b 2 * 2.
    assertThat(figures.get("airtime"))
        .hasToString(
            "{\"controlShare\":0.08,\"downlinkShare\":0.04,\"uplinkShare\":0.04,\"sharedShare\":0,\"dataShare\":0.88,\"slackShare\":0.04,\"dataSlots\":88,\"usedDataSlots\":16,\"transmissions\":16}");
    assertThat(figures.get("busiestRegions")).hasSize(1);
    assertThat(figures.at("/busiestRegions/0/centre").asInt()).isEqualTo(1);
    assertThat(figures.at("/busiestRegions/0/busyShare").asDouble())
        .isCloseTo(16 / 88.0, within(1e-6));
    assertThat(figures.at("/nodes/1/sendsPerSecond").asDouble()).isCloseTo(8 / 0.6, within(1e-4));
  }

  /** Node 1 holds a in slots 30 to 36, 62 to 68 and 94 to 4. */
  @ParameterizedTest
  @CsvSource({"3>1@5 1>0@7, 1", "3>1@18 1>0@23, 2", "3>1@2 1>0@5, 2", "3>1@21 1>0@29, 1"})
  void buffersCountPacketsThatMeetInAnyRepetition(String pathOfB, int buffers) throws IOException {
    JsonNode figures = Site.of(folder, FORK, FORK_A, stream("b", pathOfB)).figures();

    assertThat(figures.get("verdict").asText()).isEqualTo("proved");
    assertThat(figures.get("nodes").findValuesAsText("buffers"))
        .containsExactly("0", "" + buffers, "0", "0");
  }

  @Test
  void aRadioProfilePricesTheTimeOnTheAir() throws IOException {
    Path radio =
        Files.writeString(
            folder.resolve("radio.yaml"),
            "radio: {txMa: 100, rxMa: 0, sleepMa: 0, batteryMah: 1200}");

    JsonNode source =
        Site.of(folder, FORK, FORK_A, FORK_B).figures("--radio", radio).at("/nodes/2");

    // Each second: 10 frames of 4.256 ms, and 20 / 3 * (1 / 7 + 1 / 3) / 2 uplinks of 0.704 ms.
    assertThat(source.get("meanCurrentMa").asDouble()).isCloseTo(4.3677, within(1e-4));
    assertThat(source.get("batteryDays").asDouble()).isCloseTo(1200 / 4.3677 / 24, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"profile: fast", "profile: paper"})
  void currentsAreWithinFivePercentOfTheSimulatorsOnThePapersExample(String setting)
      throws IOException {
    Site site = Site.paper(folder);
    Files.writeString(
        site.problem(),
        Files.readString(site.problem()).replace("network:\n", "network:\n  " + setting + "\n"));

    assertCurrentsMatchTheSimulator(site);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "superframe: DUU",
        "delayCompensation: true",
        "uplinkFrames: 2",
        "timing: serial\n  maxNodes: 8\n  tileMs: 1000"
      })
  void andUnderOtherSettings(String setting) throws IOException {
    String plant =
        Files.readString(TestFiles.example("plant.yaml"))
            .replace("network:\n", "network:\n  " + setting + "\n")
            .replaceAll("periodMs: \\d+(, deadlineMs: \\d+)?", "periodMs: 2000");

    assertCurrentsMatchTheSimulator(
        Site.solved(folder, Files.writeString(folder.resolve("plant.yaml"), plant)));
  }

  @Test
  void aStreamThatCannotTravelIsPromisedNothing() throws IOException {
    JsonNode figures = Site.of(folder, FORK, FORK_A, stream("b", "3>1@18")).figures();

    assertThat(figures.at("/streams/1/brokenRules")).hasToString("[\"causality\"]");
    assertThat(figures.at("/streams/1/deliveryProbability").isNull()).isTrue();
    assertThat(figures.at("/streams/1/singlePointsOfFailure").isNull()).isTrue();
    assertThat(figures.at("/streams/0/deliveryProbability").isNumber()).isTrue();
  }

  @Test
  void nodesBeyondTheFloodsGetACautionAndNoCurrent() throws IOException {
    Site site = Site.of(folder, FORK.replace("maxHops: 2", "maxHops: 1"), FORK_A, FORK_B);

    assertThat(site.figures().at("/nodes/2/meanCurrentMa").isNull()).isTrue();
    assertThat(site.run("analyze").out())
        .contains("Nodes 2 and 3 cannot reach the master", "Proved, but");
  }

  @Test
  void theTextHasTheSameFigures() throws IOException {
    Run run = Site.of(folder, FORK, FORK_A, FORK_B).run("analyze");

    assertThat(run.exitCode()).isZero();
    assertThat(run.out())
        .containsPattern("a +2 to 0 +200 +46 +50 +95.04% +relay 1; links 1-2, 0-1 +kept")
        .contains("Control overhead is 8.0%", "18.2%", "Proved, with all 2 streams scheduled.");
  }

  private static void assertCurrentsMatchTheSimulator(Site site) {
    JsonNode estimated = site.figures().get("nodes");
    JsonNode measured =
        Run.tdmh(
                "simulate",
                site.problem(),
                "--schedule",
                site.schedule(),
                "--duration",
                3600,
                "--json")
            .json()
            .get("nodes");

    assertThat(estimated.findValues("id")).isNotEmpty().isEqualTo(measured.findValues("id"));
    for (int node = 0; node < estimated.size(); node++) {
      assertThat(estimated.get(node).get("meanCurrentMa").asDouble())
          .as("node %s", estimated.get(node).get("id"))
          .isCloseTo(measured.get(node).get("steadyCurrentMa").asDouble(), withinPercentage(5));
    }
  }
}
