package tdmh.cli.verify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tdmh.cli.Run;
import tdmh.models.testing.TestFiles;

class LogAuditTest {
  /** A stream from 2 to 0 every 2 tiles, whose hops are in the two slots given. */
  private static final String ROUND =
      """
      [U] NT=%s000000000
      [SC] Begin Topology
      [0 - 1]
      [1 - 2]
      [SC] End Topology
      [SC] Final schedule, ID:1
      1048578   2-->1   2   %s
      1048578   1-->0   2   %s
      """;

  @TempDir Path folder;

  @Test
  void theSettingsDecideTheVerdict() throws IOException {
    Path log = write("master.log", ROUND.formatted(1, 3, 4));
    Run assumed = Run.tdmh("verify", log);

    assertThat(Run.tdmh("verify", log, "--max-hops", 3))
        .extracting(Run::exitCode, Run::err)
        .containsExactly(0, "");
    assertThat(assumed.exitCode()).isEqualTo(1);
    assertThat(assumed.out()).contains("control-slot", "with maxHops 6");
    assertThat(assumed.err()).contains("--max-hops");
  }

  @Test
  void anEarlierFaultIsFoundWithItsLineAndTime() throws IOException {
    Path log =
        write(
            "master.log",
            ROUND.formatted(1, 6, 7)
                + ROUND.formatted(2, 6, 7)
                + ROUND.formatted(3, 7, 6)
                + ROUND.formatted(4, 6, 7));
    JsonNode audit = Run.tdmh("verify", log, "--max-hops", 6, "--json").json();

    assertThat(audit.get("verdict").asText()).isEqualTo("violated");
    assertThat(audit.get("schedules").asInt()).isEqualTo(3);
    assertThat(audit.get("violations").findValuesAsText("rule")).containsExactly("causality");
    assertThat(audit.at("/violations/0/line").asInt()).isEqualTo(22);
    assertThat(audit.at("/violations/0/networkTimeNs").asLong()).isEqualTo(3_000_000_000L);
  }

  @Test
  void aPlantsChainsAndLimitsApplyAndWhatALogCannotShowIsSaid() throws IOException {
    String plant =
        """
 network: {channels: [15, 20]}
 topology: {links: [[0, 1], [1, 2]], nodes: [{id: 1, relay: false}]}
 streams:
   - {id: level, src: 2, dst: 0, periodMs: 200}
   - {id: valve, src: 0, dst: 1, periodMs: 200}
   - {id: alarm, src: 0, dst: [1, 2], periodMs: 200}
 chains: [{id: loop, streams: [level, valve]}]
 """;
    Path log = write("master.log", ROUND.formatted(1, 6, 7));
    Run run = Run.tdmh("verify", write("plant.yaml", plant), log, "--json");

    assertThat(run.json().get("violations").findValuesAsText("rule"))
        .containsExactly("chain", "relay");
    assertThat(run.err()).contains("no channel offsets", "no multicast", "alarm");
    Path tsch = write("tsch.yaml", plant.replace("channels: [15, 20]", "mac: tsch"));
    assertThat(Run.tdmh("verify", tsch, log).exitCode()).isEqualTo(2);
  }

  @Test
  void aProblemAddsItsSettingsDemandsAndTopology() throws IOException {
    Path problem =
        write(
            "plant.yaml",
            """
            network: {maxHops: 3}
            topology: {links: [[0, 1], [1, 2, 0.5]]}
            streams: [{id: level, src: 2, dst: 0, periodMs: 200, deadlineMs: 12}]
            """);
    JsonNode violations =
        Run.tdmh("verify", problem, write("master.log", ROUND.formatted(1, 3, 5)), "--json")
            .json()
            .get("violations");

    assertThat(violations.findValuesAsText("rule")).containsExactly("connectivity", "deadline");
    assertThat(violations.at("/1/streams/0").asText()).isEqualTo("level");
  }

  @Test
  void aProblemDoesNotBringBackALinkThatTheMasterHasLost() throws IOException {
    Path problem =
        write(
            "plant.yaml",
            """
            topology: {links: [[0, 1], [1, 2]]}
            streams: [{id: level, src: 2, dst: 0, periodMs: 200}]
            """);
    Path log = write("master.log", ROUND.formatted(1, 6, 7).replace("[1 - 2]\n", ""));
    Run run = Run.tdmh("verify", problem, log, "--json");

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(streamsByRule(run.json())).isEqualTo(Map.of("connectivity", Set.of("level")));
  }

  @Test
  void aLoneFileMustBeALogWithASchedule() throws IOException {
    assertThat(Run.tdmh("verify", TestFiles.example("plant.yaml")).err()).contains("SCHEDULE");
    Run run = Run.tdmh("verify", write("master.log", "Begin Topology\n[0 - 1]\nEnd Topology\n"));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("no whole schedule");
  }

  @Test
  void theLineLogHasOneStreamInAControlSlot() {
    JsonNode audit =
        Run.tdmh(
                "verify",
                TestFiles.shared("traces/tdmh-master-line16.log"),
                "--max-hops",
                15,
                "--json")
            .json();

    assertThat(streamsByRule(audit)).isEqualTo(Map.of("control-slot", Set.of("1049866")));
  }

  @Test
  void theOfficeLogHasTheFaultsOfItsSchedule() {
    Path log = TestFiles.shared("traces/tdmh-master-office14.log");
    Path problem = TestFiles.shared("suite/office14-gateway-fit.json");
    Map<String, Set<String>> known =
        streamsByRule(
            Run.tdmh(
                    "verify",
                    problem,
                    TestFiles.shared("cases/reference/office14-gateway-fit.schedule.json"),
                    "--json")
                .json());
    Map<String, Set<String>> alone =
        streamsByRule(Run.tdmh("verify", log, "--max-hops", 3, "--json").json());

    assertThat(streamsByRule(Run.tdmh("verify", problem, log, "--json").json())).isEqualTo(known);
    assertThat(alone).containsOnlyKeys("causality", "control-slot");
    alone.forEach((rule, streams) -> assertThat(streams).hasSameSizeAs(known.get(rule)));
  }

  private static Map<String, Set<String>> streamsByRule(JsonNode result) {
    Map<String, Set<String>> streams = new TreeMap<>();
    for (JsonNode violation : result.get("violations")) {
      violation
          .get("streams")
          .forEach(
              id ->
                  streams
                      .computeIfAbsent(violation.get("rule").asText(), rule -> new TreeSet<>())
                      .add(id.asText()));
    }
    return streams;
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
