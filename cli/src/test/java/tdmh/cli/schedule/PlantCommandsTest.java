package tdmh.cli.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tdmh.cli.Run;

/** What {@code explain} and {@code schedule --previous} say of chains, limits and channels. */
class PlantCommandsTest {
  private static final String LOOP =
      """
      network: {channels: [15, 20]}
      topology: {links: [[0, 1], [0, 2]]}
      streams: [{id: up, src: 1, dst: 0, periodMs: 100}, {id: down, src: 0, dst: 2, periodMs: 100}]
      chains: [{id: loop, streams: [up, down], deadlineMs: %s}]
      """;
  private static final String LIMITED_RELAY =
      """
      topology: {links: [[0, 1], [1, 2], [1, 3]], nodes: [{id: 1, %s}]}
      streams: [{id: a, src: 2, dst: 0, periodMs: 100}, {id: b, src: 3, dst: 0, periodMs: 100}]
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"maxCells, 3, 4", "maxDutyCycle, 0.2, 0.25"})
  void aNodesLimitIsRaisedJustEnough(String field, String before, String after) throws IOException {
    Path problem = write("p.yaml", LIMITED_RELAY.formatted(field + ": " + before));

    assertThat(explain(problem).out())
        .containsPattern("node 1 +%s %s -> %s\n".formatted(field, before, after));
    assertThat(explain(problem, "--json").json().at("/remedies/0/settings"))
        .hasToString("[{\"scope\":\"node\",\"id\":\"1\",\"%s\":%s}]".formatted(field, after));
  }

  @Test
  void aChainsDeadlineIsRaisedToItsLeastLatencyInTheFileThatIsWritten() throws IOException {
    Path problem = write("p.yaml", LOOP.formatted(10));
    Path eased = folder.resolve("eased.json");

    assertThat(explain(problem, "-o", eased).out())
        .containsPattern("chain loop +deadlineMs 10 -> 12\n");
    assertThat(explain(problem, "--json").json().at("/remedies/0/settings"))
        .hasToString("[{\"scope\":\"chain\",\"id\":\"loop\",\"deadlineMs\":12}]");
    assertThat(explain(eased).exitCode()).isZero();
  }

  @Test
  void aTargetFromTheFlagIsMetWithMoreCopies() throws IOException {
    Path problem =
        write(
            "p.yaml",
            """
            topology: {links: [[0, 1, 0.9]]}
            streams: [{id: up, src: 1, dst: 0, periodMs: 100, redundancy: double}]
            """);

    Run run = explain(problem, "--min-delivery", "99.5%");

    assertThat(explain(problem).exitCode()).isZero();
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.out()).contains("Too lossy", "redundancy double -> triple\n");
    assertThat(
            explain(problem, "--min-delivery", "99.5%", "--json").json().at("/remedies/0/changes"))
        .hasToString("[{\"id\":\"up\",\"remove\":false,\"redundancy\":\"triple\"}]");
  }

  @Test
  void theChangesFromAPreviousScheduleShowOffsetsAndTheChainsNewLatency() throws IOException {
    Path previous =
        write(
            "previous.json",
            """
            {"streams": [{"id": "up", "paths": [[{"tx": 1, "rx": 0, "slot": 7, "channel": 1}]]},
                         {"id": "down", "paths": [[{"tx": 0, "rx": 2, "slot": 12}]]}]}
            """);

    Run run =
        Run.tdmh(
            "schedule",
            write("p.yaml", LOOP.formatted(12)),
            "--previous",
            previous,
            "--work-limit",
            50);

    assertThat(run.exitCode()).isZero();
    assertThat(run.out())
        .containsPattern("moved: now \\d > \\d in slot \\d+ at offset [01]\n")
        .containsPattern("loop +the chain now takes 12 ms instead of 36 ms");
  }

  @Test
  void aStreamThatFitsButCannotRunIsNamed() throws IOException {
    Run run =
        explain(
            write(
                "p.yaml",
                "topology: {links: [[0, 1], [2, 3]]}\nstreams: [{id: far, src: 2, dst: 3, periodMs: 100}]"));

    assertThat(run.exitCode()).isZero();
    assertThat(run.err()).contains("cannot reach the master", "far");
  }

  @Test
  void anUnreachableTargetIsLoweredRatherThanItsStreamRemoved() throws IOException {
    Path problem =
        write(
            "p.yaml",
            """
            network: {channels: [15, 20, 25]}
            topology:
              master: gw1
              gateways: [gw1, gw2]
              links: [[gw1, mast, 0.97], [gw2, mast, 0.95], [gw1, gw2], [mast, tank, 0.9],
                      [mast, valve], [mast, siren], [gw2, siren], [tank, r2, 0.95],
                      [r2, gw2, 0.93], [r2, valve, 0.2], [tank, valve, 0.9]]
            streams: [{id: s, src: tank, dst: gw2, periodMs: 200, deadlineMs: 60, redundancy: triple-spatial}]
            """);

    assertThat(explain(problem, "--min-delivery", "0.9999999").out())
        .containsPattern("s +minDelivery 0.9999999 -> 0.99");
  }

  private static Run explain(Path problem, Object... flags) {
    return Run.tdmh(
        Stream.concat(Stream.of("explain", problem, "--work-limit", 100), Stream.of(flags))
            .toArray());
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
