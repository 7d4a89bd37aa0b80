package tdmh.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tdmh.cli.Run;
import tdmh.models.testing.TestFiles;

/** The example's flood takes 118 ms, so three slots of 50; with glossy timing it would take one. */
class SerialProfileTest {
  private static final Path PROBLEM = TestFiles.example("serial-line.yaml");

  @TempDir private Path folder;

  @Test
  void aSolvedScheduleIsProvedAndRunsWithoutLoss() {
    Path schedule = folder.resolve("schedule.json");
    assertThat(Run.tdmh("schedule", PROBLEM, "-o", schedule).exitCode()).isZero();
    assertThat(Run.tdmh("verify", PROBLEM, schedule).exitCode()).isZero();

    JsonNode result =
        Run.tdmh("simulate", PROBLEM, "--schedule", schedule, "--duration", 60, "--json").json();

    assertThat(result.get("collisions").asInt()).isZero();
    assertThat(result.get("streams"))
        .hasSize(2)
        .allSatisfy(
            stream ->
                assertThat(stream.get("delivered").asInt())
                    .isEqualTo(stream.get("sent").asInt())
                    .isGreaterThan(40));
  }

  @Test
  void aHopInTheLongerFloodIsAViolation() throws IOException {
    Path schedule =
        Files.writeString(
            folder.resolve("early.json"),
            """
            {"streams": [{"id": "level", "paths": [
               [{"tx": 2, "rx": 1, "slot": 2}, {"tx": 1, "rx": 0, "slot": 3}]]}],
             "rejected": [{"id": "valve"}]}
            """);

    JsonNode violations = Run.tdmh("verify", PROBLEM, schedule, "--json").json().get("violations");

    assertThat(violations.findValuesAsText("rule")).containsExactly("control-slot");
  }
}
