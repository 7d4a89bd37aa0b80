package tdmh.mac.sim;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import tdmh.mac.MacNetwork;
import tdmh.mac.MacNode;
import tdmh.mac.OutboundStream;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.models.NodeId;
import tdmh.models.StreamSpec;

/** The application at both ends of a stream: it sends marked packets and checks what arrives. */
final class StreamTraffic {
  final StreamSpec spec;
  final int port;

  private final int payloadBytes;
  private boolean wanted;
  private @Nullable OutboundStream outbound;
  private long establishedNanos = -1;
  private long lastSentNanos = -1;
  private long lastDeliveredMark = -1;
  private long lastDeliveryNanos = -1;
  private long sent;
  private long delivered;
  private long faulty;
  private long maxLatencyNanos;
  private double totalLatencyNanos;

  StreamTraffic(StreamSpec spec, MacNetwork network, boolean wanted) {
    this.spec = spec;
    this.port = network.port(spec.id());
    this.payloadBytes = network.maxPayloadBytes();
    this.wanted = wanted;
  }

  /** Opens or closes the stream at its source, now or when that is next switched on. */
  void want(boolean open, @Nullable MacNode source) {
    wanted = open;
    if (outbound != null && !open) {
      outbound.close();
      outbound = null;
    } else if (outbound == null) {
      attach(source);
    }
  }

  /** The source has been switched on or off. */
  void attach(@Nullable MacNode source) {
    outbound = wanted && source != null ? source.open(port, spec) : null;
  }

  OutboundStream.State state() {
    if (outbound != null) {
      return outbound.state();
    }
    return wanted ? OutboundStream.State.PENDING : OutboundStream.State.CLOSED;
  }

  boolean hasStarted() {
    return establishedNanos >= 0;
  }

  void send(OutboundStream stream, long nowNanos) {
    if (stream.send(payload(nowNanos))) {
      establishedNanos = hasStarted() ? establishedNanos : nowNanos;
      lastSentNanos = nowNanos;
      sent++;
    }
  }

  /** Packets keep their order, so one that is not newer than the last is a duplicate. */
  void arrived(byte[] payload, NodeId at, long nowNanos) {
    long mark = payload.length == payloadBytes ? ByteBuffer.wrap(payload).getLong() : -1;
    if (mark <= lastDeliveredMark
        || !at.equals(spec.dst())
        || !Arrays.equals(payload, payload(mark))) {
      faulty++;
      return;
    }
    lastDeliveredMark = mark;
    lastDeliveryNanos = nowNanos;
    delivered++;
    maxLatencyNanos = Math.max(maxLatencyNanos, nowNanos - mark);
    totalLatencyNanos += (double) (nowNanos - mark);
  }

  /** Without the last packet, if it has not arrived and still may. */
  long sent(long nowNanos) {
    boolean inFlight =
        lastSentNanos > lastDeliveredMark
            && nowNanos - lastSentNanos < spec.deadlineMs() * FrameTiming.NANOS_PER_MS;
    return sent - (inFlight ? 1 : 0);
  }

  long delivered() {
    return delivered;
  }

  long faulty() {
    return faulty;
  }

  SimulationResult.StreamResult result(long nowNanos, OptionalDouble expectedDelivery) {
    return new SimulationResult.StreamResult(
        spec.id(),
        state(),
        outbound == null ? Optional.empty() : outbound.refusal(),
        sent(nowNanos),
        delivered,
        maxLatencyNanos / (double) FrameTiming.NANOS_PER_MS,
        totalLatencyNanos / Math.max(1, delivered) / FrameTiming.NANOS_PER_MS,
        ConvergenceMonitor.seconds(establishedNanos),
        ConvergenceMonitor.seconds(lastDeliveryNanos),
        expectedDelivery);
  }

  /** The time of sending, then bytes that follow from it and from the stream. */
  private byte[] payload(long mark) {
    ByteBuffer bytes = ByteBuffer.allocate(payloadBytes).putLong(mark);
    SplittableRandom filler = new SplittableRandom(mark ^ spec.id().hashCode());
    while (bytes.remaining() >= Long.BYTES) {
      bytes.putLong(filler.nextLong());
    }
    while (bytes.hasRemaining()) {
      bytes.put((byte) filler.nextInt());
    }
    return bytes.array();
  }
}
