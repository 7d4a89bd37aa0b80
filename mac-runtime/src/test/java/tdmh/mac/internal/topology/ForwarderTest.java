package tdmh.mac.internal.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tdmh.mac.internal.wire.FrameCodec;
import tdmh.mac.internal.wire.UplinkCodec;
import tdmh.mac.internal.wire.UplinkItem;
import tdmh.mac.internal.wire.UplinkMessage;
import tdmh.mac.internal.wire.UplinkStatus;
import tdmh.models.NetworkConfig;
import tdmh.models.ProtocolSettings;

class ForwarderTest {
  private static final int SELF = 9;

  private NeighbourTable neighbours;

  private Forwarder forwarder(ProtocolSettings.Profile profile) {
    ProtocolSettings settings = ProtocolSettings.defaults().withProfile(profile);
    neighbours = new NeighbourTable(NetworkConfig.builder().protocol(settings).build(), 256, SELF);
    neighbours.heard(1, 1, -60);
    neighbours.heard(2, 1, -60);
    neighbours.heard(3, 2, -60);
    neighbours.heard(4, 1, -99);
    IntStream.range(1, 256).forEach(node -> neighbours.turnEnded(node, node <= 4));
    return new Forwarder(
        NetworkConfig.builder().protocol(settings).build(),
        new UplinkCodec(new FrameCodec(NetworkConfig.defaults(), 256), settings),
        SELF,
        neighbours,
        new SplittableRandom(1));
  }

  private static UplinkItem.Report report(int node, long stamp, BitSet weak) {
    return new UplinkItem.Report(node, stamp, true, new BitSet(), weak, new BitSet(), Map.of());
  }

  private static List<Integer> nodes(List<UplinkMessage> turn) {
    return turn.get(0).items().stream().map(item -> ((UplinkItem.Report) item).node()).toList();
  }

  @Test
  void thePaperForwardsInOrderOfArrivalToARandomStrongNodeOfLowerHop() {
    Forwarder forwarder = forwarder(ProtocolSettings.Profile.PAPER);
    List.of(50, 20, 40).forEach(node -> forwarder.offer(report(node, 0, new BitSet())));

    assertThat(nodes(forwarder.compose(Forwarder.Turn.OWN, 1, 2, 0))).containsExactly(SELF, 50, 20);
    assertThat(nodes(forwarder.compose(Forwarder.Turn.OWN, 2, 2, 0))).containsExactly(SELF, 40);
    assertThat(
            IntStream.range(3, 40)
                .map(slot -> forwarder.compose(Forwarder.Turn.OWN, slot, 2, 0).get(0).forwardee()))
        .containsOnly(1, 2);
  }

  @Test
  void twoReportsThatDoNotShareAFrameTakeTurns() {
    Forwarder forwarder = forwarder(ProtocolSettings.Profile.PAPER);
    BitSet many = new BitSet();
    many.set(100, 200);
    many.stream().forEach(node -> neighbours.heard(node, 3, -99));
    forwarder.offer(report(50, 0, many));

    assertThat(nodes(forwarder.compose(Forwarder.Turn.OWN, 1, 2, 0))).containsExactly(50);
    assertThat(nodes(forwarder.compose(Forwarder.Turn.OWN, 2, 2, 0))).containsExactly(SELF);
  }

  @Test
  void theFastProfileRepeatsNewsToOneNodeAndThenFallsQuiet() {
    Forwarder forwarder = forwarder(ProtocolSettings.Profile.FAST);
    forwarder.offer(report(50, 5, new BitSet()));

    List<List<UplinkMessage>> turns =
        IntStream.range(6, 9)
            .mapToObj(slot -> forwarder.compose(Forwarder.Turn.OWN, slot, 2, 0))
            .toList();
    forwarder.offer(report(50, 4, new BitSet()));

    assertThat(turns).allMatch(turn -> nodes(turn).equals(List.of(50, SELF)));
    assertThat(turns.stream().map(turn -> turn.get(0).forwardee()).distinct()).hasSize(1);
    assertThat(nodes(forwarder.compose(Forwarder.Turn.OWN, 9, 2, 0))).isEmpty();
  }

  @Test
  void anIdleNodeLendsItsTurnToABusyNeighbourAndForwardsAroundIt() {
    Forwarder forwarder = forwarder(ProtocolSettings.Profile.FAST);
    forwarder.overheard(new UplinkMessage(1, 1, 0, new UplinkStatus(5, 7, null, 0), List.of()));

    UplinkMessage sent = forwarder.compose(forwarder.startTurn(SELF), 1, 2, 0).get(0);

    assertThat(sent.forwardee()).isEqualTo(2);
    assertThat(sent.status().loan()).isEqualTo(new UplinkStatus.Loan(SELF, 1));
    assertThat(forwarder.startTurn(SELF)).isEqualTo(Forwarder.Turn.LENT);
    assertThat(forwarder.startTurn(SELF)).isEqualTo(Forwarder.Turn.OWN);
  }

  @Test
  void theQueueIsBounded() {
    Forwarder forwarder = forwarder(ProtocolSettings.Profile.FAST);

    IntStream.range(0, 5_000)
        .forEach(stream -> forwarder.offer(new UplinkItem.Request(stream, 0, null)));

    assertThat(forwarder.queuedItems()).isEqualTo(ForwardQueue.CAPACITY);
  }
}
