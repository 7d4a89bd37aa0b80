package tdmh.cli;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tdmh.models.StreamSpec;
import tdmh.models.testing.TestFiles;

/** The directions in which modules and packages may depend on one another. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.contains("/test-classes/") && !location.contains("-tests.jar"))
          .importPackages("tdmh");
  private static final String[] SHARED_BY_COMMANDS = {
    "tdmh.cli.terminal", "tdmh.cli.flags", "tdmh.cli.proof"
  };

  @ParameterizedTest
  @CsvSource({
    "tdmh.support.., tdmh.solver.. tdmh.verifier.. tdmh.mac.. tdmh.models.io.. tdmh.models.internal..",
    "tdmh.report.., tdmh.cli.. tdmh.regression.. picocli.. me.tongfei..",
    "tdmh.regression.., tdmh.cli.. picocli.. me.tongfei..",
    "tdmh.models.., tdmh.solver.. tdmh.verifier.. tdmh.mac.. tdmh.cli.. com.google.ortools.. com.microsoft.z3..",
    "tdmh.solver.., tdmh.verifier.. tdmh.mac.. tdmh.cli.. com.microsoft.z3..",
    "tdmh.verifier.., tdmh.solver.. tdmh.mac.. tdmh.cli.. com.google.ortools..",
    "tdmh.mac.., tdmh.solver.. tdmh.verifier.. tdmh.cli.. com.google.ortools.. com.microsoft.z3..",
    "tdmh.cli.., tdmh.solver.internal.. tdmh.verifier.internal.. com.google.ortools.. com.microsoft.z3..",
    "tdmh.solver.internal.localsearch.., com.google.ortools.."
  })
  void dependenciesPointOneWay(String module, String forbidden) {
    noClasses()
        .that()
        .resideInAPackage(module)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(forbidden.split(" "))
        .check(CLASSES);
  }

  /**
   * Reads the sources of tests and benchmarks too, and so sees constants that the compiler inlines.
   */
  @ParameterizedTest
  @ValueSource(strings = {"models", "solver", "verifier", "mac-runtime", "cli", "benchmarks"})
  void noModuleUsesAnothersInternals(String module) throws IOException {
    Pattern internal = Pattern.compile("\\btdmh(\\.[a-z]+)*\\.internal(\\.[a-z]+)*\\.[A-Z]\\w*");
    List<Path> sources = sourcesOf(module + "/src");
    assertThat(sources).isNotEmpty();
    for (Path source : sources) {
      for (Matcher use = internal.matcher(Files.readString(source)); use.find(); ) {
        String file = use.group().replace('.', '/') + ".java";
        assertThat(sources)
            .as("%s uses %s", source, use.group())
            .anyMatch(own -> own.endsWith(file));
      }
    }
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("tdmh.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void noCommandUsesAnothersPackage() {
    slices()
        .matching("tdmh.cli.(*)..")
        .should()
        .notDependOnEachOther()
        .ignoreDependency(alwaysTrue(), resideInAnyPackage(SHARED_BY_COMMANDS))
        .check(CLASSES);
  }

  @Test
  void noTwoClassesShareAName() throws IOException {
    List<Path> names = new ArrayList<>();
    for (String module :
        List.of("models", "solver", "verifier", "mac-runtime", "cli", "benchmarks")) {
      sourcesOf(module + "/src/main").forEach(source -> names.add(source.getFileName()));
    }
    assertThat(names.stream().filter(name -> !name.endsWith("package-info.java")))
        .doesNotHaveDuplicates();
  }

  /** A copy made by position would compile, and drop a field that is added later. */
  @Test
  void onlyAStreamCallsItsOwnConstructor() {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.StreamSpec(\\$.*)?")
        .should()
        .callConstructorWhere(target(owner(type(StreamSpec.class))))
        .check(CLASSES);
  }

  @Test
  void protocolCodeOwnsNoThreadClockOrPort() {
    noClasses()
        .that()
        .resideInAnyPackage("tdmh.mac", "tdmh.mac.internal..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Thread.class, Executors.class, Clock.class, Instant.class)
        .orShould()
        .dependOnClassesThat()
        .resideInAnyPackage("java.net..", "java.nio.channels..", "com.fazecast..")
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .check(CLASSES);
  }

  private static List<Path> sourcesOf(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(TestFiles.root().resolve(folder))) {
      return files.filter(file -> file.toString().endsWith(".java")).toList();
    }
  }
}
