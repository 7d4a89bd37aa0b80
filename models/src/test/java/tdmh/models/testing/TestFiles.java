package tdmh.models.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.io.ProblemFiles;
import tdmh.models.io.ScheduleFiles;

/** Where tests find the examples, the optional public data and helper programs. */
public final class TestFiles {
  private TestFiles() {}

  /** The root of the checkout. */
  public static Path root() {
    return Path.of(System.getProperty("tdmh.root", "..")).toAbsolutePath().normalize();
  }

  public static Path example(String name) {
    return root().resolve("models/examples").resolve(name);
  }

  /** A file of the public data beside the checkout; the test is skipped where that is absent. */
  public static Path shared(String name) {
    Path folder = root().resolveSibling("shared");
    Assumptions.assumeTrue(Files.isDirectory(folder), "The public data is not at " + folder);
    return folder.resolve(name);
  }

  /** A program on the PATH. Without it the test is skipped, except in CI, where it fails. */
  public static Path program(String name) {
    Optional<Path> found =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    Assumptions.assumeTrue(
        found.isPresent() || System.getenv("CI") != null, name + " is not installed");
    return found.orElseThrow(() -> new AssertionError(name + " must be installed in CI"));
  }

  /** Reads a problem that should raise no warning. */
  public static Problem problem(Path file) {
    return ProblemFiles.read(file, TestFiles::unexpected);
  }

  /** Reads a schedule that should raise no warning. */
  public static Schedule schedule(Path file) {
    return ScheduleFiles.read(file, TestFiles::unexpected);
  }

  private static void unexpected(String warning) {
    throw new AssertionError("Unexpected warning: " + warning);
  }
}
