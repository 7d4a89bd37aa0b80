package tdmh.cli.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tdmh.cli.Run;
import tdmh.models.testing.TestFiles;

class ExampleProblemsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "plant.yaml; level-loop +\\d+ ms +100 ms +level 0-\\d+ ms > valve-command",
        "tank-farm.yaml; gw-west > mast > valve",
        "channels.yaml; 3 > 2 +\\d+/\\d",
        "tsch.yaml; climate +\\d+ ms +150 ms"
      })
  void eachFitsWithoutACautionAndShowsItsFeature(String file, String shown) {
    Run run = Run.tdmh("schedule", TestFiles.example(file), "--strict");
    assertThat(run.exitCode()).as(run.out() + run.err()).isZero();
    assertThat(run.out()).containsPattern(shown);
  }
}
