package tdmh.cli.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tdmh.cli.Run;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.SolveOptions;
import tdmh.models.Topology;
import tdmh.models.io.ImportOptions;
import tdmh.models.io.ScheduleFiles;
import tdmh.models.io.TopologyFiles;
import tdmh.models.io.Trace;
import tdmh.models.testing.TestFiles;
import tdmh.solver.GreedyScheduler;
import tdmh.verifier.DirectChecker;

class SimulateCommandTest {
  private static final Path PLANT = TestFiles.example("plant.yaml");
  private static final Path OFFICE = TestFiles.example("rtss-2018.yaml");
  private static final String SQUARE =
      """
      topology: {links: [[0, 1], [1, 2], [2, 3], [3, 0]]}
      streams: [{id: a, src: 1, dst: 0, periodMs: 200}, {id: b, src: 3, dst: 2, periodMs: 200}]
      """;
  private static final String CLASH =
      """
      {"streams": [{"id": "a", "paths": [[{"tx": 1, "rx": 0, "slot": 8}]]},
                   {"id": "b", "paths": [[{"tx": 3, "rx": 2, "slot": 8}]]}]}
      """;

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rtss9-gateway-fit", "line16-p2p-fit", "soda43-gateway-fit"})
  void theSolversScheduleLosesNothingAndKeepsItsLatencies(String name) throws IOException {
    Path problemFile = TestFiles.shared("suite/" + name + ".json");
    Problem problem = TestFiles.problem(problemFile);
    Schedule schedule =
        new GreedyScheduler().schedule(problem, SolveOptions.defaults().withWorkLimit(20));

    JsonNode result =
        Run.tdmh(
                "simulate",
                problemFile,
                "--schedule",
                file("s.json", ScheduleFiles.toJson(schedule)),
                "--lossless",
                "--duration",
                70,
                "--json")
            .json();

    assertThat(result.get("collisions").asLong()).isZero();
    assertThat(result.get("streams")).hasSameSizeAs(problem.streams());
    for (JsonNode stream : result.get("streams")) {
      Optional<ScheduledStream> paths = schedule.stream(stream.get("id").asText());
      assertThat(stream.get("sent").asLong() > 0).isEqualTo(paths.isPresent());
      assertThat(stream.get("delivered")).isEqualTo(stream.get("sent"));
      assertThat(stream.get("maxLatencyMs").asDouble())
          .isLessThanOrEqualTo(paths.map(it -> it.latencyMs(problem.network())).orElse(0L));
    }
  }

  @Test
  void byDefaultTheMasterSolvesAndTheRunIsReproducible() {
    Run run = Run.tdmh("simulate", OFFICE, "--lossless", "--json");

    assertThat(run.exitCode()).isZero();
    assertThat(run.json().get("formationSeconds").asDouble()).isBetween(10.0, 60.0);
    assertThat(run.json().get("maxSyncErrorNs").asLong()).isBetween(1L, 999L);
    assertThat(run.json().get("streams"))
        .hasSize(3)
        .allMatch(
            it -> it.get("sent").asLong() > 250 && it.get("sent").equals(it.get("delivered")));
    assertThat(Run.tdmh("simulate", OFFICE, "--lossless", "--json")).isEqualTo(run);
  }

  @Test
  void anInvalidScheduleRunsOnlyUncheckedAndThenCollides() throws IOException {
    Path problem = file("p.yaml", SQUARE);
    Path schedule = file("s.json", CLASH);

    Run refused = Run.tdmh("simulate", problem, "--schedule", schedule, "--json");
    Run forced =
        Run.tdmh(
            "simulate", problem, "--schedule", schedule, "--unchecked", "--lossless", "--json");
    JsonNode result = forced.json();

    assertThat(refused.exitCode()).isOne();
    assertThat(refused.err()).contains("interference", "--unchecked");
    assertThat(refused.json().at("/violations/0/slot").asInt()).isEqualTo(8);
    assertThat(forced.err()).contains("warning: The schedule breaks the rule interference.");
    assertThat(result.get("collisions").asLong()).isGreaterThan(500);
    assertThat(result.get("streams")).allMatch(stream -> stream.get("delivered").asLong() == 0);
  }

  @Test
  void theExampleScenarioEndsSettledAndReadsWell() {
    Run run =
        Run.tdmh(
            "simulate",
            PLANT,
            "--scenario",
            TestFiles.root().resolve("mac-runtime/examples/plant-faults.yaml"));

    assertThat(run.out())
        .contains("ended settled", "6 of 7 established")
        .containsPattern("720.0 +node plc reboots +\\d+\\.\\d +\\d+")
        .containsPattern("service-log +closed");
  }

  @Test
  void otherCommandsReadWhatItRecords() {
    Path trace = folder.resolve("view.csv");
    Path view = folder.resolve("view.json");
    Path schedule = folder.resolve("schedule.json");

    Run.tdmh(
        "simulate",
        PLANT,
        "--lossless",
        "--record-topology",
        trace,
        "--record-problem",
        view,
        "--record-schedule",
        schedule);

    assertThat(TestFiles.schedule(schedule).streams()).hasSize(6);
    assertThat(new DirectChecker().check(TestFiles.problem(view), TestFiles.schedule(schedule)))
        .isEmpty();
    List<Trace.Window> windows =
        TopologyFiles.read(
                trace, ImportOptions.defaults().withMaster(NodeId.of("plc")), warning -> {})
            .trace()
            .orElseThrow()
            .windows();
    Topology last = windows.get(windows.size() - 1).topology();
    assertThat(windows.get(0).topology().links()).isEmpty();
    assertThat(last.links()).hasSize(13).filteredOn(last::isUsable).hasSize(12);
  }

  @Test
  void aTraceMovesAStreamToAnotherRoute() throws IOException {
    String rows =
        "time,a,b,pdr\n0,0,1,1\n0,1,2,1\n0,2,3,1\n0,0,3,1\n6000,1,2,1\n6000,2,3,1\n6000,0,3,1\n";
    Path schedule = folder.resolve("s.json");

    JsonNode result =
        Run.tdmh(
                "simulate",
                file("p.yaml", SQUARE + "network: {maxHops: 3}"),
                "--trace",
                file("t.csv", rows),
                "--speed",
                50,
                "--record-schedule",
                schedule,
                "--json")
            .json();

    assertThat(result.get("durationSeconds").asInt()).isEqualTo(240);
    assertThat(result.at("/recoveries/0/event").asText()).isEqualTo("link 0-1 fails");
    assertThat(TestFiles.schedule(schedule).stream("a").orElseThrow().hops()).hasSize(3);
  }

  @Test
  void tsharkDecodesTheCapture() throws IOException, InterruptedException {
    Path tshark = TestFiles.program("tshark");
    Path capture = folder.resolve("air.pcap");
    Path problem = file("p.yaml", SQUARE + "network: {delayCompensation: true, panId: 0xBEEF}");
    Run.tdmh("simulate", problem, "--duration", 30, "--pcap", capture);

    Process process =
        new ProcessBuilder(
                tshark.toString(),
                "-n",
                "-r",
                capture.toString(),
                "-Tfields",
                "-eframe.protocols",
                "-ewpan.frame_type",
                "-ewpan.dst_pan",
                "-ewpan.fcs_ok",
                "-e_ws.expert")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String fields = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(process.waitFor()).isZero();
    assertThat(fields.lines())
        .hasSizeGreaterThan(200)
        .allMatch(line -> line.matches("wpan:data\t0x0001\t0xbeef\t(1|True)\t"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--duration=-1|--duration",
        "--duration=NaN|--duration",
        "--duration=1e99|--duration",
        "--unchecked|--schedule",
        "--speed=2|--trace",
        "--channel=11|--trace",
        "--profile=slow|fast",
        "--work-limit=-1|--work-limit",
        "--scenario=absent.yaml|absent.yaml",
        "--schedule=absent.json|absent.json"
      })
  void badInputTouchesNoFile(String option, String message) throws IOException {
    Path capture = file("air.pcap", "kept");

    Run run = Run.tdmh("simulate", PLANT, "--pcap", capture, option);

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(capture).hasContent("kept");
  }

  @Test
  void refusesToOverwriteItsInputOrToRunTooManyNodes() throws IOException {
    Path problem = file("p.yaml", SQUARE);
    Path large = file("large.json", Run.tdmh("generate", "hex", "--nodes", 257).out());

    assertThat(Run.tdmh("simulate", problem, "--record-problem", problem).err())
        .contains("replace an input");
    assertThat(Run.tdmh("simulate", large).err())
        .contains("large.json", "has 257 nodes", "up to 256");
  }

  @Test
  void aSlotTableIsNamedAsSuch() throws IOException {
    Path table = file("slots.csv", "slot,tx,rx,stream,path\n8,1,0,a,0\n");

    Run run = Run.tdmh("simulate", file("p.yaml", SQUARE), "--schedule", table);

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("slots.csv", "This is a table");
  }

  @Test
  void aRecordedWeakLinkIsWeakUnderALowThresholdToo() throws IOException {
    Path problem =
        file("p.yaml", "topology: {links: [[0, 1], [1, 2], [0, 2, 0.1]], minReliability: 0.4}");
    Path trace = folder.resolve("view.csv");

    Run.tdmh("simulate", problem, "--lossless", "--duration", 30, "--record-topology", trace);

    assertThat(Files.readAllLines(trace)).contains("30,0,1,1.0", "30,0,2,0.2");
  }

  @Test
  void withTheRealSolverStreamsLoseNothingWhileOthersComeAndGo() throws IOException {
    Path problem =
        file(
            "p.json",
            Run.tdmh(
                    "generate",
                    "hex",
                    "--nodes",
                    19,
                    "--streams",
                    12,
                    "--traffic",
                    "p2p",
                    "--periods",
                    "600,1000")
                .out());
    Path churn =
        file(
            "churn.yaml",
            """
            events:
              - {atSeconds: 50, open: {id: fast, src: 7, dst: 16, periodMs: 200, redundancy: double}}
              - {atSeconds: 80, close: s1}
              - {atSeconds: 110, open: {id: late, src: 18, dst: 0, periodMs: 300}}
            """);

    JsonNode result =
        Run.tdmh(
                "simulate",
                problem,
                "--scenario",
                churn,
                "--lossless",
                "--work-limit",
                10,
                "--json")
            .json();

    assertThat(result.get("schedules").asInt()).isGreaterThanOrEqualTo(4);
    assertThat(result.get("collisions").asInt()).isZero();
    assertThat(result.get("streams"))
        .hasSize(14)
        .allMatch(it -> it.get("sent").asLong() > 30 && it.get("sent").equals(it.get("delivered")));
  }
}
