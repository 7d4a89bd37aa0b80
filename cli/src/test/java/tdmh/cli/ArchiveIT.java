package tdmh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tdmh.models.testing.TestFiles;

/** The packaged archive, unpacked under a path with spaces and run from another directory. */
class ArchiveIT {
  private static final Pattern NATIVE_LIBRARY =
      Pattern.compile("(?:.*/)?(?:lib)?([^/.]+)[^/]*\\.(?:so[.\\d]*|dll|dylib|jnilib|a)");

  @TempDir static Path folder;
  private static Path home;

  @BeforeAll
  static void unpack() throws IOException, InterruptedException {
    Path archive = Path.of(System.getProperty("tdmh.archive"));
    Path target = folder.resolve("my programs");
    assertThat(
            Run.of(
                    new ProcessBuilder(
                        TestFiles.program("unzip").toString(),
                        "-q",
                        archive.toString(),
                        "-d",
                        target.toString()))
                .exitCode())
        .isZero();
    home = target.resolve(archive.getFileName().toString().replace(".zip", ""));
  }

  /** This Java, and any from 17 on that is installed beside it. */
  static List<Path> javaHomes() throws IOException {
    Path own = Path.of(System.getProperty("java.home")).toRealPath();
    try (Stream<Path> siblings = Files.list(own.getParent())) {
      return siblings
          .filter(each -> each.equals(own) || (!Files.isSymbolicLink(each) && isModernJava(each)))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("javaHomes")
  void bothSolversRunWithoutAWarning(Path javaHome) throws IOException, InterruptedException {
    ProcessBuilder command =
        tdmh(
            "schedule",
            home.resolve("models/examples/rtss-2018.yaml").toString(),
            "--objective=latency",
            "--time-limit=300");
    command.environment().put("JAVA_HOME", javaHome.toString());

    Run run = Run.of(command);

    assertThat(run.err()).isEmpty();
    assertThat(run.out()).contains("78 ms in sum", "optimal", "proved by Z3");
    assertThat(run.exitCode()).isZero();
  }

  @Test
  void cpSatIsLoadedOnlyWhenItIsNeeded(@TempDir Path cache)
      throws IOException, InterruptedException {
    ProcessBuilder command =
        tdmh("schedule", home.resolve("models/examples/plant.yaml").toString());
    command.environment().put("TDMH_CACHE", cache.toString());

    assertThat(Run.of(command).exitCode()).isZero();
    assertThat(cache.toFile().list()).singleElement().asString().startsWith("z3");
  }

  @Test
  void theVersionNamesTheSolvers() throws IOException, InterruptedException {
    assertThat(Run.of(tdmh("--version")).out())
        .containsPattern("tdmh \\d")
        .contains("OR-Tools 9.15", "Z3 4.14");
  }

  @ParameterizedTest
  @ValueSource(strings = {"schedule", "--version"})
  void aNativeLibraryThatWillNotLoadIsNoAnswer(String word)
      throws IOException, InterruptedException {
    ProcessBuilder command =
        word.equals("schedule")
            ? tdmh(word, home.resolve("models/examples/plant.yaml").toString())
            : tdmh(word);
    command.environment().put("JAVA_OPTS", "-Dos.arch=vax");

    Run run = Run.of(command);

    assertThat(run.exitCode()).isEqualTo(3);
    assertThat(run.err()).contains("did not load", "vax").doesNotContain("\tat ");
  }

  @Test
  void itHasManPagesCompletionAndAWindowsLauncher() {
    assertThat(home.resolve("share/man/man1/tdmh-schedule.1"))
        .content()
        .contains(".TH TDMH-SCHEDULE 1", "\\-\\-time\\-limit SECONDS");
    assertThat(home.resolve("share/bash-completion/completions/tdmh"))
        .content()
        .contains("--survive-links");
    assertThat(home.resolve("bin/tdmh.cmd")).content().contains("tdmh.jar");
  }

  static List<Path> thirdPartyJars() throws IOException {
    try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
      return jars.filter(jar -> !jar.getFileName().toString().startsWith("tdmh-")).toList();
    }
  }

  @ParameterizedTest
  @MethodSource("thirdPartyJars")
  void theNoticesCoverAJarAndTheNativeCodeInIt(Path jar) throws IOException {
    String name = jar.getFileName().toString().replace(".jar", "");
    String notices = Files.readString(home.resolve("notices/README.md"));
    int nativeTable = notices.indexOf("## Native code");

    assertThat(home.resolve("notices/declared-licences.txt"))
        .content()
        .contains(":" + name.replaceFirst("-([\\d.]+)$", ":$1 "));
    assertListed(name, notices.substring(0, nativeTable));
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (String entry : zip.stream().map(ZipEntry::getName).toList()) {
        Matcher library = NATIVE_LIBRARY.matcher(entry);
        if (library.matches()) {
          assertListed(library.group(1), notices.substring(nativeTable));
        } else if (entry.matches("(?i)(?!.*\\.class$).*(licen[cs]e|notice)[^/]*")) {
          assertThat(home.resolve("notices/from-jars/" + name + "-jar/" + entry)).isNotEmptyFile();
        }
      }
    }
  }

  @Test
  void everyLicenceThatTheNoticesNameHasItsText() throws IOException {
    assertThat(
            Pattern.compile("]\\((licences/.+?)\\)")
                .matcher(Files.readString(home.resolve("notices/README.md")))
                .results()
                .map(link -> home.resolve("notices").resolve(link.group(1))))
        .isNotEmpty()
        .allSatisfy(text -> assertThat(text).isNotEmptyFile());
  }

  /** A table of the notices names files in backticks, with a star for any ending. */
  private static void assertListed(String file, String table) {
    assertThat(Pattern.compile("`([^`]+)`").matcher(table).results().map(found -> found.group(1)))
        .as("a row for %s in cli/src/archive/notices/README.md", file)
        .anyMatch(listed -> file.matches(listed.replace("*", ".*")));
  }

  private static boolean isModernJava(Path javaHome) {
    try {
      return Files.readAllLines(javaHome.resolve("release")).stream()
          .anyMatch(line -> line.matches("JAVA_VERSION=\"(1[7-9]|[2-9]\\d).*"));
    } catch (IOException notJava) {
      return false;
    }
  }

  private static ProcessBuilder tdmh(String... args) {
    ProcessBuilder command =
        new ProcessBuilder(
            Stream.concat(Stream.of(home.resolve("bin/tdmh").toString()), Arrays.stream(args))
                .toList());
    command.environment().put("TDMH_CACHE", folder.resolve("my cache").toString());
    return command.directory(folder.toFile());
  }
}
