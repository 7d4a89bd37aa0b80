package tdmh.mac.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tdmh.mac.Planning;
import tdmh.mac.testing.Runs;
import tdmh.mac.testing.Sniffer;
import tdmh.models.Hop;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;

class SimulationTest {
  private static final String LOSSY_LINE = "[0,1,0.85], [1,2,0.8]";
  private static final String TWICE = "{id: s, src: 2, dst: 0, periodMs: 100, redundancy: double}";
  private static final ScheduledStream TWO_COPIES =
      new ScheduledStream(
          "s",
          List.of(
              List.of(Hop.of(2, 1, 6), Hop.of(1, 0, 7)),
              List.of(Hop.of(2, 1, 8), Hop.of(1, 0, 9))));

  private static Planning fixed(ScheduledStream... streams) {
    return Planning.fixed(Schedule.of(List.of(streams), List.of()));
  }

  private static ScheduledStream oneHop(String id, int tx, int rx) {
    return new ScheduledStream(id, List.of(List.of(Hop.of(tx, rx, 8))));
  }

  @Test
  void aSeedDecidesTheRun() {
    Simulation simulation = Runs.solved(Runs.problem("", LOSSY_LINE, TWICE), 100);

    assertThat(simulation.seed(1).run())
        .isEqualTo(simulation.seed(1).run())
        .isNotEqualTo(simulation.seed(2).run());
  }

  @Test
  void deliveryAgreesWithTheExactProbabilityWhenARelayMergesCopies() {
    Problem problem = Runs.problem("", LOSSY_LINE, TWICE);
    // The relay has the first copy and two tries, or only the second copy and one.
    double exact = 0.8 * (1 - 0.15 * 0.15) + 0.2 * 0.8 * 0.85;

    SimulationResult.StreamResult stream =
        Runs.of(problem, fixed(TWO_COPIES), 3_000).run().streams().get(0);

    double fourSigma = 4 * Math.sqrt(exact * (1 - exact) / stream.sent());
    assertThat(stream.expectedDelivery().orElseThrow()).isCloseTo(exact, within(1e-12));
    assertThat((double) stream.delivered() / stream.sent()).isCloseTo(exact, within(fourSigma));
  }

  @ParameterizedTest
  @CsvSource({
    "'[0,3], [1,2]', 2, 3, false",
    "'[0,2,0]', 2, 3, true",
    "'[1,2]', 2, 1, true",
    "'[0,2]', 0, 2, true"
  })
  void collisionsComeFromLinksAndFromHalfDuplex(
      String extraLinks, int tx, int rx, boolean collides) {
    String links = "[0,1], [2,3], [0,4], [4,3], " + extraLinks;
    Problem problem =
        Runs.problem(
            "",
            links,
            "{id: a, src: 1, dst: 0, periodMs: 200}",
            "{id: b, src: %s, dst: %s, periodMs: 200}".formatted(tx, rx));

    SimulationResult result =
        Runs.of(problem, fixed(oneHop("a", 1, 0), oneHop("b", tx, rx)), 40).lossless(true).run();

    long lost =
        result.streams().stream().mapToLong(stream -> stream.sent() - stream.delivered()).sum();
    assertThat(result.streams().stream().mapToLong(SimulationResult.StreamResult::sent).sum())
        .isGreaterThan(100);
    assertThat(lost > 0).isEqualTo(collides);
    // The last packet of each stream may be counted as still on its way.
    assertThat(result.collisions()).isBetween(lost, collides ? lost + 2 : 0);
  }

  @Test
  void radioTimeAndCurrentFollowTheFramesAndTheProfile() {
    Problem problem = Runs.problem("", "[0,1]", "{id: a, src: 1, dst: 0, periodMs: 200}");
    Sniffer air = new Sniffer();
    Scenario onlySendingCosts = Scenario.quiet().withRadio(new RadioProfile(10, 0, 0, 0, 1));

    SimulationResult result =
        Runs.of(problem, fixed(oneHop("a", 1, 0)), 100)
            .scenario(onlySendingCosts)
            .observer(air)
            .run();

    double airSeconds =
        air.frames().stream()
            .filter(sent -> sent.sender().equals(NodeId.of(1)))
            .mapToDouble(sent -> (sent.frame().length + 8) * 32e-6)
            .sum();
    assertThat(result.nodes().get(1).txSeconds()).isCloseTo(airSeconds, within(1e-9));
    assertThat(result.nodes().get(1).meanCurrentMa())
        .isCloseTo(10 * airSeconds / 100, within(1e-9));
    // The master hears all of that, and spends a little more on empty windows.
    assertThat(result.nodes().get(0).rxSeconds()).isBetween(airSeconds - 0.1, airSeconds + 0.5);
  }

  @Test
  void theSeriesStaysBoundedAndEndsWithTheTotals() {
    SimulationResult result =
        Runs.of(Runs.problem("", "[0,1], [1,2]", TWICE), fixed(TWO_COPIES), 1_501).run();

    assertThat(result.series()).hasSizeBetween(128, SimulationResult.MAX_SAMPLES);
    assertThat(result.series())
        .extracting(SimulationResult.Sample::seconds)
        .isSorted()
        .startsWith(8.0, 16.0)
        .endsWith(1_501.0);
    assertThat(result.series().get(result.series().size() - 1).delivered())
        .isEqualTo(result.streams().get(0).delivered());
  }

  @Test
  void nodesBeyondMaxHopsAreLeftOutWithAWarning() {
    SimulationResult result =
        new Simulation(Runs.problem("maxHops: 2", "[0,1], [1,2], [2,3]"), Runs.NO_STREAMS).run();

    assertThat(result.formationSeconds()).isPresent();
    assertThat(result.nodes().get(3).hop()).isEmpty();
    assertThat(result.warnings()).singleElement().asString().contains("node 3");
  }

  @Test
  void aShortFaultDoesNotEndALongerOneOfItsKind() {
    SimulationResult result =
        Runs.of(
                Runs.problem("", "[0,1]"),
                Runs.NO_STREAMS,
                120,
                TimedEvent.at(25, new Change.LoseFloods(1, Duration.ofSeconds(100))),
                TimedEvent.at(30, new Change.LoseFloods(0.1, Duration.ofSeconds(1))))
            .run();

    assertThat(result.nodes().get(1).hop()).isEmpty();
    assertThat(result.settled()).isFalse();
  }

  @Test
  void aMasterThatStartsCutOffHasNotFormedANetwork() {
    SimulationResult result =
        Runs.of(
                Runs.problem("", "[0,1]"),
                Runs.NO_STREAMS,
                60,
                TimedEvent.at(0, new Change.FailLink(NodeId.of(0), NodeId.of(1))),
                TimedEvent.at(25, new Change.RestoreLink(NodeId.of(0), NodeId.of(1))))
            .run();

    // The floods at 30.1 and 40.1 s bring the node into sync.
    assertThat(result.syncSeconds()).hasValue(41);
    assertThat(result.formationSeconds().orElseThrow()).isBetween(40.1, 45.0);
  }

  @Test
  void packetsThatAreDueInAControlSlotAreSentAndLost() {
    Problem problem = Runs.problem("", "[0,1]", "{id: s, src: 1, dst: 0, periodMs: 100}");
    // Slot 2 is free in an uplink tile, and part of the flood in a downlink tile.
    ScheduledStream early = new ScheduledStream("s", List.of(List.of(Hop.of(1, 0, 2))));

    SimulationResult.StreamResult stream =
        Runs.of(problem, fixed(early), 60).run().streams().get(0);

    assertThat(stream.sent()).isGreaterThan(400).isCloseTo(2 * stream.delivered(), within(2L));
  }

  @Test
  void aScheduledStreamThatNoFloodReachesIsNamed() {
    Problem problem =
        Runs.problem(
            "maxHops: 1",
            "[0,1], [1,2]",
            "{id: near, src: 1, dst: 0, periodMs: 200}",
            "{id: far, src: 1, dst: 2, periodMs: 200}");
    ScheduledStream far = new ScheduledStream("far", List.of(List.of(Hop.of(1, 2, 9))));

    assertThat(Runs.of(problem, fixed(oneHop("near", 1, 0), far), 30).run().warnings())
        .last()
        .asString()
        .contains("1 stream", "\"far\"");
  }
}
