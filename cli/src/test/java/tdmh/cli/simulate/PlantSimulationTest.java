package tdmh.cli.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tdmh.cli.Run;
import tdmh.models.testing.TestFiles;

/** {@code simulate} with plants and channels. */
class PlantSimulationTest {
  private static final String PAIR =
      "topology: {links: [[0, 1]]}\nstreams: [{id: a, src: 1, dst: 0, periodMs: 200}]\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @MethodSource("tdmh.cli.SuitePlants#underTdmh")
  void aValidScheduleLosesNothingAndKeepsEveryChainsDeadline(String name) {
    Path problem = TestFiles.shared("suite/" + name + ".json");

    JsonNode result =
        Run.tdmh(
                "simulate",
                problem,
                "--schedule",
                TestFiles.shared("suite/" + name + ".valid.json"),
                "--lossless",
                "--duration",
                70,
                "--json")
            .json();

    assertThat(result.get("collisions").asInt() + result.get("faultyPackets").asInt()).isZero();
    for (String kind : new String[] {"streams", "chains"}) {
      assertThat(result.get(kind))
          .allSatisfy(
              it ->
                  assertThat(it.get("delivered").asInt())
                      .isEqualTo(it.get("sent").asInt())
                      .isPositive());
    }
    assertThat(result.get("chains").findValues("maxLatencyMs"))
        .zipSatisfy(
            TestFiles.problem(problem).chains(),
            (latency, chain) ->
                assertThat(latency.asDouble()).isLessThanOrEqualTo(chain.deadlineMs()));
  }

  @Test
  void aCaptureNamesEachFramesChannelAndAScenarioJamsOne()
      throws IOException, InterruptedException {
    Path tshark = TestFiles.program("tshark");
    Path capture = folder.resolve("air.pcap");
    JsonNode result =
        Run.tdmh(
                "simulate",
                file("p.yaml", PAIR + "network: {channels: [15, 20]}"),
                "--scenario",
                file("s.yaml", "events: [{atSeconds: 11, jamChannel: 20}]"),
                "--duration",
                120,
                "--pcap",
                capture,
                "--json")
            .json();

    Process process =
        new ProcessBuilder(
                tshark.toString(),
                "-nr",
                capture.toString(),
                "-Tfields",
                "-ewpan-tap.ch_num",
                "-ewpan.fcs_ok",
                "-e_ws.expert")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();

    assertThat(
            new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .map(line -> line.strip().replace("True", "1")))
        .containsOnly("15\t1", "20\t1");
    assertThat(process.waitFor()).isZero();
    assertThat(result.at("/streams/0/delivered").asDouble() / result.at("/streams/0/sent").asInt())
        .isCloseTo(0.5, within(0.1));
  }

  @Test
  void aRunningMasterGivesTheFlagsTargetTheCopiesThatItNeeds() throws IOException {
    Path lossy = file("p.yaml", PAIR.replace("[0, 1]", "[0, 1, 0.85]"));

    JsonNode stream =
        Run.tdmh("simulate", lossy, "--min-delivery", "99%", "--duration", 600, "--json")
            .json()
            .at("/streams/0");

    assertThat(stream.get("delivered").asDouble() / stream.get("sent").asInt()).isGreaterThan(0.99);
  }

  @Test
  void thePaperProfileSaysThatItCannotJudgeATarget() throws IOException {
    Path paper = file("p.yaml", PAIR + "network: {profile: paper}");

    Run run = Run.tdmh("simulate", paper, "--min-delivery", "99%", "--duration", 1);

    assertThat(run.err()).contains("do not measure their links");
  }

  @Test
  void tschIsSentToTheExports() throws IOException {
    Path problem = file("p.yaml", PAIR + "network: {mac: tsch}");

    for (Run run :
        new Run[] {
          Run.tdmh("simulate", problem),
          Run.tdmh("node", problem, "--id", 0, "--port", folder.resolve("none"))
        }) {
      assertThat(run.exitCode()).isEqualTo(2);
      assertThat(run.err())
          .contains("p.yaml", "does not speak TSCH", "tdmh export --format tsch-sim");
    }
  }
}
