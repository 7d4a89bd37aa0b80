package tdmh.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import tdmh.models.testing.TestFiles;

/** The folders of what each release promised and wrote, named after its commit. Never edit them. */
final class Releases {
  private Releases() {}

  static List<Path> folders() throws IOException {
    try (Stream<Path> folders =
        Files.list(TestFiles.root().resolve("cli/src/test/resources/released"))) {
      return folders.sorted().toList();
    }
  }
}
