package tdmh.mac.internal.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tdmh.mac.internal.wire.TurnCounts;

class LinkEstimateTest {
  @Test
  void theBoundsAreTheWilsonIntervalOfBothDirections() {
    LinkEstimate link = new LinkEstimate(0.8, false, new TurnCounts(50, 4), new TurnCounts(50, 6));

    assertThat(link.atLeast(1.96)).isCloseTo(0.8256, within(1e-4));
    assertThat(link.atMost(1.96)).isCloseTo(0.9448, within(1e-4));
  }

  @Test
  void aClearlyWorseDirectionCountsAlone() {
    LinkEstimate link =
        new LinkEstimate(0.8, false, new TurnCounts(1_024, 0), new TurnCounts(1_024, 102));

    assertThat(link.atMost(2)).isLessThan(0.92);
  }

  @Test
  void aSurveyHoldsUntilTheCountsContradictIt() {
    TurnCounts none = TurnCounts.NONE;

    assertThat(new LinkEstimate(0.97, true, new TurnCounts(64, 3), none).atLeast(2))
        .isEqualTo(0.97);
    assertThat(new LinkEstimate(0.97, true, new TurnCounts(64, 16), none).atMost(2))
        .isLessThan(0.85);
  }

  @Test
  void aWindowKeepsASteadyLinksTurnsAndDropsThoseBeforeAChange() {
    ReceptionWindow window = new ReceptionWindow();

    assertThat(IntStream.range(0, 2_048).filter(turn -> window.record(turn % 128 > 0))).isEmpty();
    assertThat(window.counts()).isEqualTo(new TurnCounts(1_024, 8));

    IntStream.range(0, 64).forEach(turn -> window.record(turn % 4 > 0));

    assertThat(window.counts().misses()).isGreaterThan(window.counts().turns() / 8);
  }
}
