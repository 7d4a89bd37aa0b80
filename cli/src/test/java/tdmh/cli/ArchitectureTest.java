package tdmh.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Clock;
import java.time.Instant;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The directions in which modules may depend on one another. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("tdmh");

  @ParameterizedTest
  @CsvSource({
    "tdmh.models.., tdmh.solver.. tdmh.verifier.. tdmh.mac.. tdmh.cli.. com.google.ortools.. com.microsoft.z3..",
    "tdmh.solver.., tdmh.verifier.. tdmh.mac.. tdmh.cli.. com.microsoft.z3..",
    "tdmh.verifier.., tdmh.solver.. tdmh.mac.. tdmh.cli.. com.google.ortools..",
    "tdmh.mac.., tdmh.solver.. tdmh.verifier.. tdmh.cli.. com.google.ortools.. com.microsoft.z3..",
    "tdmh.cli.., tdmh.solver.internal.. tdmh.verifier.internal.. com.google.ortools.. com.microsoft.z3..",
    "tdmh.solver.internal.search.., com.google.ortools.."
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
}
