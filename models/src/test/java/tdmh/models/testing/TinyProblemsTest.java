package tdmh.models.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import tdmh.models.Objective;
import tdmh.models.Problem;

/** The property tests prove little unless their sample turns on every feature. */
class TinyProblemsTest {
  private static final int PLANTS = 200;

  @Test
  void everyFeatureOftenDecidesTheOptimum() {
    Map<PlantFeature, Integer> decided = new EnumMap<>(PlantFeature.class);
    Random seeds = new Random(1);
    for (int plant = 0; plant < PLANTS; plant++) {
      Exhaustive truth = TinyProblems.drawPlant(seeds.nextLong());
      for (PlantFeature feature : PlantFeature.values()) {
        decided.merge(feature, decides(feature, truth) ? 1 : 0, Integer::sum);
      }
    }
    assertThat(decided)
        .allSatisfy(
            (feature, count) -> assertThat(count).as("%s", feature).isGreaterThan(PLANTS / 25));
  }

  private static boolean decides(PlantFeature feature, Exhaustive truth) {
    Problem without = feature.removeFrom(truth.problem());
    return !without.equals(truth.problem())
        && Exhaustive.of(without, 400)
            .filter(
                other ->
                    Arrays.stream(Objective.values())
                        .anyMatch(goal -> !other.optimum(goal).equals(truth.optimum(goal))))
            .isPresent();
  }
}
