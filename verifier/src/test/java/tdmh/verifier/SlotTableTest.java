package tdmh.verifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static tdmh.verifier.Fixtures.blamed;
import static tdmh.verifier.Fixtures.problem;
import static tdmh.verifier.Fixtures.spec;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tdmh.models.InputException;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.Rule;
import tdmh.models.SlotTable;
import tdmh.models.Violation;

/** How a slot table is read. */
class SlotTableTest {
  /** The bystander stretches the data superframe to 96 slots, three periods of "a". */
  private static final Problem PROBLEM =
      problem(spec("a", 2, 0, 200).withDeadlineMs(60), spec("bystander", 8, 9, 600));

  private static final String WHOLE = "2>1@6 1>0@7 2>1@38 1>0@39 2>1@70 1>0@71";

  @Property(tries = 40, seed = "4", shrinking = ShrinkingMode.OFF)
  void theTableOfAValidScheduleIsProvedInAnyOrderAndNotWithARowMissing(@ForAll long seed) {
    Random random = new Random(seed);
    RandomCase valid = RandomCase.valid(random);
    List<SlotTable.Row> rows =
        new ArrayList<>(Fixtures.table(valid.problem(), valid.schedule()).rows());
    Collections.shuffle(rows, random);
    assertThat(Fixtures.agreed(valid.problem(), new SlotTable(rows)).verdict())
        .isEqualTo(Verdict.PROVED);
    if (!rows.isEmpty()) {
      SlotTable.Row lost = rows.remove(0);
      assertThat(
              blamed(Fixtures.agreed(valid.problem(), new SlotTable(rows)).violations()).values())
          .containsOnly(Set.of(lost.stream()));
    }
  }

  @Test
  void aPathMayWrapPastTheEndOfTheSuperframe() {
    assertThat(check("2>1@31 1>0@38 2>1@63 1>0@70 2>1@95 1>0@6")).isEmpty();
  }

  @Test
  void copiesAreReadWithTheLeastLatency() {
    Problem twice =
        problem(spec("a", 2, 1, 200).withRedundancy(Redundancy.DOUBLE).withDeadlineMs(52));
    List<SlotTable.Row> rows = new ArrayList<>(rows("a", "first", "2>1@6"));
    rows.addAll(rows("a", "second", "2>1@31"));
    assertThat(Fixtures.agreed(twice, new SlotTable(rows)).verdict()).isEqualTo(Verdict.PROVED);
    Problem tighter = twice.withStreams(List.of(twice.streams().get(0).withDeadlineMs(51)));
    assertThat(blamed(Fixtures.agreed(tighter, new SlotTable(rows)).violations()))
        .containsOnlyKeys(Rule.DEADLINE);
  }

  @ParameterizedTest
  @CsvSource({
    "2>1@6 1>0@7 2>1@38 2>1@70 1>0@71, 7",
    "1>0@7 2>1@38 1>0@39 2>1@70 1>0@71, 70",
    WHOLE + " 2>1@45, 45",
    "2>1@6 1>0@7 2>1@38 1>0@40 2>1@70 1>0@71, 7 40",
    "2>1@6 1>0@7, 6 7"
  })
  void aMissingExtraOrShiftedRepetitionBreaksOnlyPeriodicity(String hops, String slots) {
    List<Violation> found = check(hops);
    assertThat(blamed(found)).isEqualTo(Map.of(Rule.PERIODICITY, Set.of("a")));
    assertThat(found)
        .map(violation -> Long.toString(violation.slot().orElseThrow()))
        .containsExactly(slots.split(" "));
  }

  @Test
  void aGapInALongSeriesIsFoundWhereverItIs() {
    Problem problem = problem(spec("a", 2, 1, 100), spec("bystander", 8, 9, 30_000));
    List<SlotTable.Row> rows =
        new ArrayList<>(
            Fixtures.table(
                    problem,
                    Fixtures.schedule(
                        Fixtures.stream("a", "2>1@6"), Fixtures.stream("bystander", "8>9@6")))
                .rows());
    rows.removeIf(row -> row.stream().equals("a") && row.slot() / 16 % 43 == 0);
    assertThat(Fixtures.agreed(problem, new SlotTable(rows)).violations())
        .map(violation -> violation.slot().orElseThrow() / 16)
        .containsExactly(42L, 85L, 128L, 171L, 214L, 257L, 299L);
  }

  @Test
  void aRowListedTwiceIsOneTransmission() {
    assertThat(check(WHOLE + " 2>1@6")).isEmpty();
  }

  @Test
  void aBrokenChainBreaksCausality() {
    assertThat(blamed(check("2>1@6 2>1@38 2>1@70"))).containsOnlyKeys(Rule.CAUSALITY);
    assertThat(blamed(check(WHOLE + " 4>5@8 4>5@40 4>5@72 5>4@9 5>4@41 5>4@73")))
        .containsOnlyKeys(Rule.CAUSALITY);
  }

  @Test
  void aRowOfNoStreamIsSpurious() {
    List<SlotTable.Row> rows = new ArrayList<>(rows("", "", "2>1@6"));
    rows.addAll(rows("ghost", "", "2>1@7"));
    assertThat(Fixtures.agreed(problem(), new SlotTable(rows)).violations())
        .allMatch(violation -> violation.rule() == Rule.NO_SPURIOUS)
        .map(Violation::streams)
        .containsExactly(List.of(), List.of("ghost"));
  }

  @Test
  void aStreamWithNoRowBreaksCoverage() {
    assertThat(check(""))
        .singleElement()
        .satisfies(
            violation -> {
              assertThat(violation.rule()).isEqualTo(Rule.COVERAGE);
              assertThat(violation.message())
                  .contains("\"a\" has no row", "cannot list a stream as rejected");
            });
  }

  @Test
  void aSlotBeyondTheSuperframeIsBadInput() {
    assertThatThrownBy(() -> check(WHOLE + " 2>1@96"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("Slot 96", "0 to 95");
  }

  private static List<Violation> check(String hops) {
    List<SlotTable.Row> rows = new ArrayList<>(rows("a", "0", hops));
    rows.addAll(rows("bystander", "0", "8>9@6"));
    return Fixtures.agreed(PROBLEM, new SlotTable(rows)).violations();
  }

  private static List<SlotTable.Row> rows(String stream, String path, String hops) {
    return Fixtures.hops(hops).stream()
        .map(hop -> new SlotTable.Row(hop.slot(), hop.tx(), hop.rx(), stream, path))
        .toList();
  }
}
