package tdmh.regression;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tdmh.regression.BaselineChange.Direction;

class BaselineComparisonTest {
  private static final Map<Metric, Double> QUICK = Map.of(Metric.LATENCY, 6.0);

  @Test
  void aDropInDeliveryIsWorseOnlyBeyondChance() {
    assertThat(directions(delivering(0.95), delivering(0.94))).containsExactly(Direction.CHANGED);
    assertThat(directions(delivering(0.95), delivering(0.90))).containsExactly(Direction.WORSE);
  }

  @Test
  void fewerStreamsAreNoWorseIfTheyWeighMore() {
    CaseFigures two = totals(Map.of(Metric.SCHEDULED_STREAMS, 2.0, Metric.REJECTED_WEIGHT, 5.0));
    CaseFigures one = totals(Map.of(Metric.SCHEDULED_STREAMS, 1.0, Metric.REJECTED_WEIGHT, 2.0));

    assertThat(directions(two, one)).containsExactly(Direction.BETTER, Direction.CHANGED);
    assertThat(directions(one, two)).containsExactly(Direction.WORSE, Direction.CHANGED);
  }

  @Test
  void theLatencyOfAnAddedStreamIsNoRegression() {
    CaseFigures before = totals(Map.of(Metric.TOTAL_LATENCY, 0.0));
    CaseFigures after =
        new CaseFigures(
            Map.of(Metric.TOTAL_LATENCY, 6.0),
            Map.of("a", Map.of(Metric.LATENCY, 6.0)),
            Map.of(),
            Map.of(),
            Map.of());

    assertThat(directions(before, after)).containsExactly(Direction.CHANGED, Direction.CHANGED);
  }

  @Test
  void anAddedStreamHidesNeitherASlowerOneNorOneThatHoldsLess() {
    CaseFigures before = streams(Map.of("a", Map.of(Metric.LATENCY, 6.0, Metric.HOLD_SHARE, 1.0)));
    CaseFigures after =
        streams(Map.of("a", Map.of(Metric.LATENCY, 18.0, Metric.HOLD_SHARE, 0.5), "b", QUICK));
    assertThat(worse(before, after))
        .containsExactly(
            "sum of latencies of the streams in both runs: 6 ms -> 18 ms",
            "stream \"a\", time that it holds: 100% -> 50%");
  }

  @Test
  void removingARejectedStreamDoesNotMakeUpForLosingAnother() {
    CaseFigures before = streams(Map.of("a", QUICK, "b", Map.of()));
    assertThat(worse(before, streams(Map.of("a", Map.of()))))
        .containsExactly("stream \"a\": scheduled -> rejected");
  }

  @Test
  void admittingARejectedStreamMayCostLatencyOrAStreamOfNoMoreWeight() {
    CaseFigures before = streams(Map.of("a", QUICK, "b", Map.of()));
    assertThat(worse(before, streams(Map.of("a", Map.of(Metric.LATENCY, 18.0), "b", QUICK))))
        .isEmpty();
    assertThat(worse(before, streams(Map.of("a", Map.of(), "b", QUICK)))).isEmpty();
  }

  private static List<String> worse(CaseFigures before, CaseFigures after) {
    return BaselineComparison.of(before, after).stream()
        .filter(change -> change.direction() == Direction.WORSE)
        .map(BaselineChange::toString)
        .toList();
  }

  private static CaseFigures streams(Map<String, Map<Metric, Double>> streams) {
    return new CaseFigures(Map.of(), streams, Map.of(), Map.of(), Map.of());
  }

  private static List<Direction> directions(CaseFigures before, CaseFigures after) {
    return BaselineComparison.of(before, after).stream().map(BaselineChange::direction).toList();
  }

  private static CaseFigures totals(Map<Metric, Double> totals) {
    return new CaseFigures(totals, Map.of(), Map.of(), Map.of(), Map.of());
  }

  private static CaseFigures delivering(double share) {
    return streams(Map.of("a", Map.of(Metric.DELIVERY, share, Metric.PACKETS, 1_000.0)));
  }
}
