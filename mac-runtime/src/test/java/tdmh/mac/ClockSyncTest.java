package tdmh.mac;

import static org.assertj.core.api.Assertions.assertThat;
import static tdmh.mac.testing.Runs.node;

import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tdmh.mac.internal.wire.Frame;
import tdmh.mac.sim.Change;
import tdmh.mac.sim.Scenario;
import tdmh.mac.sim.Simulation;
import tdmh.mac.sim.SimulationResult;
import tdmh.mac.sim.TimedEvent;
import tdmh.mac.testing.Runs;
import tdmh.mac.testing.Sniffer;
import tdmh.models.Position;
import tdmh.models.Problem;

class ClockSyncTest {
  private static final String SIX_HOPS = "[0,1], [1,2], [2,3], [3,4], [4,5], [5,6]";

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void errorSettlesBelowAMicrosecondAtSixHops(long seed) {
    SimulationResult result =
        Runs.of(Runs.problem("", SIX_HOPS), Runs.NO_STREAMS, 1_200).seed(seed).run();

    assertThat(result.nodes().get(6).hop()).hasValue(6);
    // Six links of 20 m are 400 ns long, so an error much below that would be too good.
    assertThat(settledErrorNs(result)).isBetween(400L, 999L);
  }

  @Test
  void compensationRemovesThePropagationDelay() {
    Scenario longLinks = Scenario.quiet().withLinkMetres(300);
    Function<String, Long> error =
        settings ->
            settledErrorNs(
                Runs.of(Runs.problem(settings, SIX_HOPS), Runs.NO_STREAMS, 400)
                    .scenario(longLinks)
                    .run());

    assertThat(error.apply("delayCompensation: false")).isGreaterThan(6_000);
    assertThat(error.apply("delayCompensation: true")).isLessThan(500);
  }

  @Test
  void aNodeThatLosesSyncFallsSilentAndRejoins() {
    Sniffer air = new Sniffer();
    TimedEvent blackout = TimedEvent.at(45, new Change.LoseFloods(1, Duration.ofSeconds(100)));

    SimulationResult result =
        Runs.solved(
                Runs.problem(
                    "syncLossPeriods: 3", "[0,1], [1,2]", "{id: s, src: 2, dst: 0, periodMs: 200}"),
                200,
                blackout)
            .observer(air)
            .run();

    List<Sniffer.Sent> byNodes =
        air.frames().stream().filter(sent -> !sent.sender().equals(node(0))).toList();
    assertThat(byNodes).anyMatch(sent -> sent.seconds() > 69 && sent.seconds() < 70);
    assertThat(byNodes).noneMatch(sent -> sent.seconds() > 70.2 && sent.seconds() < 150);
    assertThat(byNodes)
        .filteredOn(sent -> sent.seconds() < 10 || (sent.seconds() > 150 && sent.seconds() < 160))
        .isNotEmpty()
        .allMatch(sent -> sent.open().kind() == Frame.Kind.SYNC);
    assertThat(result.streams().get(0).lastDeliverySeconds().orElseThrow()).isGreaterThan(199);
  }

  @Test
  void theClockHoldsWhenHalfOfTheFloodsAreLost() {
    TimedEvent loss = TimedEvent.at(100, new Change.LoseFloods(0.5, Duration.ofSeconds(3_000)));

    SimulationResult result =
        Runs.of(Runs.problem("syncLossPeriods: 30", "[0,1]"), Runs.NO_STREAMS, 3_000, loss).run();

    assertThat(result.maxSyncErrorNs()).isLessThan(20_000);
    assertThat(result.series())
        .filteredOn(sample -> sample.seconds() > 20)
        .allMatch(sample -> sample.synchronisedNodes() == 2);
  }

  @Test
  void theEndOfALossyChainStaysInSyncThoughMostFloodsMissIt() {
    // One flood in four crosses six links of 80%, so six misses in a row are common.
    Problem chain = Runs.problem("", SIX_HOPS.replace("]", ",0.8]"));

    SimulationResult result = Runs.of(chain, Runs.NO_STREAMS, 3_600).run();

    assertThat(result.series().stream().filter(sample -> sample.synchronisedNodes() == 7).count())
        .isGreaterThan(result.series().size() * 3L / 4);
    assertThat(result.maxSyncErrorNs()).isLessThan(20_000);
  }

  @Test
  void relaysThatAreMoreThan500NanosecondsApartDestroyAFlood() {
    Problem diamond = Runs.problem("", "[0,1], [0,2], [1,3], [2,3]");
    Problem lopsided =
        diamond.withTopology(
            diamond.topology().toBuilder()
                .node(node(0), new Position(0, 0))
                .node(node(1), new Position(400, 0))
                .build());
    Simulation simulation = Runs.of(lopsided, Runs.NO_STREAMS, 40);

    assertThat(simulation.run().nodes().get(3).hop()).hasValue(2);
    assertThat(
            simulation
                .scenario(Scenario.quiet().withPositionsUsed(true))
                .run()
                .nodes()
                .get(3)
                .hop())
        .isEmpty();
  }

  private static long settledErrorNs(SimulationResult result) {
    return result.series().stream()
        .filter(sample -> sample.seconds() > 100)
        .mapToLong(SimulationResult.Sample::syncErrorNs)
        .max()
        .orElseThrow();
  }
}
