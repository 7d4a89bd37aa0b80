package tdmh.mac.internal.wire;

import static tdmh.mac.internal.security.KeyDerivation.JOIN_KEY_INDEX;
import static tdmh.mac.internal.security.KeyDerivation.SESSION_KEY_INDEX;

/**
 * The forms of 802.15.4's auxiliary security header that a secured network sends. Each has a
 * control byte, perhaps a key source of 8 bytes, and a key index. None has a frame counter, because
 * the nonce holds the absolute slot number.
 */
enum SecurityHeader {
  /** Level 6 (encrypted, tag of 8 bytes) under the session key. */
  MEMBER(0x6E, 0, SESSION_KEY_INDEX),
  /** Level 6 under a join key, which the key source names. */
  JOINING(0x7E, Long.BYTES, JOIN_KEY_INDEX),
  /**
   * Level 2 (not encrypted), since a searching node needs the time before it can check the tag. The
   * key source names the session.
   */
  SYNC(0x7A, Long.BYTES, SESSION_KEY_INDEX);

  private static final SecurityHeader[] ALL = values();

  private final int control;
  private final int sourceBytes;
  private final int keyIndex;

  SecurityHeader(int control, int sourceBytes, int keyIndex) {
    this.control = control;
    this.sourceBytes = sourceBytes;
    this.keyIndex = keyIndex;
  }

  /** The form that starts with this control byte. */
  static SecurityHeader of(int control) {
    for (SecurityHeader header : ALL) {
      if (header.control == control) {
        return header;
      }
    }
    throw new MalformedException("unknown security header");
  }

  int bytes() {
    return 2 + sourceBytes;
  }

  int keyIndex() {
    return keyIndex;
  }

  void write(long keySource, ByteWriter out) {
    out.u8(control).fixed(keySource, sourceBytes).u8(keyIndex);
  }

  /** Reads what follows the control byte. */
  long readKeySource(ByteReader in) {
    long source = in.fixed(sourceBytes);
    ByteReader.require(in.u8() == keyIndex, "unknown key");
    return source;
  }
}
