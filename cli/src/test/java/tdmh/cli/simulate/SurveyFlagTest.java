package tdmh.cli.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tdmh.cli.Run;
import tdmh.models.testing.TestFiles;

class SurveyFlagTest {
  @TempDir private Path folder;

  @Test
  void onlyASurveyTellsTheMasterOfALinkThatIsNeverHeard() throws IOException {
    Path problem =
        Files.writeString(
            folder.resolve("p.yaml"), "topology: {links: [[0, 1], [1, 2], [0, 2, 0]]}");
    Path view = folder.resolve("view.json");

    Run.tdmh("simulate", problem, "--record-problem", view);
    assertThat(TestFiles.problem(view).topology().links()).hasSize(2);
    Run.tdmh("simulate", problem, "--record-problem", view, "--survey");
    assertThat(TestFiles.problem(view).topology().links()).hasSize(3);
  }

  @Test
  void aFixedScheduleHasNoUseForASurvey() {
    Run run =
        Run.tdmh("simulate", TestFiles.example("plant.yaml"), "--survey", "--schedule", "s.json");

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("--survey", "--schedule");
  }
}
