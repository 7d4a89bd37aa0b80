package tdmh.mac.sim;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import tdmh.mac.testing.Runs;

class InterruptionTest {
  @Test
  void anInterruptedRunEndsWithinASimulatedSecondAndClaimsNothing() {
    SimulationObserver interrupter =
        new SimulationObserver() {
          @Override
          public boolean progress(long seconds, long plannedSeconds) {
            if (seconds == 100) {
              Thread.currentThread().interrupt();
            }
            return true;
          }
        };

    SimulationResult result =
        Runs.solved(Runs.problem("", "[0, 1]"), 10_000).observer(interrupter).run();

    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.durationSeconds()).isEqualTo(101);
    assertThat(result.settled()).isFalse();
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("interrupted"));
  }
}
