package tdmh.cli.verify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tdmh.cli.Run;
import tdmh.models.testing.TestFiles;

/** The public schedules whose verdicts are known. */
class KnownVerdictsTest {
  @ParameterizedTest
  @CsvSource({"cases, rtss-2018", "suite, hex127-p2p-over", "suite, geo240-p2p-over"})
  void provesTheValidSchedules(String folder, String name) {
    Run run =
        Run.tdmh(
            "verify",
            TestFiles.shared(folder + "/" + name + ".json"),
            TestFiles.shared("cases/" + name + ".schedule.json"),
            "--json");
    assertThat(run.json().get("verdict").asText()).isEqualTo("proved");
    assertThat(run.exitCode()).isZero();
  }

  @Test
  void findsExactlyTheFaultsOfTheAuthorsScheduler() throws IOException {
    Map<String, Map<String, Set<String>>> expected =
        new ObjectMapper()
            .readValue(
                TestFiles.shared("cases/reference/expected.json").toFile(),
                new TypeReference<>() {});
    Map<String, Map<String, Set<String>>> found = new HashMap<>();
    for (String name : expected.keySet()) {
      Run run =
          Run.tdmh(
              "verify",
              TestFiles.shared("suite/" + name + ".json"),
              TestFiles.shared("cases/reference/" + name + ".schedule.json"),
              "--json");
      Map<String, Set<String>> blamed = found.computeIfAbsent(name, unused -> new HashMap<>());
      for (JsonNode violation : run.json().get("violations")) {
        Set<String> streams =
            blamed.computeIfAbsent(violation.get("rule").asText(), unused -> new HashSet<>());
        violation.get("streams").forEach(id -> streams.add(id.asText()));
      }
    }
    assertThat(found).isNotEmpty().isEqualTo(expected);
  }
}
