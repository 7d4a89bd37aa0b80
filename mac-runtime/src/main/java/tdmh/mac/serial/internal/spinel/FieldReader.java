package tdmh.mac.serial.internal.spinel;

import java.nio.charset.StandardCharsets;
import tdmh.mac.internal.wire.ByteReader;

/** Reads what {@link FieldWriter} writes, and throws {@link SpinelException} at anything else. */
public final class FieldReader {
  private static final int MAX_PACKED_BYTES = 3;

  private final ByteReader in;

  public FieldReader(byte[] bytes) {
    in = new ByteReader(bytes, 0);
  }

  public boolean hasMore() {
    return in.hasMore();
  }

  public int u8() {
    return (int) fixed(1);
  }

  public int i8() {
    return (byte) u8();
  }

  public boolean bool() {
    int value = u8();
    if (value > 1) {
      throw new SpinelException("a Boolean is " + value);
    }
    return value == 1;
  }

  public int u16() {
    return (int) fixed(Short.BYTES);
  }

  public long u32() {
    return fixed(Integer.BYTES);
  }

  public long u64() {
    return fixed(Long.BYTES);
  }

  public int packed() {
    int value = 0;
    for (int i = 0; i < MAX_PACKED_BYTES; i++) {
      int group = u8();
      value |= (group & 0x7F) << (7 * i);
      if (group < 0x80) {
        return value;
      }
    }
    throw new SpinelException("a packed number is too long");
  }

  /** Text up to its NUL, made safe to print. */
  public String text() {
    String rest = new String(rest(), StandardCharsets.UTF_8);
    int end = rest.indexOf(0);
    return (end < 0 ? rest : rest.substring(0, end)).replaceAll("\\p{Cc}", "?");
  }

  public byte[] blob() {
    int count = u16();
    require(count);
    return in.bytes(count);
  }

  public byte[] rest() {
    return in.rest();
  }

  private long fixed(int width) {
    require(width);
    return in.fixed(width);
  }

  private void require(int count) {
    if (count > in.remaining()) {
      throw new SpinelException("a field is cut short");
    }
  }
}
