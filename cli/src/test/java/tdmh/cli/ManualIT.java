package tdmh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tdmh.models.testing.TestFiles;

/** Holds the manual against the program. */
class ManualIT {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\\n(.*?)^```");
  private static final Pattern LINK = Pattern.compile("\\]\\(([^):#]*)(?:#([^)]*))?\\)");
  private static final Set<String> NOT_SOURCES = Set.of("target", ".git");

  @TempDir Path folder;

  /** In a copy that was never built, under a path with spaces, through the real launcher. */
  @Test
  void theCommandsShownRunAndPrintWhatIsShown() throws IOException, InterruptedException {
    Path checkout = folder.resolve("my checkout");
    copySources(TestFiles.root(), checkout);
    int commands = 0;
    for (String page : List.of("README.md", "docs/walkthrough.md")) {
      StringBuilder printed = new StringBuilder();
      for (Matcher block = BLOCK.matcher(textOf(page)); block.find(); ) {
        if (block.group(1).equals("text")) {
          assertThat(printed).contains(block.group(2).lines().toList());
          continue;
        }
        printed.setLength(0);
        for (String line : block.group(2).lines().toList()) {
          Run run = Run.of(new ProcessBuilder("sh", "-c", line).directory(checkout.toFile()));
          assertThat(run.exitCode())
              .as(line + "\n" + run.err())
              .isEqualTo(line.endsWith("# exits with 1") ? 1 : 0);
          printed.append(run.out()).append(run.err());
          commands++;
        }
      }
    }
    assertThat(commands).isGreaterThan(10);
  }

  @Test
  void everyLinkLeadsSomewhere() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(TestFiles.root().resolve("README.md")));
    try (Stream<Path> docs = Files.list(TestFiles.root().resolve("docs"))) {
      docs.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
    }
    for (Path page : pages) {
      for (Matcher link = LINK.matcher(Files.readString(page)); link.find(); ) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as(page + link.group()).exists();
        if (link.group(2) != null) {
          assertThat(Files.readAllLines(target).stream().map(ManualIT::anchor))
              .as(page + link.group())
              .contains("#" + link.group(2));
        }
      }
    }
  }

  private static String anchor(String line) {
    return line.toLowerCase(Locale.ROOT)
        .replaceFirst("^#+ ", "#")
        .replace(' ', '-')
        .replaceAll("[^#\\w-]", "");
  }

  private static String textOf(String page) throws IOException {
    return Files.readString(TestFiles.root().resolve(page));
  }

  private static void copySources(Path from, Path to) throws IOException {
    Files.copy(from, to, StandardCopyOption.COPY_ATTRIBUTES);
    for (String name : Files.isDirectory(from) ? from.toFile().list() : new String[0]) {
      if (!NOT_SOURCES.contains(name)) {
        copySources(from.resolve(name), to.resolve(name));
      }
    }
  }
}
