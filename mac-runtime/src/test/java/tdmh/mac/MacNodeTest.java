package tdmh.mac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static tdmh.mac.testing.Runs.node;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tdmh.mac.internal.wire.Frame;
import tdmh.mac.testing.Runs;
import tdmh.mac.testing.SerialScheduler;
import tdmh.mac.testing.Sniffer;
import tdmh.models.InputException;
import tdmh.models.Problem;

class MacNodeTest {
  private static final Problem PAIR =
      Runs.problem(
          "syncPeriodMs: 400, maxNodes: 4, delayCompensation: true",
          "[0,1]",
          "{id: s, src: 1, dst: 0, periodMs: 200}");
  private static final MacNetwork NETWORK = MacNetwork.of(PAIR);
  private static final long SECOND = 1_000_000_000;

  private MacNode master;
  private MacNode sensor;
  private Wire wire;

  @BeforeEach
  void switchOn() {
    master = MacNode.master(NETWORK, SerialScheduler.planning(), 1, NodeListener.NONE);
    sensor = MacNode.member(NETWORK, node(1), 2, NodeListener.NONE);
    wire = new Wire(master, sensor);
  }

  /** The least that a driver can be: two nodes on one clock, and a function between them. */
  private static final class Wire {
    final MacNode[] nodes;
    final RadioAction[] actions;
    UnaryOperator<byte[]> channel = UnaryOperator.identity();
    long now;

    Wire(MacNode... nodes) {
      this.nodes = nodes;
      actions = Arrays.stream(nodes).map(node -> node.next(0)).toArray(RadioAction[]::new);
    }

    void run(long seconds) {
      for (long end = now + seconds * SECOND; now < end; ) {
        int first = due(actions[0]) <= due(actions[1]) ? 0 : 1;
        now = Math.max(now, due(actions[first]));
        if (actions[first] instanceof RadioAction.Transmit sent
            && actions[1 - first] instanceof RadioAction.Listen listen
            && listen.accepts(now)) {
          nodes[1 - first].received(channel.apply(sent.frame()), now, -60);
          actions[1 - first] = nodes[1 - first].next(now);
        }
        actions[first] = nodes[first].next(now);
      }
    }

    static long due(RadioAction action) {
      if (action instanceof RadioAction.Listen listen) {
        return listen.endNanos();
      }
      return action instanceof RadioAction.Transmit sent
          ? sent.atNanos()
          : ((RadioAction.Sleep) action).untilNanos();
    }
  }

  @Test
  void opensSendsReceivesAndCloses() {
    OutboundStream stream = sensor.open(7, PAIR.streams().get(0));
    assertThat(stream.send(new byte[] {1})).isFalse();

    wire.run(6);
    assertThat(sensor.status().sync()).isEqualTo(NodeStatus.Sync.SYNCHRONISED);
    assertThat(stream.send(new byte[] {4, 2})).isTrue();
    assertThat(stream.send(new byte[0])).isTrue();
    wire.run(1);

    Packet packet = master.receive().orElseThrow();
    assertThat(List.of(packet.source(), packet.port())).containsExactly(node(1), 7);
    assertThat(packet.payload()).containsExactly(4, 2);
    assertThat(master.receive().orElseThrow().payload()).isEmpty();
    assertThat(master.receive()).isEmpty();

    stream.close();
    wire.run(4);
    assertThat(stream.state()).isEqualTo(OutboundStream.State.CLOSED);
    assertThat(master.status().buffers()).isZero();
  }

  @Test
  void bothPacketQueuesAreBounded() {
    OutboundStream stream = sensor.open(0, PAIR.streams().get(0));
    wire.run(6);
    assertThat(IntStream.range(0, 99).filter(unused -> stream.send(new byte[1])).count())
        .isEqualTo(OutboundStream.QUEUE_PACKETS);

    for (int second = 0; second < 250; second++) {
      IntStream.range(0, 5).forEach(unused -> stream.send(new byte[1]));
      wire.run(1);
    }

    assertThat(master.status().droppedPackets()).isPositive();
    assertThat(Stream.generate(master::receive).takeWhile(Optional::isPresent))
        .hasSize(StreamManager.INBOX_PACKETS);
  }

  @Test
  void aLostRequestIsRepeated() {
    wire.run(3);
    OutboundStream stream = sensor.open(0, PAIR.streams().get(0));
    wire.channel =
        frame -> Sniffer.CODEC.open(frame).kind() == Frame.Kind.UPLINK ? new byte[0] : frame;
    wire.run(10);
    assertThat(stream.state()).isEqualTo(OutboundStream.State.PENDING);

    wire.channel = UnaryOperator.identity();
    wire.run(10);

    assertThat(stream.state()).isEqualTo(OutboundStream.State.ESTABLISHED);
  }

  @Test
  void refusesMisuse() {
    OutboundStream stream = sensor.open(0, PAIR.streams().get(0));

    assertThatThrownBy(() -> stream.send(new byte[106])).hasMessageContaining("at most 105 bytes");
    assertThatThrownBy(() -> sensor.open(0, stream.spec())).hasMessageContaining("in use");
    assertThatThrownBy(() -> master.open(0, stream.spec()))
        .hasMessageContaining("starts at node 1");
    assertThatThrownBy(() -> sensor.open(1, stream.spec().withPeriodMs(150)))
        .hasMessageContaining("multiple of the tile");
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 9})
  void ignoresAnotherPanOrVersion(int headerByte) {
    wire.channel =
        frame -> {
          byte[] foreign = frame.clone();
          foreign[headerByte]++;
          return foreign;
        };

    wire.run(3);

    assertThat(sensor.status().sync()).isEqualTo(NodeStatus.Sync.SEARCHING);
    assertThat(sensor.status().ignoredFrames()).isPositive();
  }

  @Property(tries = 100, seed = "4")
  void survivesDamageThatTheHeaderDoesNotShow(@ForAll @IntRange(max = 1_000_000) int seed) {
    switchOn();
    Random random = new Random(seed);
    OutboundStream stream = sensor.open(0, PAIR.streams().get(0));
    wire.channel =
        frame -> {
          byte[] damaged = frame.clone();
          if (random.nextInt(6) == 0) {
            damaged[random.nextInt(frame.length)] = (byte) random.nextInt();
          }
          return damaged;
        };
    wire.run(20);

    wire.channel = UnaryOperator.identity();
    wire.run(120);

    assertThat(stream.state()).isEqualTo(OutboundStream.State.ESTABLISHED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "maxNodes: 264|up to 256",
        "slotMs: 1|holds no data frame",
        "downlinkSlots: 2|need 6",
        "uplinkSlots: 0|need 1"
      })
  void refusesANetworkThatCannotRun(String settings, String message) {
    assertThatThrownBy(() -> MacNetwork.of(Runs.problem(settings, "[0,1]")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
