package tdmh.mac.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import tdmh.mac.MacNetwork;
import tdmh.mac.MacNode;
import tdmh.mac.NodeListener;
import tdmh.mac.NodeStatus;
import tdmh.mac.OutboundStream;
import tdmh.mac.RadioAction;
import tdmh.mac.security.NetworkKey;
import tdmh.mac.security.SealedFrame;
import tdmh.models.Problem;

/**
 * Secured nodes in a line, on one clock and without collisions, where a test can put frames of its
 * own on the air. Sources send the time. It fails as soon as a nonce seals two different frames.
 */
public final class SecuredLine implements NodeListener {
  public static final long SECOND = 1_000_000_000;

  /** A frame and its time. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record OnAir(long nanos, byte[] frame) {}

  /** A packet, by when it was sent and when it arrived. */
  public record Delivery(long sentNanos, long arrivedNanos) {}

  private final Problem problem;
  private final MacNetwork network;
  private final MacNode[] nodes;
  private final RadioAction[] actions;
  private final Map<String, byte[]> framesByNonce = new HashMap<>();
  private final PriorityQueue<OnAir> injected =
      new PriorityQueue<>(Comparator.comparingLong(OnAir::nanos));
  private final List<OnAir> recording = new ArrayList<>();
  private final List<Delivery> deliveries = new ArrayList<>();
  private long now;

  /** Switches all nodes on. Two lines of one problem behave alike. */
  public SecuredLine(Problem problem) {
    this.problem = problem;
    network =
        MacNetwork.of(problem, NetworkKey.of(new byte[16]), new SplittableRandom(1), this::sealed);
    nodes = new MacNode[problem.topology().nodes().size()];
    actions = new RadioAction[nodes.length];
    for (int node = 0; node < nodes.length; node++) {
      restart(node);
    }
  }

  /** A master starts with the same seed each time, so only its session tells its runs apart. */
  public void restart(int node) {
    nodes[node] =
        node == 0
            ? MacNode.master(network, SerialScheduler.planning(), 0, this)
            : MacNode.member(network, Runs.node(node), node, this);
    problem.streams().stream()
        .filter(stream -> stream.src().equals(Runs.node(node)))
        .forEach(stream -> nodes[node].open(network.port(stream.id()), stream));
    actions[node] = new RadioAction.Sleep(now);
  }

  public void switchOff(int node) {
    actions[node] = new RadioAction.Sleep(Long.MAX_VALUE);
  }

  /** Every node that listens at that time hears the frame. */
  public void inject(long nanos, byte[] frame) {
    if (nanos >= now) {
      injected.add(new OnAir(nanos, frame));
    }
  }

  public List<OnAir> recording() {
    return List.copyOf(recording);
  }

  public List<Delivery> deliveries() {
    return List.copyOf(deliveries);
  }

  public NodeStatus status(int node) {
    return nodes[node].status();
  }

  public long now() {
    return now;
  }

  public void run(long seconds) {
    long end = now + seconds * SECOND;
    while (true) {
      int first = 0;
      for (int node = 1; node < nodes.length; node++) {
        first = dueNanos(node) < dueNanos(first) ? node : first;
      }
      boolean injects = !injected.isEmpty() && injected.element().nanos() < dueNanos(first);
      now = Math.min(end, Math.max(now, injects ? injected.element().nanos() : dueNanos(first)));
      if (now == end) {
        return;
      }
      if (injects) {
        spread(injected.remove().frame(), 0, nodes.length - 1);
        continue;
      }
      if (actions[first] instanceof RadioAction.Transmit sent) {
        recording.add(new OnAir(now, sent.frame()));
        spread(sent.frame(), Math.max(0, first - 1), Math.min(nodes.length - 1, first + 1));
      }
      actions[first] = nodes[first].next(now);
    }
  }

  @Override
  public void packetDue(OutboundStream stream) {
    stream.send(ByteBuffer.allocate(network.maxPayloadBytes()).putLong(now).array());
  }

  private void spread(byte[] frame, int from, int to) {
    for (int node = from; node <= to; node++) {
      if (actions[node] instanceof RadioAction.Listen listen && listen.accepts(now)) {
        nodes[node].received(frame, now, -60);
        nodes[node]
            .receive()
            .map(packet -> new Delivery(ByteBuffer.wrap(packet.payload()).getLong(), now))
            .ifPresent(deliveries::add);
        actions[node] = nodes[node].next(now);
      }
    }
  }

  private long dueNanos(int node) {
    if (actions[node] instanceof RadioAction.Transmit sent) {
      return sent.atNanos();
    }
    return actions[node] instanceof RadioAction.Listen listen
        ? listen.endNanos()
        : ((RadioAction.Sleep) actions[node]).untilNanos();
  }

  private void sealed(SealedFrame frame) {
    String id = HexFormat.of().formatHex(frame.key()) + HexFormat.of().formatHex(frame.nonce());
    assertThat(framesByNonce.computeIfAbsent(id, unused -> frame.bytes()))
        .as("the frame that nonce %s sealed before", id)
        .isEqualTo(frame.bytes());
  }
}
