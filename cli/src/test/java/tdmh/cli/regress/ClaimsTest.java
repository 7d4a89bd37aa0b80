package tdmh.cli.regress;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import tdmh.cli.Run;

/** The commands claim no more than is true of a network, its delivery and its chains. */
class ClaimsTest {
  private static final String ISLAND =
      """
      topology: {master: gw, links: [[gw, a], [b, c]]}
      streams:
        - {id: near, src: a, dst: gw, periodMs: 200}
        - {id: far, src: b, dst: c, periodMs: 200}
      """;

  @TempDir Path folder;

  @Test
  void everyCommandNamesAnIslandAndFailsOnlyIfStrict() throws IOException {
    Path problem = write("island.yaml", ISLAND);
    Path schedule = folder.resolve("s.json");
    Run scheduled = Run.tdmh("schedule", problem, "-o", schedule);
    Run regressed = Run.tdmh("regress", problem);
    Run report = Run.tdmh("report", problem, schedule);

    for (String text : List.of(scheduled.err(), regressed.out(), report.out())) {
      assertThat(text).contains("Nodes b and c cannot reach the master", "Stream far will not run");
    }
    assertThat(List.of(scheduled, regressed, report)).allMatch(run -> run.exitCode() == 0);
    assertThat(
            List.of(
                Run.tdmh("schedule", problem, "--strict"),
                Run.tdmh("regress", problem, "--strict"),
                Run.tdmh("analyze", problem, schedule, "--strict"),
                Run.tdmh(
                    "regress",
                    write("case.yaml", "{problem: island.yaml, expect: {strict: true}}"))))
        .allMatch(run -> run.exitCode() == 1);
  }

  @Test
  void aStreamOnAnIslandDeliversNothingHoweverGoodItsLinks() throws IOException {
    write("island.yaml", ISLAND);
    Run run =
        Run.tdmh(
            "regress",
            write(
                "case.yaml",
                "{problem: island.yaml, simulateSeconds: 5, expect: {minDelivery: 50%}}"));
    assertThat(run.out())
        .contains("FAILED   every stream delivers", "\"far\" uses a node that cannot reach");
  }

  @Test
  void aDozenPacketsCannotPassATargetThatTheLinkMisses() throws IOException {
    Run run = Run.tdmh("regress", oneLink("{}", 0.995, "{minDelivery: 99.99%}"));
    assertThat(run.exitCode()).isOne();
    assertThat(run.out()).contains("FAILED   every stream delivers at least 99.99%", "has 99.50%");
    assertThat(Run.tdmh("regress", oneLink("{}", 0.995, "{minDelivery: 99.5%}")).exitCode())
        .isZero();
  }

  @Test
  void underTschDeliveryIsCalculatedAndNothingIsSimulated() throws IOException {
    Run run = Run.tdmh("regress", oneLink("{mac: tsch}", 0.9, "{minDelivery: 90%}"), "--json");
    JsonNode stream = run.json().at("/cases/0/streams/s");
    assertThat(run.exitCode()).isZero();
    assertThat(stream.get("calculatedDelivery").asDouble()).isEqualTo(0.9);
    assertThat(stream.has("packets")).isFalse();
  }

  @Test
  void aDropInCalculatedDeliveryIsARegression() throws IOException {
    Run.tdmh("regress", oneLink("{}", 0.995, "{}"), "--update");
    Run run = Run.tdmh("regress", oneLink("{}", 0.99, "{}"));
    assertThat(run.exitCode()).isOne();
    assertThat(run.out()).contains("WORSE    stream \"s\", calculated delivery: 99.50% -> 99.00%");
  }

  @Test
  void aMissThatAnOlderBaselineAcceptedInOtherWordsStaysAccepted() throws IOException {
    write(
        "suite.baseline.json",
        """
        {"format": 1, "baselines": {"link": {
          "totals": {}, "streams": {"s": {"latencyMs": 6}},
          "checks": {"every stream delivers at least 99.99% in simulation": false},
          "missedBy": {"every stream delivers at least 99.99% in simulation": ["s"]}}}}
        """);
    Run run = Run.tdmh("regress", oneLink("{}", 0.9, "{minDelivery: 99.999%}"));
    assertThat(run.exitCode()).isZero();
    assertThat(run.out())
        .contains("known    every stream delivers at least 99.999%")
        .doesNotContain("calculated delivery");
  }

  @Test
  void theSummaryNamesTheWorstDeliveryAndTheWayToMore() throws IOException {
    Path problem =
        write(
            "p.yaml",
            """
        topology: {links: [[0, 1, 0.99], [0, 2, 0.9]]}
        streams: [{id: a, src: 1, dst: 0, periodMs: 200}, {id: b, src: 2, dst: 0, periodMs: 200}]
        """);
    assertThat(Run.tdmh("schedule", problem).out())
        .contains("b is worst, at 90.00%", "--min-delivery");
    Run bad = Run.tdmh("schedule", problem, "--min-delivery", "99.9");
    assertThat(bad.exitCode()).isEqualTo(2);
    assertThat(bad.err()).contains("--min-delivery", "99.9%");
  }

  @Test
  void aChainIsHeldToItsExpectationAndItsBaseline() throws IOException {
    assertThat(Run.tdmh("regress", loop(8, "expect: {maxChainLatencyMs: 18}"), "--update").out())
        .contains("ok       every chain has a latency of at most 18 ms");
    Run run = Run.tdmh("regress", loop(9, "expect: {maxChainLatencyMs: {loop: 18}}"));
    assertThat(run.exitCode()).isOne();
    assertThat(run.out())
        .contains(
            "\"loop\" has 24 ms.",
            "WORSE    sum of latencies: 18 ms -> 24 ms",
            "chain \"loop\", latency: 18 ms -> 24 ms");
  }

  @Test
  void aReplayKeepsGatewaysAndBreaksAFixedRouteWhoseLinkIsGone() throws IOException {
    write("t.csv", "time,a,b,pdr\n0,0,1,1\n0,2,3,1\n0,0,3,1\n10,0,1,1\n10,0,3,1\n");
    JsonNode result = Run.tdmh("regress", loop(8, "trace: t.csv"), "--json").json().at("/cases/0");
    assertThat(result.at("/replay/windows").findValuesAsText("valid"))
        .containsExactly("true", "false");
    assertThat(result.at("/replay/windows/1/lost").findValuesAsText("id"))
        .containsExactlyInAnyOrder("up", "down");
    assertThat(result.at("/chains/loop/figures/holdShare").asDouble()).isEqualTo(0.5);
  }

  @Test
  void junitXmlHasTimesAndATimeStamp() throws Exception {
    Path file = folder.resolve("results.xml");
    Run.tdmh("regress", oneLink("{}", 1, "{allFit: true}"), "--junit", file);
    Document xml = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
    for (String name : List.of("testsuites", "testsuite", "testcase")) {
      assertThat(((Element) xml.getElementsByTagName(name).item(0)).getAttribute("time"))
          .matches("\\d+\\.\\d{3}");
    }
    assertThat(((Element) xml.getElementsByTagName("testsuite").item(0)).getAttribute("timestamp"))
        .matches("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d");
  }

  private Path oneLink(String network, double reliability, String expect) throws IOException {
    return write(
        "suite.yaml",
        """
        cases:
          - name: link
            problem:
              network: %s
              topology: {master: gw, links: [[gw, a, %s]]}
              streams: [{id: s, src: a, dst: gw, periodMs: 5000}]
            expect: %s
        """
            .formatted(network, reliability, expect));
  }

  /** A reading goes to one gateway, and a command leaves the other in the given slot. */
  private Path loop(int commandSlot, String more) throws IOException {
    write(
        "p.yaml",
        """
        topology: {gateways: [0, 2], links: [[0, 1], [2, 3], [0, 3]]}
        streams:
          - {id: up, src: 1, dst: 0, periodMs: 200}
          - {id: down, src: 0, dst: 3, periodMs: 200, routes: [[2, 3]]}
        chains: [{id: loop, streams: [up, down], processingMs: 5}]
        """);
    write(
        "s.yaml",
        """
        streams:
          - {id: up, paths: [[{tx: 1, rx: 0, slot: 6}]]}
          - {id: down, paths: [[{tx: 2, rx: 3, slot: %s}]]}
        """
            .formatted(commandSlot));
    return write("case.yaml", "{problem: p.yaml, schedule: s.yaml, " + more + "}");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
