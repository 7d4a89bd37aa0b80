package tdmh.mac.internal.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class FlopsyncTest {
  @Test
  void followsThePublishedRecurrence() {
    double a = 3.0 / 8;
    Flopsync controller = new Flopsync(700);
    Random random = new Random(1);
    double[] u = {700, 700};
    double[] e = {0, 0};
    for (int k = 0; k < 50; k++) {
      double error = random.nextGaussian() * 100;
      double expected =
          2 * u[0] - u[1] + 3 * (1 - a) * error - 3 * (1 - a * a) * e[0] + (1 - a * a * a) * e[1];

      assertThat(controller.correction(error, 1)).isCloseTo(expected, within(1e-6));
      u = new double[] {expected, u[0]};
      e = new double[] {error, e[0]};
    }
  }
}
