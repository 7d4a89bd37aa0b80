package tdmh.mac;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import tdmh.models.NodeId;

/**
 * The wire between gateways that one program runs. Their applications share one instance, from any
 * threads. It gives all gateways the same payload for a packet, and picks one of the copies that
 * they receive.
 *
 * <pre>{@code
 * public void packetDue(OutboundStream stream) {
 *   wire.send(stream, () -> Optional.of(controller.output()));
 * }
 *
 * public void packetReceived(Packet packet, OptionalLong networkNanos) {
 *   if (wire.isFirstCopy(packet)) {
 *     controller.input(packet.payload());
 *   }
 * }
 * }</pre>
 */
public final class GatewayWire {
  /** A gateway's thread may lag behind the others by this many periods of a stream. */
  private static final int REMEMBERED_PACKETS = 8;

  private final Map<Port, Map<PacketId, Optional<byte[]>>> recent = new HashMap<>();

  private record Port(NodeId source, int number) {}

  /**
   * Call this from {@link NodeListener#packetDue} at every gateway. Only the first to call for a
   * packet asks the supplier, which may have nothing to send.
   */
  public synchronized void send(OutboundStream stream, Supplier<Optional<byte[]>> payload) {
    recent(stream.spec().src(), stream.port())
        .computeIfAbsent(
            stream.duePacket().orElseThrow(), unused -> payload.get().map(byte[]::clone))
        .ifPresent(stream::send);
  }

  /** False if another gateway has already received this packet. */
  public synchronized boolean isFirstCopy(Packet packet) {
    return recent(packet.source(), packet.port()).put(packet.id(), Optional.empty()) == null;
  }

  private Map<PacketId, Optional<byte[]>> recent(NodeId source, int port) {
    Map<PacketId, Optional<byte[]>> packets =
        recent.computeIfAbsent(new Port(source, port), unused -> new LinkedHashMap<>());
    if (packets.size() > REMEMBERED_PACKETS) {
      packets.remove(packets.keySet().iterator().next());
    }
    return packets;
  }
}
