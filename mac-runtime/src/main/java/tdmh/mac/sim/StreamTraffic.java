package tdmh.mac.sim;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tdmh.mac.MacNetwork;
import tdmh.mac.MacNode;
import tdmh.mac.OutboundStream;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.models.NodeId;
import tdmh.models.StreamSpec;

/**
 * The application at the ends of a stream: it sends packets that are marked with their time of
 * sending, and checks what arrives.
 */
final class StreamTraffic {
  /** Under an invalid schedule a packet can be several periods on its way. */
  private static final int REMEMBERED_PACKETS = 64;

  final StreamSpec spec;

  /** The chains that the stream is in. */
  final List<ChainTraffic> chains = new ArrayList<>();

  /** Whether all gateways send the stream. */
  final boolean isFromGateway;

  private final int port;
  private final int payloadBytes;
  private final Map<NodeId, OutboundStream> senders = new LinkedHashMap<>();
  private final Sink[] sinks;
  private final NavigableMap<Long, Long> readingsByMark = new TreeMap<>();
  private byte[] lastPayload = new byte[0];
  private boolean wanted;
  private long establishedNanos = -1;
  private long lastSentNanos = -1;
  private long lastDeliveryNanos = -1;
  private long sent;
  private long faulty;

  /** What one destination has received. */
  private static final class Sink {
    final NodeId node;
    long lastMark = -1;
    long delivered;
    long maxLatencyNanos;
    double totalLatencyNanos;

    Sink(NodeId node) {
      this.node = node;
    }

    double maxLatencyMs() {
      return maxLatencyNanos / (double) FrameTiming.NANOS_PER_MS;
    }
  }

  StreamTraffic(StreamSpec spec, MacNetwork network, boolean isFromGateway, boolean wanted) {
    this.spec = spec;
    this.isFromGateway = isFromGateway;
    this.port = network.port(spec.id());
    this.payloadBytes = network.maxPayloadBytes();
    this.wanted = wanted;
    sinks = spec.destinations().stream().map(Sink::new).toArray(Sink[]::new);
  }

  /** The time of sending that a packet shows, or -1 if it has the wrong length. */
  long mark(byte[] payload) {
    return payload.length == payloadBytes ? ByteBuffer.wrap(payload).getLong() : -1;
  }

  /** Closes the stream, or lets {@link #attach} open it. */
  void want(boolean open) {
    wanted = open;
    if (!open) {
      senders.values().forEach(OutboundStream::close);
      senders.clear();
    }
  }

  /** Opens the stream at a node that sends it, or with null notes that the node is off. */
  void attach(NodeId name, @Nullable MacNode source) {
    if (source == null) {
      senders.remove(name);
    } else if (wanted) {
      senders.computeIfAbsent(name, unused -> source.open(port, spec));
    }
  }

  /** The answer that some sender has had, if any has. */
  OutboundStream.State state() {
    for (OutboundStream sender : senders.values()) {
      if (sender.state() != OutboundStream.State.PENDING) {
        return sender.state();
      }
    }
    return wanted ? OutboundStream.State.PENDING : OutboundStream.State.CLOSED;
  }

  boolean hasStarted() {
    return establishedNanos >= 0;
  }

  /** Counts a packet as sent now, and returns its payload. */
  byte[] send(long nowNanos, long readings) {
    establishedNanos = hasStarted() ? establishedNanos : nowNanos;
    lastSentNanos = nowNanos;
    sent++;
    if (readings != 0) {
      readingsByMark.put(nowNanos, readings);
      if (readingsByMark.size() > REMEMBERED_PACKETS) {
        readingsByMark.pollFirstEntry();
      }
    }
    lastPayload = payload(nowNanos, readings);
    return lastPayload;
  }

  /**
   * Says whether the packet is sound. Packets keep their order, so one that is not newer than the
   * last is a duplicate.
   */
  boolean arrived(byte[] payload, long mark, NodeId destination, long nowNanos) {
    for (Sink sink : sinks) {
      if (sink.node.equals(destination)
          && mark > sink.lastMark
          && Arrays.equals(payload, sentPayload(mark))) {
        sink.lastMark = mark;
        sink.delivered++;
        sink.maxLatencyNanos = Math.max(sink.maxLatencyNanos, nowNanos - mark);
        sink.totalLatencyNanos += (double) (nowNanos - mark);
        lastDeliveryNanos = nowNanos;
        return true;
      }
    }
    faulty++;
    return false;
  }

  /** Whether the packet is unchanged and {@link #isRecent recent}. */
  boolean isFresh(byte[] payload, long nowNanos) {
    long mark = mark(payload);
    return isRecent(mark, nowNanos) && Arrays.equals(payload, sentPayload(mark));
  }

  /** Whether a packet with this mark is at most a period later than its deadline. */
  boolean isRecent(long mark, long nowNanos) {
    return nowNanos - mark
        <= ((long) spec.deadlineMs() + spec.periodMs()) * FrameTiming.NANOS_PER_MS;
  }

  /** Without the last packet, if some destination lacks it and may still get it. */
  long sent(long nowNanos) {
    return sent - (isInFlight(nowNanos) ? 1 : 0);
  }

  /** At the destination that has got the fewest. */
  long delivered(long nowNanos) {
    long fewest = Long.MAX_VALUE;
    for (Sink sink : sinks) {
      fewest = Math.min(fewest, delivered(sink, nowNanos));
    }
    return fewest;
  }

  long faulty() {
    return faulty;
  }

  /** {@code expected} has the probability of delivery for each destination, or for none. */
  SimulationResult.StreamResult result(long nowNanos, Map<NodeId, BigDecimal> expected) {
    List<SimulationResult.DestinationResult> destinations =
        Arrays.stream(sinks)
            .map(
                sink ->
                    new SimulationResult.DestinationResult(
                        sink.node,
                        delivered(sink, nowNanos),
                        sink.maxLatencyMs(),
                        fraction(Optional.ofNullable(expected.get(sink.node)))))
            .toList();
    long arrivals = Arrays.stream(sinks).mapToLong(sink -> sink.delivered).sum();
    double totalLatencyNanos =
        Arrays.stream(sinks).mapToDouble(sink -> sink.totalLatencyNanos).sum();
    return new SimulationResult.StreamResult(
        spec.id(),
        state(),
        senders.values().stream().flatMap(sender -> sender.refusal().stream()).findFirst(),
        sent(nowNanos),
        delivered(nowNanos),
        Arrays.stream(sinks).mapToDouble(Sink::maxLatencyMs).max().orElseThrow(),
        totalLatencyNanos / Math.max(1, arrivals) / FrameTiming.NANOS_PER_MS,
        ConvergenceMonitor.seconds(establishedNanos),
        ConvergenceMonitor.seconds(lastDeliveryNanos),
        fraction(expected.values().stream().min(Comparator.naturalOrder())),
        spec.isMulticast() ? destinations : List.of());
  }

  private byte[] sentPayload(long mark) {
    return mark == lastSentNanos
        ? lastPayload
        : payload(mark, readingsByMark.getOrDefault(mark, 0L));
  }

  private static OptionalDouble fraction(Optional<BigDecimal> exact) {
    return exact.stream().mapToDouble(BigDecimal::doubleValue).findFirst();
  }

  private long delivered(Sink sink, long nowNanos) {
    return sink.delivered - (sink.lastMark == lastSentNanos && isInFlight(nowNanos) ? 1 : 0);
  }

  private boolean isInFlight(long nowNanos) {
    if (nowNanos - lastSentNanos < spec.deadlineMs() * FrameTiming.NANOS_PER_MS) {
      for (Sink sink : sinks) {
        if (sink.lastMark < lastSentNanos) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * The time of sending, then bytes that follow from it, the stream and the chains' readings that
   * it carries.
   */
  private byte[] payload(long mark, long readings) {
    ByteBuffer bytes = ByteBuffer.allocate(payloadBytes).putLong(mark);
    SplittableRandom filler = new SplittableRandom(mark ^ spec.id().hashCode() ^ readings);
    while (bytes.remaining() >= Long.BYTES) {
      bytes.putLong(filler.nextLong());
    }
    while (bytes.hasRemaining()) {
      bytes.put((byte) filler.nextInt());
    }
    return bytes.array();
  }
}
