package tdmh.verifier;

import static org.assertj.core.api.Assertions.assertThat;
import static tdmh.verifier.Fixtures.spec;
import static tdmh.verifier.Fixtures.stream;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tdmh.models.Chain;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.NodeSettings;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.Schedule;

/** Has cvc5 answer full certificates, as they are written and after an auditor's edits. */
class FullCertificateTest {
  private static final Prover FULL = new Prover().withCertificateForm(CertificateForm.FULL);
  private static final Problem PLANT =
      new Problem(
          NetworkConfig.defaults(),
          Fixtures.ladder().toBuilder()
              .settings(
                  NodeId.of(1),
                  NodeSettings.DEFAULTS
                      .withMaxCells(OptionalInt.of(4))
                      .withMaxDutyCycle(OptionalDouble.of(0.125)))
              .build(),
          List.of(
              spec("a", 2, 0, 200).withRedundancy(Redundancy.DOUBLE).withMinDelivery(0.99),
              spec("b", 6, 7, 200).withRoutes(List.of(List.of(NodeId.of(6), NodeId.of(7))))),
          List.of(new Chain("loop", List.of("a", "b"), 0, 30)));
  private static final Schedule VALID =
      Fixtures.schedule(stream("a", "2>1@6 1>0@8", "2>1@7 1>0@9"), stream("b", "6>7@10"));

  @TempDir Path folder;

  @Test
  void aValidScheduleIsUnsatAndCarriesItsDigests() throws Exception {
    String text = certificate(FULL, PLANT, VALID);
    InputDigests digests = InputDigests.of(PLANT, VALID);
    assertThat(Cvc5.answer(folder, text)).isEqualTo("unsat");
    assertThat(List.of(text, certificate(new Prover(), PLANT, VALID)))
        .allSatisfy(form -> assertThat(form).contains(digests.problem(), digests.schedule()));
    assertThat(InputDigests.of(PLANT.withChains(List.of()), VALID).problem())
        .isNotEqualTo(digests.problem());
    assertThat(InputDigests.of(PLANT, Fixtures.schedule()).schedule())
        .isNotEqualTo(digests.schedule());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
 connectivity | (joins a b 6 7) 1.0 | (joins a b 6 7) 0.5
 unique-sender-receiver | (hop path1 0 2 1 7 0) | (hop path1 0 2 1 8 0)
 interference | (hop path2 0 6 7 10 0) | (hop path2 0 6 7 38 0)
 no-spurious | (path 2 stream1 1) | (path 2 unknown 1)
 causality | (hop path0 1 1 0 8 0) | (hop path0 1 4 0 8 0)
 single-path | (hop path1 0 2 1 7 0) | (hop path1 0 2 1 6 0)
 control-slot | (hop path2 0 6 7 10 0) | (hop path2 0 6 7 16 0)
 deadline | (stream 0 2 200 200 | (stream 0 2 200 23
 redundancy | 2 2 false | 2 2 true
 coverage | (entry stream1 true) | (entry stream0 true)
 delivery | (joins a b 0 1) 0.9 | (joins a b 0 1) 0.89
 chain | (chain 0 stream0 0 30) | (chain 0 stream0 0 29)
 relay | (node 1 true | (node 1 false
 route | (leg route0 0 6 7) | (leg route0 0 5 7)
 duty-cycle | true 0.125 4 | true 0.124 4
 cells | true 0.125 4 | true 0.125 3
 channel | (hop path2 0 6 7 10 0) | (hop path2 0 6 7 10 1)
 """)
  void oneEditedFactBreaksEachRule(String rule, String fact, String edited) throws Exception {
    String text = certificate(FULL, PLANT, VALID);
    assertThat(text).containsOnlyOnce(fact);
    assertThat(Cvc5.answer(folder, only(rule, text.replace(fact, edited)))).isEqualTo("sat");
  }

  @Test
  void anEditedRowBreaksPeriodicity() throws Exception {
    Problem problem = Fixtures.problem(spec("a", 1, 0, 100));
    StringBuilder text = new StringBuilder();
    FULL.writeCertificate(
        problem, Fixtures.table(problem, Fixtures.schedule(stream("a", "1>0@6"))), text);
    assertThat(Cvc5.answer(folder, text)).isEqualTo("unsat");
    assertThat(
            Cvc5.answer(
                folder, only("periodicity", text.toString().replace("1 0 22 0", "1 0 23 0"))))
        .isEqualTo("sat");
  }

  @Test
  void survivalCountsWhenAsked() throws Exception {
    Problem direct = Fixtures.problem(spec("b", 6, 7, 300));
    Schedule hop = Fixtures.schedule(stream("b", "6>7@24"));
    assertThat(Cvc5.answer(folder, certificate(FULL.withSurvival(0, 1), direct, hop)))
        .isEqualTo("unsat");
    assertThat(Cvc5.answer(folder, certificate(FULL.withSurvival(1, 0), direct, hop)))
        .isEqualTo("sat");
    assertThat(Cvc5.answer(folder, certificate(FULL.withSurvival(0, 1), PLANT, VALID)))
        .isEqualTo("sat");
  }

  @Test
  void bothFormsAgreeWithTheDirectCheckerOnPlants() throws Exception {
    Random random = new Random(14);
    for (int round = 0; round < 16; round++) {
      boolean valid = round % 2 == 0;
      // Schedules with a single violation are the ones that a missing clause would let through.
      RandomCase drawn =
          Stream.generate(() -> RandomPlant.draw(random, 6, 2))
              .filter(
                  each ->
                      new DirectChecker().check(each.problem(), each.schedule()).size()
                          == (valid ? 0 : 1))
              .findFirst()
              .orElseThrow();
      for (Prover prover : List.of(FULL, new Prover())) {
        assertThat(Cvc5.answer(folder, certificate(prover, drawn.problem(), drawn.schedule())))
            .as("round %s", round)
            .isEqualTo(valid ? "unsat" : "sat");
      }
    }
  }

  /** Asks about this rule alone, so that no other can be the cause of the answer. */
  private static String only(String rule, String certificate) {
    return certificate.replace("(check-sat)", "(assert broken-" + rule + ")(check-sat)");
  }

  private static String certificate(Prover prover, Problem problem, Schedule schedule)
      throws IOException {
    StringBuilder text = new StringBuilder();
    prover.writeCertificate(problem, schedule, text);
    return text.toString();
  }
}
