package tdmh.mac.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tdmh.models.InputException;
import tdmh.models.Problem;
import tdmh.models.testing.TestFiles;

class ScenarioTest {
  private static final Problem PLANT = TestFiles.problem(TestFiles.example("plant.yaml"));

  @TempDir Path folder;

  private static Scenario read(Path file) {
    return Scenario.read(file, PLANT, warning -> assertThat(warning).isNull());
  }

  private static Path example(String name) {
    return TestFiles.root().resolve("mac-runtime/examples").resolve(name);
  }

  @Test
  void theExamplesHoldEveryKindOfEventAndSetting() {
    List<TimedEvent> events = read(example("plant-faults.yaml")).events();
    Scenario outdoors = read(example("outdoors.yaml"));

    assertThat(events.stream().map(event -> event.change().getClass().getSimpleName()).distinct())
        .containsExactlyInAnyOrderElementsOf(
            Arrays.stream(Change.class.getDeclaredClasses()).map(Class::getSimpleName).toList());
    assertThat(events)
        .contains(TimedEvent.at(600, new Change.LoseFloods(0.5, Duration.ofSeconds(30))));
    assertThat(outdoors.clocks()).isEqualTo(new ClockModel(20, 5, 1_800, 60));
    assertThat(outdoors.radio()).isEqualTo(new RadioProfile(110, 24, 0.02, 300, 19_000));
    assertThat(outdoors.linkMetres()).isEqualTo(150);
    assertThat(outdoors.bursts()).isEqualTo(new BurstModel(300, 0.5));
  }

  @Test
  void theSchemaAcceptsTheExamplesAndRefusesAnEventThatDoesTwoThings() throws IOException {
    JsonSchema schema =
        JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
            .getSchema(
                Files.readString(TestFiles.root().resolve("docs/schema/scenario.schema.json")));

    assertThat(schema.validate(Files.readString(example("plant-faults.yaml")), InputFormat.YAML))
        .isEmpty();
    assertThat(schema.validate(Files.readString(example("outdoors.yaml")), InputFormat.YAML))
        .isEmpty();
    assertThat(schema.validate("events: [{atSeconds: 1, reboot: 1, close: a}]", InputFormat.YAML))
        .isNotEmpty();
  }

  @Test
  void eventsMayBeListedInAnyOrder() throws IOException {
    String text =
        "events: [{atSeconds: 9, failLink: [plc, chlorine]}, {atSeconds: 2.5, setLink: [plc, chlorine, 1]}]";

    assertThat(read(Files.writeString(folder.resolve("s.yaml"), text)).events())
        .extracting(TimedEvent::seconds)
        .containsExactly(2.5, 9.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "events: [{atSeconds: 1, failNode: pmup}]|events[0].failNode|pump",
        "events: [{atSeconds: 1, failnod: pump}]|events[0].failnod|failNode",
        "events: [{failNode: pump}]|events[0]|atSeconds",
        "events: [{atSeconds: -1, failNode: pump}]|events[0].atSeconds|out of range",
        "events: [{atSeconds: 1}]|events[0]|exactly one",
        "events: [{atSeconds: 1, failNode: pump, forSeconds: 5}]|events[0].forSeconds|second one",
        "events: [{atSeconds: 1, failLink: [plc, chlorine]}]|events[0].failLink|no link",
        "events: [{atSeconds: 1, failLink: [plc, plc]}]|events[0].failLink|no link",
        "events: [{atSeconds: 1, setLink: [plc, pump]}]|events[0].setLink|reliability",
        "events: [{atSeconds: 1, close: levle}]|events[0].close|level",
        "events: [{atSeconds: 1, open: {id: flow, src: plc, dst: pump, periodMs: 100}}]|events[0].open|Duplicate",
        "events: [{atSeconds: 1, loseFloods: 0.5}]|events[0]|forSeconds",
        "events: [{atSeconds: 1, open: {id: x, src: plc, dst: pump, periodMs: 9999900}}]|events|superframe",
        "bursts: {meanMs: 0}|bursts|meanMs",
        "bursts: {share: 1}|bursts|meanMs",
        "events: [{atSeconds: 1, forgeFrames: 0.5}]|events[0]|forSeconds",
        "radio: {txMa: -3}|radio|txMa",
        "format: 2|format|newer"
      })
  void errorsNameThePlaceAndARemedy(String text, String place, String hint) throws IOException {
    Path file = Files.writeString(folder.resolve("s.yaml"), text);

    assertThatThrownBy(() -> read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("s.yaml:1:", place + ":", hint);
  }
}
