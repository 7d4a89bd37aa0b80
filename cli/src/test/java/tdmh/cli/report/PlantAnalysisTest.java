package tdmh.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tdmh.cli.Run;

/** The figures of small schedules with the features of plants, each worked out by hand. */
class PlantAnalysisTest {
  @TempDir Path folder;

  @Test
  void aMulticastFrameCountsOnceAndADestinationCanBeARelay() throws IOException {
    JsonNode figures =
        analyze(
            """
            topology:
              links: [[0, 1, 0.9], [1, 2], [1, 3, 0.9]]
              nodes: [{id: 1, maxCells: 2, mains: true}, {id: 2, batteryMah: 4800}]
            streams: [{id: s, src: 0, dst: [1, 2, 3], periodMs: 200}]
            """,
            """
            streams:
              - id: s
                paths:
                  - [{tx: 0, rx: 1, slot: 6}]
                  - [{tx: 0, rx: 1, slot: 6}, {tx: 1, rx: 2, slot: 7}]
                  - [{tx: 0, rx: 1, slot: 6}, {tx: 1, rx: 3, slot: 7}]
            """);
    JsonNode relay = figures.at("/nodes/1");
    assertThat(figures.at("/airtime/transmissions").asInt()).isEqualTo(2);
    assertThat(List.of("sendsPerSecond", "receivesPerSecond", "cells", "dataDutyCycle", "buffers"))
        .map(field -> relay.get(field).asDouble())
        .containsExactly(5.0, 5.0, 2.0, 2.0 / 32, 1.0);
    assertThat(relay.get("batteryDays").isNull()).isTrue();
    assertThat(
            figures.at("/nodes/2/batteryDays").asDouble()
                * figures.at("/nodes/2/meanCurrentMa").asDouble()
                * 24)
        .isBetween(4799.0, 4801.0);
    assertThat(figures.at("/streams/0/destinations").findValues("deliveryProbability"))
        .map(JsonNode::asDouble)
        .containsExactly(0.9, 0.9, 0.81);
    assertThat(figures.at("/streams/0/singlePointsOfFailure"))
        .hasToString("{\"links\":[[0,1],[1,2],[1,3]],\"relays\":[1]}");
  }

  @ParameterizedTest
  @CsvSource({"tdmh, 0, 1", "tsch, 2, 2"})
  void onlyTdmhMergesCopies(String mac, int fragileRelays, int buffers) throws IOException {
    JsonNode figures =
        analyze(
            """
            network: {mac: %s}
            topology: {links: [[0, 1], [0, 2], [1, 2], [1, 3], [2, 3]]}
            streams: [{id: s, src: 0, dst: 3, periodMs: 200, redundancy: double}]
            """
                .formatted(mac),
            """
            streams:
              - id: s
                paths:
                  - [{tx: 0, rx: 1, slot: 6}, {tx: 1, rx: 2, slot: 9}, {tx: 2, rx: 3, slot: 12}]
                  - [{tx: 0, rx: 2, slot: 7}, {tx: 2, rx: 1, slot: 8}, {tx: 1, rx: 3, slot: 11}]
            """);
    assertThat(figures.at("/streams/0/singlePointsOfFailure/relays")).hasSize(fragileRelays);
    assertThat(figures.at("/nodes/1/buffers").asInt()).isEqualTo(buffers);
  }

  @ParameterizedTest
  @CsvSource({"tdmh, 0, 2", "tdmh, 1, 0", "tsch, 0, 4", "tsch, 1, 0"})
  void absentLinksHeedOffsetsAndAcknowledgements(String mac, int offset, int count)
      throws IOException {
    JsonNode figures =
        analyze(
            """
            network: {mac: %s, channels: [15, 20, 25]}
            topology: {master: 4, links: [[0, 1], [2, 3], [4, 0], [4, 2]]}
            streams: [{id: a, src: 1, dst: 0, periodMs: 100}, {id: b, src: 3, dst: 2, periodMs: 100}]
            """
                .formatted(mac),
            """
            streams:
              - {id: a, paths: [[{tx: 1, rx: 0, slot: 6}]]}
              - {id: b, paths: [[{tx: 3, rx: 2, slot: 6, channel: %s}]]}
            """
                .formatted(offset));
    assertThat(figures.at("/absentLinks/count").asInt()).isEqualTo(count);
    assertThat(figures.at("/absentLinks/nearest"))
        .allMatch(pair -> pair.get("streams").size() == 2);
    assertThat(figures.at("/airtime/sharedShare").asDouble())
        .isEqualTo(mac.equals("tsch") ? 0.1 : 0);
    assertThat(figures.get("cautions")).isEmpty();
    assertThat(page().select("#chart .frame text.offset").eachText()).contains("/0", "/" + offset);
  }

  @Test
  void aChainWaitsForTheNextRepetitionAndIsDrawnFromEndToEnd() throws IOException {
    JsonNode chain =
        analyze(
                """
                topology: {links: [[0, 1], [0, 2]]}
                streams: [{id: up, src: 1, dst: 0, periodMs: 200}, {id: down, src: 0, dst: 2, periodMs: 200}]
                chains: [{id: <loop>, streams: [up, down], processingMs: 10, deadlineMs: 400}]
                """,
                """
                streams:
                  - {id: up, paths: [[{tx: 1, rx: 0, slot: 6}]]}
                  - {id: down, paths: [[{tx: 0, rx: 2, slot: 7}]]}
                """)
            .at("/chains/0");
    assertThat(chain.get("latencyMs").asInt()).isEqualTo(212);
    assertThat(chain.get("waitingMs").asInt()).isEqualTo(190);
    assertThat(page().select(".timeline figcaption").text()).contains("<loop>", "212 ms of 400 ms");
    assertThat(page().select(".track .span").eachAttr("style"))
        .containsExactly("left:0.00%;width:1.50%", "left:51.50%;width:1.50%");
  }

  private JsonNode analyze(String problem, String schedule) throws IOException {
    Run run =
        Run.tdmh(
            "analyze",
            Files.writeString(folder.resolve("p.yaml"), problem),
            Files.writeString(folder.resolve("s.yaml"), schedule),
            "--json");
    assertThat(run.exitCode()).as(run.out() + run.err()).isZero();
    return run.json();
  }

  private Document page() {
    return Jsoup.parse(
        Run.tdmh("report", folder.resolve("p.yaml"), folder.resolve("s.yaml")).out());
  }
}
