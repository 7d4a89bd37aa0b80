package tdmh.mac.serial.internal.spinel;

import java.util.Arrays;

/** The two 16-bit CRCs in use. They share a polynomial, and are sent low byte first. */
public enum Checksum {
  /** Of a frame on the serial line. */
  X25(0xFFFF),
  /** Of a frame on the air. */
  KERMIT(0);

  public static final int BYTES = 2;

  private static final int REFLECTED_POLYNOMIAL = 0x8408;

  private final int inversion;

  Checksum(int inversion) {
    this.inversion = inversion;
  }

  /** A copy of the bytes with their checksum after them. */
  public byte[] append(byte[] bytes) {
    int crc = inversion;
    for (byte each : bytes) {
      crc ^= each & 0xFF;
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        crc = (crc >>> 1) ^ ((crc & 1) * REFLECTED_POLYNOMIAL);
      }
    }
    return new FieldWriter().bytes(bytes).u16(crc ^ inversion).toArray();
  }

  /** The bytes without their checksum, which is not checked. */
  public static byte[] strip(byte[] bytes) {
    return Arrays.copyOf(bytes, Math.max(0, bytes.length - BYTES));
  }
}
