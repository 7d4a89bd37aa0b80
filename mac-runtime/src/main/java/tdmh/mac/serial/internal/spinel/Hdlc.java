package tdmh.mac.serial.internal.spinel;

import java.io.ByteArrayOutputStream;
import java.util.stream.IntStream;

/** HDLC-lite framing: a flag, the stuffed payload and checksum, and a flag. */
public final class Hdlc {
  static final int FLAG = 0x7E;
  static final int ESCAPE = 0x7D;
  static final int ESCAPE_MASK = 0x20;

  private static final int XON = 0x11;
  private static final int XOFF = 0x13;
  private static final int VENDOR = 0xF8;

  private Hdlc() {}

  /** How many bytes these take on the wire. */
  public static int stuffedLength(byte[] bytes) {
    return bytes.length
        + (int) IntStream.range(0, bytes.length).filter(i -> needsEscape(bytes[i] & 0xFF)).count();
  }

  /** The bytes on the wire. */
  public static byte[] encode(byte[] payload) {
    ByteArrayOutputStream wire = new ByteArrayOutputStream();
    wire.write(FLAG);
    for (byte each : Checksum.X25.append(payload)) {
      int value = each & 0xFF;
      if (needsEscape(value)) {
        wire.write(ESCAPE);
        value ^= ESCAPE_MASK;
      }
      wire.write(value);
    }
    wire.write(FLAG);
    return wire.toByteArray();
  }

  private static boolean needsEscape(int value) {
    return value == FLAG || value == ESCAPE || value == XON || value == XOFF || value == VENDOR;
  }
}
