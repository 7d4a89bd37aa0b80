package tdmh.mac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static tdmh.mac.testing.Runs.fixed;
import static tdmh.mac.testing.Runs.node;
import static tdmh.mac.testing.Runs.stream;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tdmh.mac.energy.RadioEstimate;
import tdmh.mac.internal.wire.Frame;
import tdmh.mac.sim.Change;
import tdmh.mac.sim.SimulationResult;
import tdmh.mac.sim.SimulationResult.StreamResult;
import tdmh.mac.sim.TimedEvent;
import tdmh.mac.testing.Runs;
import tdmh.mac.testing.Sniffer;
import tdmh.models.InputException;
import tdmh.models.Problem;
import tdmh.models.Schedule;

class ChannelsTest {
  private static final String FOUR = "channels: [15, 20, 25, 26]";
  private static final Problem SQUARE =
      Runs.problem(
          FOUR,
          "[0, 1], [1, 2], [2, 3], [3, 0]",
          "{id: a, src: 1, dst: 0, periodMs: 200}",
          "{id: b, src: 3, dst: 2, periodMs: 200}");

  @ParameterizedTest
  @CsvSource({"3>2@8/1, false", "3>2@8, true"})
  void neighboursShareASlotOnlyAtDifferentOffsets(String second, boolean collides) {
    SimulationResult result =
        Runs.of(SQUARE, fixed(stream("a", "1>0@8"), stream("b", second)), 60).run();

    assertThat(result.collisions() > 0).isEqualTo(collides);
    assertThat(result.streams())
        .allMatch(
            stream -> stream.sent() > 200 && stream.delivered() == (collides ? 0 : stream.sent()));
  }

  @Test
  void aNodeHasOneRadio() {
    Problem problem =
        Runs.problem(
            FOUR,
            "[0, 1], [0, 2]",
            "{id: a, src: 1, dst: 0, periodMs: 200}",
            "{id: b, src: 2, dst: 0, periodMs: 200}");

    SimulationResult result =
        Runs.of(problem, fixed(stream("a", "1>0@8"), stream("b", "2>0@8/1")), 60).run();

    assertThat(result.collisions())
        .isCloseTo(result.streams().get(0).sent(), within(2L))
        .isPositive();
  }

  @Test
  void dataFramesFollowTheHoppingSequence() {
    Sniffer air = new Sniffer();
    Runs.of(SQUARE, fixed(stream("a", "1>0@8/3")), 60).observer(air).run();

    List<Sniffer.Sent> data = air.frames(Frame.Kind.DATA);
    // Network time starts one tile after switching on.
    assertThat(data)
        .allMatch(
            sent ->
                sent.channel()
                    == SQUARE.network().channelAt((sent.nanos() / 100_000_000 - 1) * 16 + 8, 3));
    assertThat(data).extracting(Sniffer.Sent::channel).contains(15, 20, 25, 26);
  }

  @ParameterizedTest
  @CsvSource({"15, fast", "20, fast", "25, fast", "26, fast", "15, paper", "25, paper"})
  void aLineFormsAndDeliversWithAChannelJammedFromTheStart(int channel, String profile) {
    Problem problem =
        Runs.problem(
            FOUR + ", profile: " + profile,
            "[0, 1], [1, 2], [2, 3], [3, 4]",
            "{id: far, src: 4, dst: 2, periodMs: 400, redundancy: triple}");

    SimulationResult result =
        Runs.solved(problem, 900, TimedEvent.at(0, new Change.JamChannel(channel))).run();

    double syncSeconds = result.syncSeconds().orElseThrow();
    assertThat(syncSeconds).isLessThan(65);
    assertThat(result.series())
        .allMatch(sample -> sample.seconds() < syncSeconds || sample.synchronisedNodes() == 5);
    assertThat(result.settled()).isTrue();
    assertThat(result.schedules()).as("no link is dropped").isLessThanOrEqualTo(2);
    StreamResult far = result.streams().get(0);
    assertThat(far.sent()).isGreaterThan(1_800);
    assertThat(far.delivered() / (double) far.sent()).isBetween(0.85, 0.99);
  }

  @Test
  void aRebootedNodeFindsTheNetworkAndAClearedChannelCarriesAgain() {
    SimulationResult result =
        Runs.of(
                SQUARE,
                fixed(stream("a", "1>0@8")),
                300,
                TimedEvent.at(30, new Change.JamChannel(15)),
                TimedEvent.at(33, new Change.RebootNode(node(1))),
                TimedEvent.at(200, new Change.ClearChannel(15)))
            .run();

    assertThat(result.recoveries().get(1).recoverySeconds().orElseThrow()).isLessThan(120);
    List<SimulationResult.Sample> late =
        result.series().stream().filter(sample -> sample.seconds() > 201).toList();
    assertThat(late.stream().map(sample -> sample.sent() - sample.delivered()).distinct())
        .hasSize(1)
        .allMatch(lost -> lost > 50);
  }

  @Test
  void aChannelThatTheNetworkLacksCannotBeJammed() {
    assertThatThrownBy(
            () -> Runs.solved(SQUARE, 1, TimedEvent.at(0, new Change.JamChannel(11))).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("[15, 20, 25, 26]");
  }

  @Test
  void tschIsNeitherRunNorEstimated() {
    Problem problem = Runs.problem("mac: tsch", "[0, 1]");

    assertThatThrownBy(() -> MacNetwork.of(problem))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("does not speak TSCH", "tsch-sim", "contiki-ng");
    assertThat(RadioEstimate.of(problem, Schedule.of(List.of(), List.of()))).isEmpty();
  }
}
