package tdmh.verifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import tdmh.models.Problem;
import tdmh.models.Rule;
import tdmh.models.Schedule;
import tdmh.models.SlotTable;
import tdmh.models.Topology;
import tdmh.models.Violation;

/** Holds Z3 against the direct checker, and both against playing the schedule slot by slot. */
class AgreementTest {
  @Property(tries = 80, seed = "1", shrinking = ShrinkingMode.OFF)
  void onRandomSchedules(@ForAll long seed) {
    Random random = new Random(seed);
    RandomCase drawn = RandomCase.arbitrary(random, 3 + random.nextInt(8), 1 + random.nextInt(8));
    Map<Rule, Set<String>> blamed =
        Fixtures.blamed(Fixtures.agreed(drawn.problem(), drawn.schedule()));
    Map<Rule, Set<String>> played = play(drawn);
    blamed
        .keySet()
        .retainAll(
            Set.of(
                Rule.CONTROL_SLOT,
                Rule.SINGLE_PATH,
                Rule.UNIQUE_SENDER_RECEIVER,
                Rule.INTERFERENCE));
    assertThat(blamed).isEqualTo(played);
  }

  @Property(tries = 150, seed = "2", shrinking = ShrinkingMode.OFF)
  void onMutatedSchedules(@ForAll long seed) {
    Random random = new Random(seed);
    RandomCase drawn = RandomCase.valid(random);
    for (int changes = random.nextInt(4); changes > 0; changes--) {
      drawn = drawn.mutated(random);
    }
    Statistics.collect(Fixtures.agreed(drawn.problem(), drawn.schedule()).isEmpty());
    Statistics.coverage(
        verdicts -> {
          verdicts.check(true).percentage(share -> share > 20);
          verdicts.check(false).percentage(share -> share > 40);
        });
  }

  @Property(tries = 2, seed = "3", shrinking = ShrinkingMode.OFF)
  void onSchedulesLargeEnoughToBeSplitByRegion(@ForAll long seed) {
    RandomCase drawn = RandomCase.arbitrary(new Random(seed), 900, 450);
    assertThat(Fixtures.blamed(Fixtures.agreed(drawn.problem(), drawn.schedule())))
        .containsKeys(Rule.INTERFERENCE, Rule.UNIQUE_SENDER_RECEIVER);
  }

  private static Map<Rule, Set<String>> play(RandomCase drawn) {
    Map<Rule, Set<String>> blamed = new EnumMap<>(Rule.class);
    Map<Integer, List<SlotTable.Row>> slots =
        Fixtures.table(drawn.problem(), drawn.schedule()).rows().stream()
            .collect(Collectors.groupingBy(SlotTable.Row::slot));
    slots.forEach(
        (slot, rows) -> {
          for (SlotTable.Row row : rows) {
            Stream.concat(
                    Stream.of(Rule.CONTROL_SLOT)
                        .filter(rule -> drawn.problem().network().isControlSlot(slot)),
                    rows.stream()
                        .filter(other -> !other.equals(row))
                        .flatMap(other -> clash(drawn.problem().topology(), row, other)))
                .forEach(
                    rule ->
                        blamed.computeIfAbsent(rule, unused -> new HashSet<>()).add(row.stream()));
          }
        });
    return blamed;
  }

  private static Stream<Rule> clash(Topology topology, SlotTable.Row one, SlotTable.Row other) {
    if (one.tx().equals(other.tx()) && one.rx().equals(other.rx())) {
      return Stream.of(Rule.SINGLE_PATH);
    }
    if (Stream.of(one.tx(), one.rx(), other.tx(), other.rx()).distinct().count() < 4) {
      return Stream.of(Rule.UNIQUE_SENDER_RECEIVER);
    }
    return topology
        .link(one.tx(), other.rx())
        .or(() -> topology.link(other.tx(), one.rx()))
        .stream()
        .map(link -> Rule.INTERFERENCE);
  }

  @Test
  void aProofNamesTheRulesOnWhichOtherFindingsDiffer() {
    Problem problem = Fixtures.problem(Fixtures.spec("a", 1, 0, 200));
    Schedule valid = Fixtures.schedule(Fixtures.stream("a", "1>0@6"));
    Schedule early = Fixtures.schedule(Fixtures.stream("a", "1>0@5"));
    List<Violation> found = new DirectChecker().check(problem, early);
    assertThat(new Prover().withSurvival(1, 0).prove(problem, early).disagreements(found))
        .isEmpty();
    assertThat(new Prover().prove(problem, valid).disagreements(found))
        .containsExactly(Rule.CONTROL_SLOT);
    assertThat(new Prover().prove(problem, early).disagreements(List.of()))
        .containsExactly(Rule.CONTROL_SLOT);
  }

  @Test
  void aDisagreementIsAFault() {
    Problem problem = Fixtures.problem(Fixtures.spec("a", 1, 0, 200));
    Proof violated = new Prover().prove(problem, Fixtures.schedule());
    assertThatThrownBy(() -> violated.requireAgreement(List.of()))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("coverage");
  }
}
