package tdmh.mac.sim.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AntennaTest {
  private static final byte[] FRAME = {1, 2, 3};
  private static final long AIR_NANOS = 11 * 32_000;

  @ParameterizedTest
  @CsvSource({
    "3, 500, true",
    "3, 501, false",
    "4, 0, false",
    "4, 351999, false",
    "4, 352000, true"
  })
  void onlyIdenticalFramesWithin500NanosecondsMayOverlap(
      byte lastByte, long laterNanos, boolean intact) {
    Antenna antenna = new Antenna();
    antenna.signal(FRAME, 0);
    Antenna.IncomingFrame first = antenna.decode(0, -60, true);

    antenna.signal(new byte[] {1, 2, lastByte}, laterNanos);

    assertThat(first.endNanos()).isEqualTo(AIR_NANOS);
    assertThat(first.intact).isEqualTo(intact);
    assertThat(antenna.collisions()).isEqualTo(intact ? 0 : 1);
  }

  @Test
  void aSignalThatWasNeverDecodedStillDrownsTheNext() {
    Antenna antenna = new Antenna();
    antenna.signal(new byte[100], 0);
    antenna.signal(FRAME, 1_000_000);

    assertThat(antenna.decode(1_000_000, -60, true)).isNull();
    assertThat(antenna.collisions()).isOne();
  }
}
