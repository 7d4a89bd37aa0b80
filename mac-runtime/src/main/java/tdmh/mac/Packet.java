package tdmh.mac;

import tdmh.models.NodeId;

/** A payload that has reached its destination. {@link MacNetwork#stream} names its stream. */
public final class Packet {
  private final NodeId source;
  private final int port;
  private final PacketId id;
  private final byte[] payload;

  Packet(NodeId source, int port, PacketId id, byte[] payload) {
    this.id = id;
    this.source = source;
    this.port = port;
    this.payload = payload;
  }

  public NodeId source() {
    return source;
  }

  /** The port at the source. */
  public int port() {
    return port;
  }

  public PacketId id() {
    return id;
  }

  public byte[] payload() {
    return payload.clone();
  }
}
