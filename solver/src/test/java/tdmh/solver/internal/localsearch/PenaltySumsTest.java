package tdmh.solver.internal.localsearch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PenaltySumsTest {
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSumIsZeroOnlyOnceEveryPenaltyIsTakenOut(boolean isFine) {
    PenaltySums sums = new PenaltySums(2, isFine);
    List<Integer> penalties = List.of(1, 2_540, 14, 3_000, 10);

    assertThat(penalties.stream().map(penalty -> sums.add(1, penalty)))
        .containsExactly(true, false, false, false, false);
    assertThat(sums.get(1)).isEqualTo(isFine ? 5_565 : 5_580);
    assertThat(sums.get(0)).isZero();
    assertThat(penalties.stream().map(penalty -> sums.add(1, -penalty)))
        .containsExactly(false, false, false, false, true);
    assertThat(sums.get(1)).isZero();
  }
}
