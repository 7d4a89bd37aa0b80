package tdmh.verifier;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.io.ProblemFiles;
import tdmh.models.io.ScheduleFiles;
import tdmh.models.testing.TestFiles;

/** The schedules that the shared plants and channel problems were written around. */
class SuiteSchedulesTest {
  @ParameterizedTest
  @ValueSource(strings = {"loops", "channels"})
  void areProvedAsSchedulesAndAsSlotTables(String folder) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.list(TestFiles.shared("suite/" + folder))) {
      files = all.filter(file -> file.toString().endsWith(".valid.json")).toList();
    }
    assertThat(files).hasSize(4);
    for (Path file : files) {
      Problem problem =
          ProblemFiles.read(
              Path.of(file.toString().replace(".valid.json", ".json")), warning -> {});
      Schedule schedule = ScheduleFiles.read(file, warning -> {});
      assertThat(Fixtures.agreed(problem, schedule)).as("%s", file).isEmpty();
      assertThat(new DirectChecker().check(problem, Fixtures.table(problem, schedule)))
          .as("%s as a table", file)
          .isEmpty();
    }
  }
}
