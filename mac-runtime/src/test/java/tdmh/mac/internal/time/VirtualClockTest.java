package tdmh.mac.internal.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tdmh.models.NetworkConfig;

class VirtualClockTest {
  private static final long LOCAL_PERIOD = 10_000_400_000L;

  private final VirtualClock clock =
      new VirtualClock(new Timetable(NetworkConfig.defaults(), 8), false, 0, 0);

  @Test
  void oneDeadBeatStepFindsTheSkewEvenAfterAMiss() {
    clock.missed();
    clock.heard(2 * LOCAL_PERIOD, 0);

    assertThat(clock.toLocal(30_000_000_000L)).isEqualTo(3 * LOCAL_PERIOD);
    assertThat(clock.toNetwork(3 * LOCAL_PERIOD)).isEqualTo(30_000_000_000L);
  }

  @Test
  void theWindowNarrowsWithSuccessAndWidensAfterAMiss() {
    assertThat(clock.syncWindowNanos()).isEqualTo(6_000_000);
    for (long k = 1; k <= 20; k++) {
      clock.heard(k * LOCAL_PERIOD, 0);
    }
    assertThat(clock.syncWindowNanos()).isEqualTo(50_000);

    clock.missed();
    assertThat(clock.syncWindowNanos()).isEqualTo(100_000);
    IntStream.range(0, 10).forEach(unused -> clock.missed());
    assertThat(clock.syncWindowNanos()).isEqualTo(6_000_000);
  }
}
