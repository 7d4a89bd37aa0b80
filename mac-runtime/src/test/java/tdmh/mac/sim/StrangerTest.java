package tdmh.mac.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import tdmh.mac.testing.Runs;
import tdmh.models.Problem;

class StrangerTest {
  private static final TimedEvent REBOOT = TimedEvent.at(40, new Change.RebootNode(Runs.node(0)));
  private static final TimedEvent STRANGER =
      TimedEvent.at(70, new Change.ForgeFrames(0.1, Duration.ofSeconds(60)));

  private static Simulation line(String security, TimedEvent... events) {
    Problem problem =
        Runs.problem(
            "syncPeriodMs: 2000, security: " + security,
            "[0, 1], [1, 2]",
            "{id: valve, src: 0, dst: 2, periodMs: 100}");
    return Runs.of(problem, Runs.fixed(Runs.stream("valve", "0>1@7 1>2@8")), 240, events);
  }

  @Test
  void forgedPacketsAreDeliveredWithoutSecurity() {
    SimulationResult result = line("none", REBOOT, STRANGER).run();

    assertThat(result.security().forgedPackets()).isPositive();
  }

  @Test
  void aSecuredNetworkDeliversNoneAndRecovers() {
    SimulationResult result = line("ccm", REBOOT, STRANGER).run();

    assertThat(result.security().strangerFrames()).isGreaterThan(100);
    assertThat(result.security().forgedPackets()).isZero();
    assertThat(result.security().reusedNonces()).isZero();
    assertThat(result.faultyPackets()).isZero();
    assertThat(result.settled()).isTrue();
    assertThat(result.streams().get(0).lastDeliverySeconds().orElseThrow()).isGreaterThan(239);
  }

  @Test
  void theMonitorSeesNoncesRepeatWhenAMasterRebootsWithTheSameRandomNumbers() {
    SimulationResult result = line("ccm", REBOOT).entropy(() -> 42).run();

    assertThat(result.security().reusedNonces()).isPositive();
  }
}
