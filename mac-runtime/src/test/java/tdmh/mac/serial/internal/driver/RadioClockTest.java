package tdmh.mac.serial.internal.driver;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RadioClockTest {
  private static final long US = 1_000;
  private static final long SECOND = 1_000_000_000;
  private static final long WRAP_US = 1L << 32;

  @Test
  void pairsAReadingWithItsMidpointAndKeepsTheFasterOne() {
    RadioClock clock = new RadioClock(0, 2_000 * US, 50_000);
    assertThat(clock.toRadio(1_000 * US)).isEqualTo(50_000 * US);
    assertThat(clock.read(10_000 * US, 10_200 * US, 59_400)).isTrue();
    assertThat(clock.read(20_000 * US, 60_000 * US, 70_000)).isTrue();
    assertThat(clock.toHost(59_400 * US)).isEqualTo(10_100 * US);
  }

  @Test
  void followsDriftOverSeveralWrapsWhateverTheUpperHalfSays() {
    RadioClock clock = new RadioClock(0, 0, WRAP_US - 5);
    for (long second = 1; second < 10_000; second++) {
      long trueUs = WRAP_US - 5 + second * 1_000_080;
      assertThat(
              clock.read(
                  second * SECOND - 300 * US, second * SECOND + 300 * US, trueUs ^ (second << 32)))
          .isTrue();
      assertThat(clock.toRadio(second * SECOND)).isEqualTo(trueUs * US);
    }
  }

  @Test
  void extendsTimestampsOnEitherSideOfTheWrap() {
    RadioClock clock = new RadioClock(0, 0, WRAP_US - 100);
    assertThat(clock.extend(20, 0)).isEqualTo((WRAP_US + 20) * US);
    assertThat(clock.extend(WRAP_US - 50, SECOND)).isEqualTo((WRAP_US - 50) * US);
  }

  @Test
  void noticesAJumpAndDoesNotFollowIt() {
    RadioClock clock = new RadioClock(0, 0, 9_000_000);
    assertThat(clock.read(SECOND, SECOND + 200 * US, 300)).isFalse();
    assertThat(clock.toRadio(SECOND)).isEqualTo(10 * SECOND);
  }
}
