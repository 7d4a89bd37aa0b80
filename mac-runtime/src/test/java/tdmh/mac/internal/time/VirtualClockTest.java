package tdmh.mac.internal.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tdmh.models.NetworkConfig;
import tdmh.models.RadioTiming;
import tdmh.models.io.ProblemFiles;

class VirtualClockTest {
  private static final long LOCAL_PERIOD = 10_000_400_000L;

  private final VirtualClock clock =
      new VirtualClock(new FrameTiming(NetworkConfig.defaults(), 8), false, 0, 0);

  @Test
  void oneDeadBeatStepFindsTheSkewEvenAfterAMiss() {
    clock.missed();
    clock.heard(2 * LOCAL_PERIOD, 0);

    assertThat(clock.toLocal(30_000_000_000L)).isEqualTo(3 * LOCAL_PERIOD);
    assertThat(clock.toNetwork(3 * LOCAL_PERIOD)).isEqualTo(30_000_000_000L);
  }

  @ParameterizedTest
  @CsvSource({"490000,0", "-490000,0", "0,100000", "0,-200000"})
  void aSerialClockStaysInItsGuardAfterAStrayFloodOrAChangeOfSkew(long strayNanos, long skewNanos) {
    NetworkConfig network =
        NetworkConfig.builder().timing(RadioTiming.serial()).maxNodes(2).maxHops(1).build();
    VirtualClock serial = new VirtualClock(new FrameTiming(network, 2), true, 0, 0);
    long errorNanos = 0;

    for (long k = 1; k <= 30; k++) {
      long trueNanos = k * LOCAL_PERIOD + Math.max(0, k - 10) * skewNanos;
      errorNanos = serial.toLocal(k * 10_000_000_000L) - trueNanos;
      assertThat(Math.abs(errorNanos)).as("period %s", k).isLessThan(500_000);
      serial.heard(trueNanos + (k == 10 ? strayNanos : 0), 0);
    }

    assertThat(Math.abs(errorNanos)).isLessThan(1_000);
  }

  @ParameterizedTest
  @CsvSource({"7000000,0", "0,7000000"})
  void aSerialClockStartsInItsGuardThoughOneOfItsFirstFloodsIsLate(
      long firstNanos, long secondNanos) {
    NetworkConfig network =
        ProblemFiles.parse(
                """
            network: {timing: serial, maxNodes: 2, maxHops: 1, guardUs: 5000, syncPeriodMs: 2000}
            topology: {links: [[0, 1]]}
            """)
            .network();
    long periodNanos = 2_000_000_000;
    VirtualClock serial = new VirtualClock(new FrameTiming(network, 2), true, 0, firstNanos);
    serial.heard(periodNanos + secondNanos, 0);

    for (long k = 2; k <= 20; k++) {
      assertThat(serial.expects(k * periodNanos, 0)).as("period %s", k).isTrue();
      serial.heard(k * periodNanos, 0);
    }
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
