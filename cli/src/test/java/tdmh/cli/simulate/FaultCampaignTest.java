package tdmh.cli.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tdmh.mac.Planning;
import tdmh.mac.sim.FaultCampaign;
import tdmh.mac.sim.SimulationResult;
import tdmh.models.Schedule;
import tdmh.models.SolveOptions;
import tdmh.solver.AutoScheduler;
import tdmh.verifier.DirectChecker;

/** The short campaign, with the real solver and checker. The long one is a benchmark. */
class FaultCampaignTest {
  static LongStream seeds() {
    return LongStream.range(0, 20);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theNetworkFormsAgainAndEveryStreamFlows(long seed) {
    FaultCampaign campaign = new FaultCampaign(seed);
    Planning planning =
        Planning.solving(
            new AutoScheduler(), new DirectChecker(), SolveOptions.defaults().withWorkLimit(200));

    assertThat(campaign.failures(campaign.simulation(planning).run()))
        .as("replay with: benchmarks/run mac faults --runs 1 --seed " + seed)
        .isEmpty();
  }

  @Test
  void aMasterThatAdmitsNothingFailsTheCampaignWithItsSeed() {
    FaultCampaign campaign = new FaultCampaign(3);

    SimulationResult result =
        campaign.simulation(Planning.fixed(Schedule.of(List.of(), List.of()))).run();

    assertThat(campaign.failures(result))
        .hasSameSizeAs(result.streams())
        .allMatch(failure -> failure.startsWith("seed 3: stream"));
  }
}
