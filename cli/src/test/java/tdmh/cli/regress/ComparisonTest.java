package tdmh.cli.regress;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tdmh.cli.regress.Change.Direction;

class ComparisonTest {
  private static final Map<Measure, Double> QUICK = Map.of(Measure.LATENCY, 6.0);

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
            Map.of(),
            Map.of());

    assertThat(directions(before, after)).containsExactly(Direction.CHANGED, Direction.CHANGED);
  }

  @Test
  void anAddedStreamHidesNeitherASlowerOneNorOneThatHoldsLess() {
    Figures before = streams(Map.of("a", Map.of(Measure.LATENCY, 6.0, Measure.HOLD_SHARE, 1.0)));
    Figures after =
        streams(Map.of("a", Map.of(Measure.LATENCY, 18.0, Measure.HOLD_SHARE, 0.5), "b", QUICK));
    assertThat(worse(before, after))
        .containsExactly(
            "sum of latencies of the streams in both runs: 6 ms -> 18 ms",
            "stream \"a\", time that it holds: 100% -> 50%");
  }

  @Test
  void removingARejectedStreamDoesNotMakeUpForLosingAnother() {
    Figures before = streams(Map.of("a", QUICK, "b", Map.of()));
    assertThat(worse(before, streams(Map.of("a", Map.of()))))
        .containsExactly("stream \"a\": scheduled -> rejected");
  }

  @Test
  void admittingARejectedStreamMayCostLatencyOrAStreamOfNoMoreWeight() {
    Figures before = streams(Map.of("a", QUICK, "b", Map.of()));
    assertThat(worse(before, streams(Map.of("a", Map.of(Measure.LATENCY, 18.0), "b", QUICK))))
        .isEmpty();
    assertThat(worse(before, streams(Map.of("a", Map.of(), "b", QUICK)))).isEmpty();
  }

  private static List<String> worse(Figures before, Figures after) {
    return Comparison.of(before, after).stream()
        .filter(change -> change.direction() == Direction.WORSE)
        .map(Change::toString)
        .toList();
  }

  private static Figures streams(Map<String, Map<Measure, Double>> streams) {
    return new Figures(Map.of(), streams, Map.of(), Map.of());
  }

  private static List<Direction> directions(Figures before, Figures after) {
    return Comparison.of(before, after).stream().map(Change::direction).toList();
  }

  private static Figures totals(Map<Measure, Double> totals) {
    return new Figures(totals, Map.of(), Map.of(), Map.of());
  }

  private static Figures delivering(double share) {
    return streams(Map.of("a", Map.of(Measure.DELIVERY, share, Measure.PACKETS, 1_000.0)));
  }
}
