package tdmh.verifier;

import static org.assertj.core.api.Assertions.assertThat;
import static tdmh.verifier.Fixtures.spec;
import static tdmh.verifier.Fixtures.stream;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.SlotTable;

/** Has a second solver, cvc5, answer the certificates. */
class CertificateTest {
  private static final Problem PROBLEM =
      Fixtures.problem(spec("a", 2, 0, 200).withMinDelivery(0.9), spec("b", 6, 7, 300));
  private static final Schedule VALID =
      Fixtures.schedule(stream("a", "2>1@6 1>0@7"), stream("b", "6>7@24"));

  @TempDir Path folder;

  @Test
  void aValidScheduleIsUnsatAndAnInvalidOneSat() throws Exception {
    assertThat(answer(new Prover(), PROBLEM, VALID)).isEqualTo("unsat");
    assertThat(
            answer(
                new Prover(),
                PROBLEM,
                Fixtures.schedule(stream("a", "2>1@6 1>0@7"), stream("b", "6>7@22"))))
        .isEqualTo("sat");
    assertThat(answer(new Prover(), Fixtures.problem(), Fixtures.schedule())).isEqualTo("unsat");
  }

  @Test
  void survivalCountsWhenAsked() throws Exception {
    assertThat(answer(new Prover().withSurvival(1, 0), PROBLEM, VALID)).isEqualTo("sat");
    Problem direct = Fixtures.problem(spec("b", 6, 7, 300));
    assertThat(
            answer(
                new Prover().withSurvival(0, 1), direct, Fixtures.schedule(stream("b", "6>7@24"))))
        .isEqualTo("unsat");
  }

  @Test
  void aSlotTableIncludesPeriodicity() throws Exception {
    List<SlotTable.Row> rows = Fixtures.table(PROBLEM, VALID).rows();
    for (int lost = 0; lost < 2; lost++) {
      StringBuilder text = new StringBuilder();
      new Prover().writeCertificate(PROBLEM, new SlotTable(rows.subList(lost, rows.size())), text);
      assertThat(cvc5(text)).isEqualTo(lost == 0 ? "unsat" : "sat");
    }
  }

  @Test
  void theVerdictFollowsTheFactsInTheFile() throws Exception {
    StringBuilder text = new StringBuilder();
    new Prover().writeCertificate(PROBLEM, VALID, text);
    assertThat(
            cvc5(
                text.toString()
                    .replace("chain-of-2 2 0 2 1 6 1 0 7", "chain-of-2 2 0 2 1 7 1 0 6")))
        .isEqualTo("sat");
  }

  @Test
  void namesStayText() throws Exception {
    String name = "|\") (assert false) $t ;\u2028(assert false) \\ \u6cf5";
    Problem problem = Fixtures.problem(spec(name, 2, 0, 200));
    assertThat(answer(new Prover(), problem, Fixtures.schedule(stream(name, "2>1@6"))))
        .isEqualTo("sat");
    assertThat(answer(new Prover(), problem, Fixtures.schedule(stream(name, "2>1@6 1>0@7"))))
        .isEqualTo("unsat");
  }

  @Test
  void agreesWithTheDirectCheckerOnMutatedSchedules() throws Exception {
    Random random = new Random(6);
    Set<String> answers = new HashSet<>();
    for (int round = 0; round < 25; round++) {
      RandomCase drawn = RandomCase.valid(random).mutated(random);
      String expected =
          new DirectChecker().check(drawn.problem(), drawn.schedule()).isEmpty() ? "unsat" : "sat";
      assertThat(answer(new Prover(), drawn.problem(), drawn.schedule()))
          .as("round %s", round)
          .isEqualTo(expected);
      answers.add(expected);
    }
    assertThat(answers).hasSize(2);
  }

  private String answer(Prover prover, Problem problem, Schedule schedule) throws Exception {
    StringBuilder text = new StringBuilder();
    prover.writeCertificate(problem, schedule, text);
    return cvc5(text);
  }

  private String cvc5(CharSequence certificate) throws Exception {
    return Cvc5.answer(folder, certificate);
  }
}
