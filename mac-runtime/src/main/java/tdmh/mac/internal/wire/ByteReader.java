package tdmh.mac.internal.wire;

import java.util.Arrays;

/** Reads what {@link ByteWriter} wrote. Anything short or out of range is malformed. */
public final class ByteReader {
  private final byte[] bytes;
  private int position;

  public ByteReader(byte[] bytes, int position) {
    this.bytes = bytes;
    this.position = position;
  }

  public int u8() {
    require(hasMore(), "truncated");
    return bytes[position++] & 0xFF;
  }

  /** One byte that names a node. */
  public int address(int maxNodes) {
    int address = u8();
    require(address < maxNodes, "no such address");
    return address;
  }

  public long fixed(int width) {
    long value = 0;
    for (int i = 0; i < width; i++) {
      value |= (long) u8() << (Byte.SIZE * i);
    }
    return value;
  }

  public long varint() {
    long value = 0;
    for (int shift = 0; shift < 49; shift += 7) {
      int group = u8();
      value |= (long) (group & 0x7F) << shift;
      if (group < 0x80) {
        return value;
      }
    }
    throw new MalformedException("number too long");
  }

  public int varint(int least, int most) {
    long value = varint();
    require(value >= least && value <= most, "number out of range");
    return (int) value;
  }

  public byte[] bytes(int count) {
    require(count <= bytes.length - position, "truncated");
    position += count;
    return Arrays.copyOfRange(bytes, position - count, position);
  }

  public byte[] rest() {
    return bytes(bytes.length - position);
  }

  public int remaining() {
    return bytes.length - position;
  }

  public boolean hasMore() {
    return position < bytes.length;
  }

  public static void require(boolean holds, String fault) {
    if (!holds) {
      throw new MalformedException(fault);
    }
  }
}
