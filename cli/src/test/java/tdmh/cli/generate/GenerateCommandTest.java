package tdmh.cli.generate;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tdmh.cli.Run;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.testing.TestFiles;

class GenerateCommandTest {
  @TempDir Path folder;

  @Test
  void writesAProblemThatCanBeRead() {
    Path file = folder.resolve("hex.json");

    Run run =
        Run.tdmh(
            "generate",
            "hex",
            "--nodes",
            19,
            "--reverse",
            "--streams",
            4,
            "--periods",
            "300",
            "--redundancy",
            "double-spatial",
            "-o",
            file);

    assertThat(run.exitCode()).isZero();
    Problem problem = TestFiles.problem(file);
    assertThat(problem.topology().hopsFromMaster()).hasSize(19).containsEntry(NodeId.of(1), 2);
    assertThat(problem.streams())
        .hasSize(4)
        .allMatch(s -> s.periodMs() == 300 && s.redundancy() == Redundancy.DOUBLE_SPATIAL);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "hex --nodes 0|out of range",
        "hex --nodes 8193|8192",
        "hexx --nodes 7|hex",
        "line --nodes 1 --streams 1|two nodes",
        "line --nodes 4 --periods 150|multiple of the tile",
        "line --nodes 40 --tile-ms 100|Raise tileMs",
        "star --nodes 9 --max-nodes 8|maxNodes"
      })
  void refusesBadOptions(String options, String message) {
    Run run = Run.tdmh((Object[]) ("generate " + options).split(" "));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(run.out()).isEmpty();
  }
}
