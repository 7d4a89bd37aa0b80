package tdmh.mac.internal.wire;

/** A stream's name on the air: its source's address and a port of that node, in one int. */
public final class StreamKey {
  public static final int PORTS = 1 << 12;

  private StreamKey() {}

  public static int of(int source, int port) {
    return source * PORTS + port;
  }

  public static int source(int key) {
    return key / PORTS;
  }

  public static int port(int key) {
    return key % PORTS;
  }

  public static void write(int key, ByteWriter out) {
    out.u8(source(key)).varint(port(key));
  }

  public static int read(ByteReader in, int maxNodes) {
    return of(in.address(maxNodes), in.varint(0, PORTS - 1));
  }
}
