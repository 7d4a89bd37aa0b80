package tdmh.cli.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tdmh.cli.Run;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.generate.ProblemGenerator;
import tdmh.models.generate.Shape;
import tdmh.models.generate.Traffic;
import tdmh.models.io.ProblemFiles;
import tdmh.models.testing.TestFiles;
import tdmh.verifier.DirectChecker;

class InterruptTest {
  @TempDir Path folder;

  @Test
  void aSignalWritesTheBestScheduleSoFar() throws IOException, InterruptedException {
    // Far too crowded to be settled, and too deep for its floods, which prints a warning at the
    // start.
    Problem crowded =
        new ProblemGenerator(Shape.HEX, 61).streams(600).traffic(Traffic.P2P).generate();
    Problem problem =
        new Problem(
            crowded.network().toBuilder().maxHops(1).build(),
            crowded.topology(),
            crowded.streams());
    Path problemFile =
        Files.writeString(folder.resolve("problem.json"), ProblemFiles.toJson(problem));
    Path scheduleFile = folder.resolve("schedule.json");
    Process process =
        Run.process("schedule", problemFile, "--time-limit", 3_600, "-o", scheduleFile)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (BufferedReader messages = process.errorReader()) {
      assertThat(messages.lines().anyMatch(line -> line.contains("maxHops"))).isTrue();

      process.toHandle().destroy();

      assertThat(messages.lines()).anyMatch(line -> line.contains("Interrupted"));
      assertThat(process.waitFor()).isEqualTo(1);
    } finally {
      process.destroyForcibly();
    }
    Schedule schedule = TestFiles.schedule(scheduleFile);
    assertThat(schedule.streams()).isNotEmpty();
    assertThat(new DirectChecker().check(problem, schedule)).isEmpty();
  }
}
