package tdmh.mac.serial.internal.spinel;

import java.nio.charset.StandardCharsets;
import tdmh.mac.internal.wire.ByteWriter;

/** Writes Spinel's field types. Fixed-width numbers are little-endian. */
public final class FieldWriter {
  private final ByteWriter out = new ByteWriter();

  public FieldWriter u8(int value) {
    return fixed(value, 1);
  }

  public FieldWriter bool(boolean value) {
    return u8(value ? 1 : 0);
  }

  public FieldWriter u16(int value) {
    return fixed(value, Short.BYTES);
  }

  /** The low half of the value. */
  public FieldWriter u32(long value) {
    return fixed(value, Integer.BYTES);
  }

  public FieldWriter u64(long value) {
    return fixed(value, Long.BYTES);
  }

  /** Seven bits a byte, lowest first. */
  public FieldWriter packed(int value) {
    out.varint(value);
    return this;
  }

  public FieldWriter text(String value) {
    return bytes(value.getBytes(StandardCharsets.UTF_8)).u8(0);
  }

  /** Bytes after their count; a struct is a blob of fields. */
  public FieldWriter blob(byte[] value) {
    return u16(value.length).bytes(value);
  }

  public FieldWriter bytes(byte[] value) {
    out.bytes(value);
    return this;
  }

  public byte[] toArray() {
    return out.toArray();
  }

  private FieldWriter fixed(long value, int width) {
    out.fixed(value, width);
    return this;
  }
}
