package tdmh.mac.sim.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkLossTest {
  private static final long MS = 1_000_000;
  private static final int FRAMES = 400_000;

  /** With frames 1 ms apart, a burst of 20 ms ends after each with a probability of about 1/20. */
  @ParameterizedTest
  @CsvSource({"0.8,0,1.25", "0.8,1,20.6", "0.3,1,21.7", "0.8,0.5,2.15"})
  void keepsTheMeanAndBunchesTheLosses(double reliability, double share, double lossesInARow) {
    LinkLoss link = new LinkLoss(20 * MS, share);
    link.setReliability(reliability);
    SplittableRandom random = new SplittableRandom(1);
    double lost = 0;
    double runs = 0;
    boolean lastArrived = true;
    for (long frame = 0; frame < FRAMES; frame++) {
      boolean arrived = link.delivers(frame * MS, random);
      lost += arrived ? 0 : 1;
      runs += lastArrived && !arrived ? 1 : 0;
      lastArrived = arrived;
    }

    assertThat(lost / FRAMES).isCloseTo(1 - reliability, withinPercentage(5));
    assertThat(lost / runs).isCloseTo(lossesInARow, withinPercentage(6));
  }
}
