package tdmh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tdmh.models.testing.TestFiles;

/** Runs the first program of docs/library.md with the packaged jars on the module path. */
class ModulePathIT {
  /** OR-Tools' jars of native code have no valid module names, so they stay on the class path. */
  private static final Pattern NATIVE_JAR = Pattern.compile("ortools-(darwin|linux|win32)-");

  @Test
  void theExampleSchedulesProvesAndSimulates(@TempDir Path folder)
      throws IOException, InterruptedException {
    String code =
        Arrays.stream(
                Files.readString(TestFiles.root().resolve("docs/library.md")).split("```(java)?"))
            .filter(block -> block.contains("class Example "))
            .findFirst()
            .orElseThrow();
    Path source = Files.writeString(folder.resolve("Example.java"), code);
    Path target = TestFiles.root().resolve("cli/target");
    Map<Boolean, String> jarsByIsNative;
    try (Stream<Path> libraries = Files.list(target.resolve("lib"))) {
      jarsByIsNative =
          Stream.concat(Stream.of(target.resolve("tdmh.jar")), libraries)
              .map(Path::toString)
              .collect(
                  Collectors.partitioningBy(
                      NATIVE_JAR.asPredicate(), Collectors.joining(File.pathSeparator)));
    }

    Run run =
        Run.of(
            new ProcessBuilder(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "--module-path",
                    jarsByIsNative.get(false),
                    "--class-path",
                    jarsByIsNative.get(true),
                    "--add-modules",
                    "ALL-MODULE-PATH",
                    source.toString(),
                    TestFiles.example("rtss-2018.yaml").toString())
                .directory(folder.toFile()));

    assertThat(run.out()).as(run.err()).contains("verdict: proved", "collisions: 0");
  }
}
