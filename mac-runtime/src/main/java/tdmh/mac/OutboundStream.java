package tdmh.mac;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.schedule.Grant;
import tdmh.mac.internal.wire.StreamParameters;
import tdmh.models.InputException;
import tdmh.models.Rejection;
import tdmh.models.StreamSpec;

/** The sending end of a stream. It stays open, and is asked for again, until it is closed. */
public final class OutboundStream implements AutoCloseable {
  /** The most packets that wait for their slots. */
  public static final int QUEUE_PACKETS = 16;

  /** Where a stream stands with the master. */
  public enum State {
    /** Not answered yet, or this node is out of sync or has missed the schedule. */
    PENDING,
    ESTABLISHED,
    /** Not in the schedule. The master tries again when the network changes. */
    REFUSED,
    CLOSED
  }

  private final int port;
  private final StreamSpec spec;
  private final StreamParameters parameters;
  private final int maxPayloadBytes;
  private final Deque<byte[]> queue = new ArrayDeque<>();
  private State state = State.PENDING;
  private @Nullable PacketId duePacket;
  private Rejection.@Nullable Cause refusal;

  OutboundStream(MacNetwork network, int port, StreamSpec spec) {
    this.port = port;
    this.spec = spec;
    parameters = network.parameters(spec);
    maxPayloadBytes = network.maxPayloadBytes();
  }

  public int port() {
    return port;
  }

  public StreamSpec spec() {
    return spec;
  }

  public State state() {
    return state;
  }

  /** Why the master refused the stream, while it is refused. */
  public Optional<Rejection.Cause> refusal() {
    return Optional.ofNullable(refusal);
  }

  /** The packet for which {@link NodeListener#packetDue} was last called. */
  public Optional<PacketId> duePacket() {
    return Optional.ofNullable(duePacket);
  }

  /** Queues a packet; one leaves in each period. False if not established, or the queue is full. */
  public boolean send(byte[] payload) {
    if (payload.length > maxPayloadBytes) {
      throw new InputException(
          "A payload of " + payload.length + " bytes does not fit a frame.",
          "Send at most " + maxPayloadBytes + " bytes in a packet.");
    }
    return state == State.ESTABLISHED && queue.size() < QUEUE_PACKETS && queue.add(payload.clone());
  }

  /** Drops the waiting packets and gives the slots back to the master. */
  @Override
  public void close() {
    state = State.CLOSED;
    refusal = null;
    queue.clear();
  }

  StreamParameters parameters() {
    return parameters;
  }

  void due(PacketId packet) {
    duePacket = packet;
  }

  byte @Nullable [] takePacket() {
    return queue.poll();
  }

  /** Follows the grant in force, and says whether anything changed. */
  boolean follow(@Nullable Grant grant) {
    State earlier = state;
    Rejection.Cause earlierRefusal = refusal;
    if (grant == null || !grant.parameters().equals(parameters)) {
      state = State.PENDING;
      refusal = null;
    } else {
      refusal = grant.refusal();
      state = refusal == null ? State.ESTABLISHED : State.REFUSED;
    }
    if (state != State.ESTABLISHED) {
      // Real-time data is worthless by the time that the stream is back.
      queue.clear();
    }
    return state != earlier || refusal != earlierRefusal;
  }
}
