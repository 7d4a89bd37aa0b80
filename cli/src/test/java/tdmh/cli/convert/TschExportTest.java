package tdmh.cli.convert;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tdmh.cli.Run;
import tdmh.models.testing.TestFiles;

/**
 * The fixture has gateways, multicast, redundancy, a chain, two periods, a path past its period's
 * end, a stream that overtakes another at a relay, and names that would break code.
 */
class TschExportTest {
  private static final Path FIXTURES = TestFiles.root().resolve("cli/src/test/resources/tsch");
  private static final Path PROBLEM = FIXTURES.resolve("plant.json");
  private static final Path SCHEDULE = FIXTURES.resolve("plant.schedule.json");
  private static final String FAST = "fast??/\"*/\\é7${nodes}";
  private static final String PAIR = "links: [[0, 1]]";
  private static final int NODES = 6;
  private static final int NO_SLOT = 999;

  /** A multiple of both periods, 16 slots before the ASN outgrows 32 bits. */
  private static final long LATE_ASN = (1L << 32) - 16;

  @TempDir Path folder;

  @Test
  void theScriptDeliversEveryPacketWithTheProvedLatency() throws Exception {
    JsonNode result = simulate();

    assertThat(rows(result.get("streams")))
        .containsExactly(
            "slow 300 300 60 60",
            FAST + " 300 300 20 20",
            "__proto__ 150 150 50 50",
            "alarm 149 149 150 150",
            "command 300 300 30 30");
    // The processing time makes the second stream wait for a later period.
    assertThat(rows(result.get("chains"))).containsExactly("loop 298 298 340 340");
  }

  @Test
  void theScriptKeepsCopiesApartAndNeedsEveryDestination() throws Exception {
    assertThat(rows(simulate("8", "13").get("streams")))
        .contains("__proto__ 150 150 20 50", "alarm 149 0 null 150");
  }

  @Test
  void onlyTheSurveyedRunLosesFramesAndWeakLinksAreInBoth() throws IOException {
    assertThat(export(PROBLEM, SCHEDULE, "tsch-sim").exitCode()).isZero();
    JsonNode perfect = new Run(0, Files.readString(out().resolve("config.json")), "").json();
    JsonNode surveyed = new Run(0, Files.readString(out().resolve("surveyed.json")), "").json();

    assertThat(perfect.findValuesAsText("LINK_QUALITY")).hasSize(14).containsOnly("1");
    assertThat(surveyed.findValuesAsText("LINK_QUALITY")).hasSize(14).containsOnly("1", "0.9", "0");
    assertThat(perfect.get("WEB_ENABLED")).hasToString("false");
    assertThat(perfect.at("/TDMH/nodes/0/name").asText()).isEqualTo("gw");
  }

  @Test
  void theFirmwareSendsEachPacketInItsOwnCell() throws Exception {
    Path program = compile();

    for (long firstAsn : List.of(0L, LATE_ASN)) {
      assertThat(runNodes(program, firstAsn, NO_SLOT))
          .filteredOn(line -> line.matches("coordinator.*|packet \\d+ \\d 0 .*"))
          .containsExactlyInAnyOrder(
              "coordinator 1",
              "packet 4 1 0 " + FAST,
              "packet 7 1 0 slow",
              "packet 6 1 0 __proto__",
              "packet 9 3 0 __proto__",
              "packet 14 4 0 command",
              "packet 52 4 0 alarm",
              "packet 53 5 0 alarm");
    }
  }

  @Test
  void aPacketThatMissesItsCellIsDroppedAndBlocksNoOther() throws Exception {
    Path program = compile();

    assertThat(runNodes(program, 0, 4))
        .filteredOn(line -> line.endsWith(FAST) || line.endsWith("slow"))
        .containsExactly("packet 7 1 0 slow", "packet 44 1 40 " + FAST, "packet 47 1 40 slow");
    assertThat(runNodes(program, 0, 8))
        .as("the relay has the first copy, but must not send it on the second path")
        .noneMatch(line -> line.startsWith("frame 9 "))
        .contains("packet 6 1 0 __proto__");
    assertThat(runNodes(program, 0, 14)).contains("packet 16 4 0 command");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tsch-sim", "contiki-ng"})
  void anUnprovedScheduleIsNotExported(String format) throws IOException {
    Run collision = export(PROBLEM, edit(SCHEDULE, "\"slot\": 7", "\"slot\": 6"), format);
    Run lossy = export(PROBLEM, SCHEDULE, format, "--min-delivery", "0.999");

    assertThat(List.of(collision.exitCode(), lossy.exitCode())).containsOnly(1);
    assertThat(collision.err()).contains("unique-sender-receiver", "Nothing was written");
    assertThat(out()).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mac: tdmh | 100 | Set mac to tsch",
        "mac: tsch, slotMs: 5 | 100 | needs slots of 10 to 65 ms",
        "mac: tsch, tileMs: 700, slotMs: 70 | 700 | needs slots of 10 to 65 ms",
        "mac: tsch, sharedSlots: 0 | 100 | Set sharedSlots to 1",
        "mac: tsch | 655400 | Lower its periodMs to 655300"
      })
  void aScheduleThatContikiCannotRunIsRefused(String network, int periodMs, String remedy)
      throws IOException {
    Run run = exportOneLink(network, PAIR, periodMs, 1);

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("pair.yaml", remedy);
    assertThat(out()).doesNotExist();
  }

  @Test
  void aNodeNeedsARouteToTheMasterAndAtMost255CellsToANeighbour() throws IOException {
    assertThat(exportOneLink("mac: tsch", "links: [[0, 1], [2, 3]], master: 2", 100, 1).err())
        .contains("Node 0 has no route");
    assertThat(exportOneLink("mac: tsch, tileMs: 3000", PAIR, 3000, 256).err())
        .contains("maxCells of 255");
    assertThat(exportOneLink("mac: tsch, tileMs: 3000", PAIR, 3000, 255).exitCode()).isZero();
  }

  @Test
  void aSecondExportKeepsTheUsersFiles() throws IOException {
    assertThat(export(PROBLEM, SCHEDULE, "contiki-ng").exitCode()).isZero();
    String before = Files.readString(out().resolve("tdmh-schedule.c"));
    Path addresses = Files.writeString(out().resolve("tdmh-addresses.c"), "mine");
    Path notes = Files.writeString(out().resolve("notes.txt"), "mine");
    Run again = export(PROBLEM, edit(SCHEDULE, "\"slot\": 16", "\"slot\": 17"), "contiki-ng");

    assertThat(again.exitCode()).isZero();
    assertThat(again.err()).contains("Kept your tdmh-addresses.c");
    assertThat(out().resolve("tdmh-schedule.c")).content().isNotEqualTo(before);
    assertThat(List.of(addresses, notes)).allSatisfy(file -> assertThat(file).hasContent("mine"));
    assertThat(out().toFile().list()).hasSize(10);
  }

  @Test
  void aFileThatNoExportWroteStopsTheWholeExport() throws IOException {
    Path own = Files.writeString(Files.createDirectory(out()).resolve("tdmh.js"), "mine");
    Run run = export(PROBLEM, SCHEDULE, "tsch-sim");

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("tdmh.js", "Move it away");
    assertThat(out().toFile().list()).containsExactly("tdmh.js");
    assertThat(own).hasContent("mine");
  }

  @Test
  void aFolderAndAScheduleMustBeNamed() {
    assertThat(Run.tdmh("export", PROBLEM, SCHEDULE, "-f", "tsch-sim").err())
        .contains("Name the folder with -o.");
    assertThat(Run.tdmh("export", PROBLEM, "-f", "contiki-ng", "-o", out()).err())
        .contains("needs a schedule");
    assertThat(Run.tdmh("export", PROBLEM, SCHEDULE, "-f", "tsch-sim", "-o", PROBLEM).err())
        .contains("This is a file");
  }

  @Test
  void theOtherFormatsSayWhatTheyLeaveOut() {
    assertThat(Run.tdmh("export", PROBLEM, "-f", "ned").err())
        .contains("leaves out the gateways, the channels, TSCH");
    assertThat(Run.tdmh("export", PROBLEM, "-f", "dot").err()).contains("leaves out the gateways.");
    assertThat(Run.tdmh("export", PROBLEM, SCHEDULE).err()).isEmpty();
  }

  /** Exports streams from node 1 to node 0, in the slots from 7 on, for Contiki-NG. */
  private Run exportOneLink(String network, String topology, int periodMs, int streams)
      throws IOException {
    StringJoiner problem =
        new StringJoiner(
            ", ", "network: {%s}\ntopology: {%s}\nstreams: [".formatted(network, topology), "]");
    StringJoiner schedule = new StringJoiner(", ", "{\"streams\": [", "]}");
    for (int i = 0; i < streams; i++) {
      problem.add("{id: s%s, src: 1, dst: 0, periodMs: %s}".formatted(i, periodMs));
      schedule.add(
          "{\"id\": \"s%s\", \"paths\": [[{\"tx\": 1, \"rx\": 0, \"slot\": %s}]]}"
              .formatted(i, 7 + i));
    }
    return export(
        Files.writeString(folder.resolve("pair.yaml"), problem.toString()),
        Files.writeString(folder.resolve("pair.json"), schedule.toString()),
        "contiki-ng");
  }

  private Path out() {
    return folder.resolve("out");
  }

  private Run export(Path problem, Path schedule, String format, String... flags) {
    return Run.tdmh(
        Stream.concat(
                Stream.of("export", problem, schedule, "--format", format, "-o", out()),
                Stream.of(flags))
            .toArray());
  }

  private Path edit(Path file, String old, String replacement) throws IOException {
    return Files.writeString(
        folder.resolve("edited.json"), Files.readString(file).replace(old, replacement));
  }

  private JsonNode simulate(String... lostSlots) throws Exception {
    assertThat(export(PROBLEM, SCHEDULE, "tsch-sim").exitCode()).isZero();
    ProcessBuilder command =
        command(TestFiles.program("node"), FIXTURES.resolve("fake-tsch-sim.js"), out());
    command.command().addAll(List.of(lostSlots));
    return succeed(command).json();
  }

  private static List<String> rows(JsonNode results) {
    List<String> rows = new ArrayList<>();
    for (JsonNode result : results) {
      rows.add(
          String.join(
              " ",
              Stream.of("id", "sent", "delivered", "maxLatencyMs", "provedLatencyMs")
                  .map(field -> result.get(field).asText())
                  .toList()));
    }
    return rows;
  }

  private Path compile() throws Exception {
    assertThat(export(PROBLEM, SCHEDULE, "contiki-ng").exitCode()).isZero();
    for (String header :
        List.of(
            "contiki.h",
            "net/linkaddr.h",
            "net/mac/tsch/tsch.h",
            "net/netstack.h",
            "net/nullnet/nullnet.h",
            "net/packetbuf.h",
            "sys/critical.h")) {
      Files.createDirectories(out().resolve(header).getParent());
      Files.copy(FIXTURES.resolve("fake-contiki.h"), out().resolve(header));
    }
    ProcessBuilder gcc = command(TestFiles.program("gcc"), FIXTURES.resolve("fake-contiki.c"));
    gcc.command().addAll(List.of("-std=c11", "-pedantic", "-Wall", "-Werror", "-I.", "-onode"));
    gcc.command().addAll(List.of("tdmh.c", "tdmh-schedule.c", "tdmh-addresses.c"));
    succeed(gcc.directory(out().toFile()));
    return out().resolve("node");
  }

  /** Runs each node on the frames of the round before, until a round adds nothing. */
  private List<String> runNodes(Path program, long firstAsn, int idleSlot) throws Exception {
    List<String> lines = List.of();
    List<String> before;
    do {
      before = lines;
      Path air =
          Files.write(
              folder.resolve("air"),
              before.stream().filter(line -> line.startsWith("frame")).toList());
      lines = new ArrayList<>();
      for (int id = 1; id <= NODES; id++) {
        ProcessBuilder node = command(program, id, firstAsn, idleSlot).redirectInput(air.toFile());
        lines.addAll(succeed(node).out().lines().toList());
      }
    } while (!lines.equals(before));
    return lines;
  }

  private static ProcessBuilder command(Object... words) {
    return new ProcessBuilder(Stream.of(words).map(String::valueOf).toArray(String[]::new));
  }

  private static Run succeed(ProcessBuilder command) throws Exception {
    Run run = Run.of(command);
    assertThat(run.exitCode()).as(run.err()).isZero();
    return run;
  }
}
