package tdmh.mac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static tdmh.mac.testing.Runs.node;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tdmh.mac.internal.wire.Frame;
import tdmh.mac.internal.wire.FrameCodec;
import tdmh.mac.internal.wire.UplinkCodec;
import tdmh.mac.internal.wire.UplinkItem;
import tdmh.mac.internal.wire.UplinkMessage;
import tdmh.mac.sim.Change;
import tdmh.mac.sim.Simulation;
import tdmh.mac.sim.SimulationResult;
import tdmh.mac.sim.TimedEvent;
import tdmh.mac.testing.Runs;
import tdmh.mac.testing.Sniffer;
import tdmh.models.Link;
import tdmh.models.NetworkConfig;
import tdmh.models.Problem;
import tdmh.models.ProtocolSettings;
import tdmh.models.Topology;
import tdmh.models.generate.ProblemGenerator;
import tdmh.models.generate.Shape;

class TopologyCollectionTest {
  @Test
  void reproducesThePapersExampleMessageByMessage() {
    Problem problem =
        Runs.problem("maxNodes: 8, profile: paper", "[0,1], [0,2], [1,2], [1,3], [2,3]");
    Sniffer air = new Sniffer();

    Runs.of(problem, Runs.NO_STREAMS, 13).observer(air).run();

    List<Sniffer.Sent> uplinks = air.frames(Frame.Kind.UPLINK);
    UplinkCodec codec =
        new UplinkCodec(new FrameCodec(problem.network(), 8), problem.network().protocol());
    List<UplinkMessage> messages =
        uplinks.stream().map(sent -> codec.read(sent.open(), 0)).toList();
    assertThat(messages.subList(0, 3).stream().map(TopologyCollectionTest::describe))
        .containsExactly(
            "nodeID=3 hop=2 forwardee=3 neighbors={} forwarded=[]",
            "nodeID=2 hop=1 forwardee=0 neighbors={0, 3} forwarded=[]",
            "nodeID=1 hop=1 forwardee=0 neighbors={0, 2, 3} forwarded=[]");
    // Nodes 7 to 4 do not exist, so four uplink slots pass in silence after the clocks lock.
    double locked =
        air.frames(Frame.Kind.SYNC).stream()
            .filter(sent -> sent.seconds() > 10)
            .findFirst()
            .orElseThrow()
            .seconds();
    assertThat(uplinks.get(0).seconds() - locked).isCloseTo(0.1 + 4 * 0.2, within(0.001));
    assertThat(
            air.views().stream()
                .map(view -> view.links().toString())
                .filter(links -> !links.equals("[]")))
        .containsExactly("[0-2, 2-3]", "[0-1, 0-2, 1-2, 1-3, 2-3]");
    // In the second round node 3 has a forwardee, and that node passes its report on.
    UplinkMessage third = messages.get(3);
    assertThat(describe(third))
        .matches("nodeID=3 hop=2 forwardee=[12] neighbors=\\{1, 2} forwarded=\\[]");
    assertThat(describe(messages.get(6 - third.forwardee()))).endsWith("forwarded=[3]");
  }

  @Test
  void theReverseHexagonOf128FormsWithin80Seconds() {
    Problem problem = new ProblemGenerator(Shape.HEX, 128).reverse(true).generate();

    assertThat(Runs.of(problem, Runs.NO_STREAMS, 80).run().formationSeconds()).isPresent();
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 110, 120, 130, 140})
  void theMasterLearnsOfTheFarthestNodesFailureWithin100Seconds(int failureSeconds) {
    Problem problem = new ProblemGenerator(Shape.HEX, 32).reverse(true).maxNodes(128).generate();

    SimulationResult result =
        Runs.of(
                problem,
                Runs.NO_STREAMS,
                failureSeconds + 100,
                TimedEvent.at(failureSeconds, new Change.FailNode(node(1))))
            .run();

    assertThat(result.recoveries().get(0).detectionSeconds().orElseThrow()).isPositive();
    assertThat(result.view().topology().linksOf(node(1))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5})
  void aNeighbourExpiresAfterTheConfiguredRounds(int rounds) {
    Problem problem =
        Runs.problem("maxNodes: 11, profile: paper, expiryRounds: " + rounds, "[0,1]");

    SimulationResult result =
        Runs.of(problem, Runs.NO_STREAMS, 60, TimedEvent.at(30, new Change.FailNode(node(1))))
            .run();

    assertThat(result.recoveries().get(0).detectionSeconds().orElseThrow())
        .isBetween(2.0 * (rounds - 1), 2.0 * rounds);
  }

  @Test
  void weakNeighboursReachTheMasterAsWeak() {
    Problem problem = Runs.problem("", "[0,1], [1,2], [2,3], [1,3,0.3], [0,3,0]");

    SimulationResult result = Runs.of(problem, Runs.NO_STREAMS, 40).lossless(true).run();

    Topology view = result.view().topology();
    assertThat(view.links().stream().filter(link -> !view.isUsable(link)).map(Link::toString))
        .containsExactly("0-3", "1-3");
    assertThat(result.nodes().get(3).hop()).hasValue(3);
  }

  @Test
  void moreFramesInATurnFormTheNetworkSooner() {
    Problem hexagon = new ProblemGenerator(Shape.HEX, 91).generate();
    ProtocolSettings paper =
        ProtocolSettings.defaults().withProfile(ProtocolSettings.Profile.PAPER);
    IntToDoubleFunction formation =
        frames -> {
          NetworkConfig network =
              hexagon.network().toBuilder().protocol(paper).uplinkFrames(frames).build();
          return new Simulation(
                  new Problem(network, hexagon.topology(), List.of()), Runs.NO_STREAMS)
              .run()
              .formationSeconds()
              .orElseThrow();
        };

    assertThat(formation.applyAsDouble(3)).isLessThan(formation.applyAsDouble(1));
  }

  @Test
  void aFlappingLinkIsSoonLeftOutOfTheSchedule() {
    Problem problem = Runs.problem("", "[0,1], [1,2]", "{id: s, src: 2, dst: 0, periodMs: 1000}");
    List<TimedEvent> flaps = new ArrayList<>();
    for (int at = 60; at < 3_060; at += 50) {
      flaps.add(TimedEvent.at(at, new Change.SetLink(new Link(node(1), node(2), 0.79))));
      flaps.add(TimedEvent.at(at + 25, new Change.SetLink(new Link(node(1), node(2), 1))));
    }

    SimulationResult result = Runs.solved(problem, 3_200, flaps.toArray(TimedEvent[]::new)).run();

    assertThat(result.schedules()).as("schedules in 60 flaps").isBetween(3L, 10L);
    // However long it flapped, it is trusted again soon after it has stopped.
    assertThat(result.streams().get(0).lastDeliverySeconds().orElseThrow()).isGreaterThan(3_190);
  }

  private static String describe(UplinkMessage message) {
    List<UplinkItem.Report> reports =
        message.items().stream().map(UplinkItem.Report.class::cast).toList();
    return "nodeID=%s hop=%s forwardee=%s neighbors=%s forwarded=%s"
        .formatted(
            message.node(),
            message.hop(),
            message.forwardee(),
            reports.get(0).strong(),
            reports.stream().skip(1).map(UplinkItem.Report::node).toList());
  }
}
