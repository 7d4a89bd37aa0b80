package tdmh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.console.ConsoleLauncher;
import tdmh.models.testing.TestFiles;

/** Compiles and runs the programs of docs/library.md. */
class LibraryExamplesIT {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```java\\n(.*?)^```");

  @TempDir Path folder;

  @Test
  void oneSchedulesProvesAndSimulates() throws IOException, InterruptedException {
    Run run = Run.of(Run.java(source("Example"), TestFiles.example("rtss-2018.yaml")));

    assertThat(run.out().lines())
        .as(run.err())
        .containsExactly(
            "3-to-0: 18 ms", "6-to-0: 36 ms", "4-to-0: 24 ms", "verdict: proved", "collisions: 0");
  }

  @Test
  void oneRunsARegressionSuiteInJunit() throws IOException, InterruptedException {
    String source = source("SuiteTest").toString();
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source))
        .isZero();

    Run run =
        Run.of(
            Run.java(
                    ConsoleLauncher.class.getName(),
                    "execute",
                    "--class-path",
                    folder,
                    "--select-class",
                    "SuiteTest",
                    "--include-engine",
                    "junit-jupiter")
                .directory(TestFiles.root().toFile()));

    assertThat(run.exitCode()).as(run.out() + run.err()).isZero();
    assertThat(run.out()).contains("paper", "hall").containsPattern("[1-9] tests successful");
  }

  @Test
  void oneDeliversAPacketOverTheEmulatedRadio() throws IOException, InterruptedException {
    Run run = Run.of(Run.java(source("SerialExample")));

    assertThat(run.out().lines()).as(run.err()).containsExactly("Node 1 sent 42 cm");
  }

  private Path source(String className) throws IOException {
    Matcher block = BLOCK.matcher(Files.readString(TestFiles.root().resolve("docs/library.md")));
    String code =
        block
            .results()
            .map(found -> found.group(1))
            .filter(text -> text.contains("class " + className + " "))
            .findFirst()
            .orElseThrow();
    return Files.writeString(folder.resolve(className + ".java"), code);
  }
}
