package tdmh.cli.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tdmh.cli.Run;
import tdmh.models.NetworkConfig;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.SolveResult;
import tdmh.models.testing.TestFiles;

class ScheduleCommandTest {
  private static final Path PAPER = TestFiles.example("rtss-2018.yaml");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"auto", "cpsat"})
  void thePapersExampleGetsItsLeastLatencies(String engine) {
    Path file = folder.resolve("schedule.json");

    Run run =
        Run.tdmh(
            "schedule",
            PAPER,
            "--objective",
            "latency",
            "--engine",
            engine,
            "--time-limit",
            300,
            "-o",
            file);

    Schedule schedule = TestFiles.schedule(file);
    assertThat(run.exitCode()).isZero();
    assertThat(schedule.streams())
        .map(stream -> stream.latencyMs(NetworkConfig.defaults()))
        .containsExactly(18L, 36L, 24L);
    assertThat(schedule.result().orElseThrow().status()).isEqualTo(SolveResult.Status.OPTIMAL);
    assertThat(Run.tdmh("verify", PAPER, file, "--json").json().get("verdict").asText())
        .isEqualTo("proved");
  }

  @Test
  void theSummaryShowsRoutesSlotUseAndTheProofWithoutColour() {
    Run run = Run.tdmh("schedule", TestFiles.example("plant.yaml"));

    assertThat(run.exitCode()).isZero();
    assertThat(run.out())
        .contains("tank-level > mast-north > plc", "6 of 6 streams", "Slot use:", "proved by Z3")
        .doesNotContain("\u001b");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void aRejectionIsExitOneAndTheOthersAreStillWritten() throws IOException {
    Path file = folder.resolve("schedule.json");

    Run run = Run.tdmh("schedule", TestFiles.example("overloaded.yaml"), "--json", "-o", file);

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.out()).isEqualTo(Files.readString(file));
    assertThat(run.json().get("streams").findValuesAsText("id"))
        .containsExactly("press-force", "oven-heat");
    assertThat(run.json().get("rejected").findValuesAsText("cause"))
        .containsExactly("saturated", "no-disjoint-routes", "deadline", "no-route");
    assertThat(run.json().get("result").toString())
        .contains("\"status\":\"optimal\",\"objective\":\"admit\",\"value\":5,\"bound\":5");
  }

  @Test
  void theBoundIsSaidPlainly() throws IOException {
    String streams =
        IntStream.range(0, 12)
            .mapToObj(i -> "{id: s" + i + ", src: 1, dst: 0, periodMs: 100}")
            .collect(Collectors.joining(","));

    assertThat(Run.tdmh("schedule", problem("[0, 1]", streams)).out())
        .contains("10 of 12 streams; no schedule holds more than 10");
  }

  @Test
  void reschedulingInPlaceSaysWhatMoved() throws IOException {
    Path file = folder.resolve("schedule.json");
    String kept =
        "{id: kept, src: 1, dst: 0, periodMs: 200}, {id: detoured, src: 2, dst: 0, periodMs: 200}";
    Run.tdmh(
        "schedule",
        problem("[0, 1], [1, 2], [0, 2]", kept + ", {id: gone, src: 0, dst: 1, periodMs: 200}"),
        "-o",
        file);

    Run run =
        Run.tdmh(
            "schedule",
            problem("[0, 1], [1, 2]", kept + ", {id: fresh, src: 0, dst: 1, periodMs: 200}"),
            "--previous",
            file,
            "-o",
            file);

    assertThat(run.out())
        .containsPattern("detoured +moved: now 2 > 1")
        .containsPattern("fresh +added")
        .containsPattern("gone +closed")
        .contains("Moved 2 hops of 1 stream; 1 stream unchanged.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{id: a, src: 1, dst: 0, periodMs: 100 | Broken YAML syntax",
        "{id: a, src: 9, dst: 0, periodMs: 100} | streams[0].src: Unknown node \"9\"",
        "{id: a, src: 1, dst: 0, period: 100} | Did you mean \"periodMs\"",
        "{id: a, src: 1, dst: 0, periodMs: 100}, {id: a, src: 0, dst: 1, periodMs: 100} | Duplicate stream id",
        "{id: a, src: 1, dst: 0, periodMs: 150} | not a multiple of the tile"
      })
  void badInputIsExitTwoWithOneMessageAndTouchesNothing(String streams, String message)
      throws IOException {
    Path file = Files.writeString(folder.resolve("schedule.json"), "precious");

    Run run = Run.tdmh("schedule", problem("[0, 1]", streams), "-o", file);

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err())
        .contains("problem.yaml:2:", message)
        .containsOnlyOnce("error:")
        .doesNotContain("Exception");
    assertThat(run.out()).isEmpty();
    assertThat(file).hasContent("precious");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--time-limit=0",
        "--time-limit=NaN",
        "--work-limit=-1",
        "--engine=magic",
        "--previous=absent.json",
        "--output=absent/schedule.json"
      })
  void badOptionsAreExitTwo(String option) {
    Run run = Run.tdmh("schedule", PAPER, option);

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).startsWith("error:").doesNotContain("Exception");
  }

  @Test
  void anAccentIsOneLetterHoweverItWasTyped() throws IOException {
    assertThat(
            Run.tdmh(
                    "schedule",
                    problem("[0, caf\u00e9]", "{id: a, src: cafe\u0301, dst: 0, periodMs: 100}"))
                .out())
        .contains("caf\u00e9 > 0");
  }

  @Test
  void theProblemIsNeverOverwritten() throws IOException {
    Path file = problem("[0, 1]", "");

    assertThat(Run.tdmh("schedule", file, "-o", file).exitCode()).isEqualTo(2);
    assertThat(file).content().startsWith("topology");
  }

  @Test
  void nodesThatFloodsDoNotReachAreWarnedOf() throws IOException {
    String line =
        IntStream.range(0, 7)
            .mapToObj(i -> "[" + i + ", " + (i + 1) + "]")
            .collect(Collectors.joining(","));

    assertThat(Run.tdmh("schedule", problem(line, "")).err())
        .contains("Node 7 cannot reach the master", "maxHops to 7");
  }

  @Test
  void anInvalidScheduleIsNeverPassedOn() {
    Problem problem = TestFiles.problem(PAPER);

    assertThatThrownBy(() -> Proofs.require(problem, Schedule.of(List.of(), List.of())))
        .hasMessageContaining("not proved");
  }

  @Test
  void explainWritesAProblemThatFits() {
    Path eased = folder.resolve("eased.json");

    Run run =
        Run.tdmh(
            "explain",
            TestFiles.example("overloaded.yaml"),
            "--work-limit",
            30_000,
            "--json",
            "-o",
            eased);

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.json().at("/conflicts/3/streams")).hasSize(3);
    assertThat(run.json().at("/remedies/0/changes/0").toString())
        .isEqualTo("{\"id\":\"press-camera\",\"remove\":false,\"periodMs\":200}");
    assertThat(Run.tdmh("explain", eased).out()).startsWith("Everything fits");
  }

  @Test
  void explainTellsPeopleTheConflictAndTheRemedies() {
    assertThat(
            Run.tdmh("explain", TestFiles.example("overloaded.yaml"), "--work-limit", 30_000).out())
        .contains(
            "These 3 streams cannot all fit",
            "periodMs 100 -> 200",
            "redundancy double -> none",
            "deadlineMs 12 -> 18");
  }

  private Path problem(String links, String streams) throws IOException {
    return Files.writeString(
        folder.resolve("problem.yaml"),
        "topology: {links: [" + links + "]}\nstreams: [" + streams + "]");
  }
}
