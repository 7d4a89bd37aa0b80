package tdmh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tdmh.mac.sim.Change;
import tdmh.mac.sim.ClockModel;
import tdmh.mac.sim.RadioProfile;
import tdmh.mac.sim.Scenario;
import tdmh.mac.sim.TimedEvent;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.models.io.ProblemFiles;
import tdmh.models.io.ScheduleFiles;
import tdmh.models.io.SlotTableFiles;
import tdmh.models.testing.TestFiles;
import tdmh.verifier.Prover;

/** Files that users stored with a release open whole. */
@ParameterizedClass
@MethodSource("tdmh.cli.Releases#folders")
record ReleasedFilesTest(Path release) {
  private static final ObjectMapper JSON = new ObjectMapper();

  @ParameterizedTest
  @ValueSource(strings = {"problem.json", "serial-problem.json"})
  void aProblemKeepsEveryValue(String name) throws IOException {
    assertKept(name, ProblemFiles.toJson(TestFiles.problem(release.resolve(name))));
  }

  @Test
  void aScheduleKeepsEveryValueAndIsStillProved() throws IOException {
    assertKept("schedule.json", ScheduleFiles.toJson(schedule()));
    assertThat(tdmh("verify", "problem.json", "schedule.json").exitCode()).isZero();
  }

  @Test
  void aSlotTableHoldsThePathsOfItsSchedule() {
    Schedule read =
        Prover.readingOf(
            problem(), SlotTableFiles.read(release.resolve("slots.csv"), Assertions::fail));

    assertThat(read.streams()).hasSameSizeAs(schedule().streams());
    for (ScheduledStream stream : schedule().streams()) {
      assertThat(read.stream(stream.id()).orElseThrow().paths()).isEqualTo(stream.paths());
    }
  }

  @Test
  void aScenarioKeepsEverySettingAndEvent() {
    NodeId plc = NodeId.of("plc");
    NodeId north = NodeId.of("north");
    NodeId south = NodeId.of("south");

    Scenario scenario =
        Scenario.read(release.resolve("scenario.yaml"), problem(), Assertions::fail);

    assertThat(scenario.linkMetres()).isEqualTo(35);
    assertThat(scenario.usesPositions()).isTrue();
    assertThat(scenario.clocks()).isEqualTo(new ClockModel(20, 2, 1800, 40));
    assertThat(scenario.radio()).isEqualTo(new RadioProfile(30, 20, 0.05, 250, 5000));
    assertThat(scenario.events())
        .containsExactly(
            TimedEvent.at(40, new Change.FailNode(north)),
            TimedEvent.at(70, new Change.RestoreNode(north)),
            TimedEvent.at(100, new Change.SetLink(new Link(plc, south, 0.9))),
            TimedEvent.at(110, new Change.FailLink(north, south)),
            TimedEvent.at(120, new Change.RestoreLink(north, south)),
            TimedEvent.at(130, new Change.OpenStream(StreamSpec.of("log", south, plc, 1200))),
            TimedEvent.at(150, new Change.CloseStream("log")),
            TimedEvent.at(160, new Change.LoseFloods(0.5, Duration.ofSeconds(5))),
            TimedEvent.at(170, new Change.GarbleFrames(0.1, Duration.ofSeconds(5))),
            TimedEvent.at(180, new Change.RebootNode(south)));
  }

  @Test
  void aBaselineStillAcceptsItsKnownMisses() {
    Run run = tdmh("regress", "suite.yaml");

    assertThat(run.exitCode()).as(run.out() + run.err()).isZero();
    assertThat(run.out()).contains("known").doesNotContain("no baseline", "WORSE", "FAILED");
  }

  @Test
  void aBaselineWithBetterFiguresStillShowsARegression() {
    Run run =
        Run.tdmh(
            "regress",
            release.resolve("suite.yaml"),
            "--baseline",
            release.resolve("better.baseline.json"));

    assertThat(run.exitCode()).isOne();
    assertThat(run.out()).contains("WORSE");
  }

  private Run tdmh(String command, String... files) {
    return Run.tdmh(
        Stream.concat(Stream.of(command), Stream.of(files).map(release::resolve)).toArray());
  }

  private Problem problem() {
    return TestFiles.problem(release.resolve("problem.json"));
  }

  private Schedule schedule() {
    return TestFiles.schedule(release.resolve("schedule.json"));
  }

  private void assertKept(String name, String rewritten) throws IOException {
    assertKept(
        name, JSON.readTree(Files.readString(release.resolve(name))), JSON.readTree(rewritten));
  }

  /** A later release may write more fields, but every stored value must come back. */
  private static void assertKept(String place, JsonNode stored, JsonNode rewritten) {
    if (stored.isObject()) {
      for (var field : stored.properties()) {
        assertKept(place + "." + field.getKey(), field.getValue(), rewritten.path(field.getKey()));
      }
    } else if (stored.isArray()) {
      assertThat(rewritten.size()).as(place).isEqualTo(stored.size());
      for (int i = 0; i < stored.size(); i++) {
        assertKept(place + "[" + i + "]", stored.get(i), rewritten.path(i));
      }
    } else {
      assertThat(rewritten).as(place).isEqualTo(stored);
    }
  }
}
