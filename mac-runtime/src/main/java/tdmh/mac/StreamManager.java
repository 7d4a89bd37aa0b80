package tdmh.mac;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.schedule.Grant;
import tdmh.mac.internal.schedule.ScheduleImage;
import tdmh.mac.internal.wire.StreamKey;
import tdmh.mac.internal.wire.StreamParameters;
import tdmh.mac.internal.wire.UplinkItem;
import tdmh.models.InputException;
import tdmh.models.StreamSpec;
import tdmh.support.Spelling;
import tdmh.support.input.Require;

/**
 * A node's open streams and received packets. It asks the master for whatever differs between its
 * streams and the newest schedule, which covers opening, closing, lost requests, and a restart at
 * either end.
 */
final class StreamManager {
  static final int INBOX_PACKETS = 1_024;

  private final MacNetwork network;
  private final int self;
  private final NodeListener listener;
  private final Map<Integer, OutboundStream> streams = new TreeMap<>();
  private final Map<Integer, UplinkItem.Request> asked = new HashMap<>();
  private final Deque<Packet> inbox = new ArrayDeque<>();
  private ScheduleImage inForce = ScheduleImage.EMPTY;
  private long droppedPackets;

  /** A schedule that was found to answer every stream, if none has been opened since. */
  private @Nullable ScheduleImage answersAll;

  StreamManager(MacNetwork network, int self, NodeListener listener) {
    this.network = network;
    this.self = self;
    this.listener = listener;
  }

  OutboundStream open(int port, StreamSpec spec) {
    int source = network.address(spec.src());
    int key = StreamKey.of(source, Require.between("The port", port, 0, StreamKey.PORTS - 1));
    if (source != self && !(network.gateways().get(source) && network.gateways().get(self))) {
      throw new InputException(
          "Stream " + Spelling.quote(spec.id()) + " starts at node " + spec.src() + ".",
          "Open it on that node.");
    }
    if (!spec.routes().isEmpty() && !spec.equals(network.streams().get(key))) {
      throw new InputException(
          "Stream "
              + Spelling.quote(spec.id())
              + " has routes, which the master knows only from its problem.",
          "Add the stream to every node's problem, and open it unchanged at its own port.");
    }
    if (find(key) != null) {
      throw new InputException("Port " + port + " is in use.", "Close its stream, or use another.");
    }
    OutboundStream stream = new OutboundStream(network, port, spec);
    stream.follow(inForce.grants().get(key));
    streams.put(key, stream);
    answersAll = null;
    return stream;
  }

  void follow(ScheduleImage image) {
    inForce = image;
    // The listener may open and close streams.
    for (int key : List.copyOf(streams.keySet())) {
      OutboundStream stream = find(key);
      if (stream != null && stream.follow(image.grants().get(key))) {
        listener.streamChanged(stream);
      }
    }
  }

  /** The node has lost the network, so every request must be made again. */
  void forgetMaster() {
    asked.clear();
    follow(ScheduleImage.EMPTY);
  }

  /** The requests to make in this slot: new ones, and those unanswered for {@code retrySlots}. */
  @SuppressWarnings("ReferenceEquality") // Comparing the contents would cost what is saved.
  List<UplinkItem.Request> requests(ScheduleImage newest, long slot, long retrySlots) {
    boolean anyClosed =
        streams.values().removeIf(stream -> stream.state() == OutboundStream.State.CLOSED);
    return !anyClosed && newest == answersAll ? List.of() : differences(newest, slot, retrySlots);
  }

  private List<UplinkItem.Request> differences(ScheduleImage newest, long slot, long retrySlots) {
    Map<Integer, Grant> granted = newest.grantsFrom(self);
    Set<Integer> keys = new TreeSet<>(streams.keySet());
    // Of the gateways that send a stream, only the one that it names asks for it.
    keys.removeIf(key -> StreamKey.source(key) != self);
    keys.addAll(granted.keySet());
    asked.keySet().retainAll(keys);
    List<UplinkItem.Request> requests = new ArrayList<>();
    for (int key : keys) {
      OutboundStream stream = streams.get(key);
      StreamParameters wanted = stream == null ? null : stream.parameters();
      Grant grant = granted.get(key);
      UplinkItem.Request last = asked.get(key);
      if (grant != null && grant.parameters().equals(wanted)) {
        asked.remove(key);
      } else if (last == null
          || !Objects.equals(last.parameters(), wanted)
          || slot - last.stamp() >= retrySlots) {
        UplinkItem.Request request = new UplinkItem.Request(key, slot, wanted);
        asked.put(key, request);
        requests.add(request);
      }
    }
    answersAll = asked.isEmpty() ? newest : null;
    return requests;
  }

  byte @Nullable [] takePacket(int key, PacketId id) {
    OutboundStream stream = find(key);
    if (stream == null || stream.state() != OutboundStream.State.ESTABLISHED) {
      return null;
    }
    stream.due(id);
    listener.packetDue(stream);
    return stream.takePacket();
  }

  void deliver(int key, PacketId id, byte[] payload) {
    if (inbox.size() == INBOX_PACKETS) {
      inbox.remove();
      droppedPackets++;
    }
    inbox.add(new Packet(network.name(StreamKey.source(key)), StreamKey.port(key), id, payload));
  }

  Optional<Packet> receive() {
    return inbox.isEmpty() ? Optional.empty() : Optional.of(inbox.remove());
  }

  long droppedPackets() {
    return droppedPackets;
  }

  private @Nullable OutboundStream find(int key) {
    OutboundStream stream = streams.get(key);
    return stream == null || stream.state() == OutboundStream.State.CLOSED ? null : stream;
  }
}
