package tdmh.cli.regress;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tdmh.cli.regress.Change.Direction;

class ComparisonTest {
  @Test
  void aDropInDeliveryIsWorseOnlyBeyondChance() {
    assertThat(directions(delivering(0.95), delivering(0.94))).containsExactly(Direction.CHANGED);
    assertThat(directions(delivering(0.95), delivering(0.90))).containsExactly(Direction.WORSE);
  }

  @Test
  void fewerStreamsAreNoWorseIfTheyWeighMore() {
    Figures two = totals(Map.of(Measure.SCHEDULED_STREAMS, 2.0, Measure.REJECTED_WEIGHT, 5.0));
    Figures one = totals(Map.of(Measure.SCHEDULED_STREAMS, 1.0, Measure.REJECTED_WEIGHT, 2.0));

    assertThat(directions(two, one)).containsExactly(Direction.BETTER, Direction.CHANGED);
    assertThat(directions(one, two)).containsExactly(Direction.WORSE, Direction.CHANGED);
  }

  @Test
  void theLatencyOfAnAddedStreamIsNoRegression() {
    Figures before = totals(Map.of(Measure.TOTAL_LATENCY, 0.0));
    Figures after =
        new Figures(
            Map.of(Measure.TOTAL_LATENCY, 6.0),
            Map.of("a", Map.of(Measure.LATENCY, 6.0)),
            Map.of());

    assertThat(directions(before, after)).containsExactly(Direction.CHANGED, Direction.CHANGED);
  }

  private static List<Direction> directions(Figures before, Figures after) {
    return Comparison.of(before, after).stream().map(Change::direction).toList();
  }

  private static Figures totals(Map<Measure, Double> totals) {
    return new Figures(totals, Map.of(), Map.of());
  }

  private static Figures delivering(double share) {
    return new Figures(
        Map.of(), Map.of("a", Map.of(Measure.DELIVERY, share, Measure.PACKETS, 1_000.0)), Map.of());
  }
}
