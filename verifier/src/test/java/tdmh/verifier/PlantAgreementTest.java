package tdmh.verifier;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tdmh.models.Mac;
import tdmh.models.NetworkConfig;
import tdmh.models.Problem;
import tdmh.models.Rule;
import tdmh.models.SlotTable;

/** Holds Z3 against the direct checker, with all features of plants and channels mixed. */
class PlantAgreementTest {
  private static final int ROUNDS = 250;

  @Test
  void onSchedulesThatKeepAndBreakEachRule() {
    Random random = new Random(11);
    Map<Rule, Integer> timesBroken = new EnumMap<>(Rule.class);
    for (int round = 0; round < ROUNDS; round++) {
      RandomCase drawn = RandomPlant.draw(random, 5 + random.nextInt(5), 1 + random.nextInt(4));
      drawn = random.nextBoolean() ? drawn.mutated(random) : drawn;
      Fixtures.blamed(Fixtures.agreed(drawn.problem(), drawn.schedule()))
          .keySet()
          .forEach(rule -> timesBroken.merge(rule, 1, Integer::sum));
    }
    assertThat(timesBroken)
        .containsOnlyKeys(EnumSet.complementOf(EnumSet.of(Rule.PERIODICITY, Rule.SURVIVAL)))
        .allSatisfy((rule, times) -> assertThat(times).as("%s", rule).isBetween(5, ROUNDS - 25));
  }

  @Test
  void onSlotTablesWithARowLost() {
    Random random = new Random(12);
    Set<Verdict> periodicity = EnumSet.noneOf(Verdict.class);
    for (int round = 0; round < 50; round++) {
      RandomCase drawn = RandomPlant.draw(random, 6, 3);
      List<SlotTable.Row> rows =
          new ArrayList<>(Fixtures.table(drawn.problem(), drawn.schedule()).rows());
      if (!rows.isEmpty() && random.nextBoolean()) {
        rows.remove(random.nextInt(rows.size()));
      }
      periodicity.add(
          Fixtures.agreed(drawn.problem(), new SlotTable(rows)).rules().get(Rule.PERIODICITY));
    }
    assertThat(periodicity).containsExactly(Verdict.PROVED, Verdict.VIOLATED);
  }

  @ParameterizedTest
  @EnumSource
  void onSchedulesLargeEnoughToBeSplitByRegion(Mac mac) {
    RandomCase drawn = RandomPlant.draw(new Random(13), 1_000, 200);
    Problem problem =
        drawn
            .problem()
            .withNetwork(NetworkConfig.builder().mac(mac).channels(List.of(15, 20, 25)).build());
    assertThat(Fixtures.blamed(Fixtures.agreed(problem, drawn.schedule())))
        .containsKeys(Rule.INTERFERENCE, Rule.UNIQUE_SENDER_RECEIVER);
  }
}
