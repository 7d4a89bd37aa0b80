package tdmh.mac.internal.wire;

/** Appends numbers of up to 32 bits, lowest bit first. */
final class BitWriter {
  private final ByteWriter out = new ByteWriter();
  private long pending;
  private int pendingBits;

  void fixed(int value, int width) {
    pending |= (value & ((1L << width) - 1)) << pendingBits;
    for (pendingBits += width; pendingBits >= Byte.SIZE; pendingBits -= Byte.SIZE) {
      out.u8((int) pending);
      pending >>>= Byte.SIZE;
    }
  }

  /**
   * The exponential Golomb code. A number below 2^order takes order + 1 bits, and each doubling
   * about two more.
   */
  void golomb(int value, int order) {
    int shifted = value + (1 << order);
    int width = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(shifted);
    fixed(0, width - order);
    fixed(1, 1);
    fixed(shifted, width);
  }

  /** Call it last. The last byte is padded with zeros. */
  byte[] toArray() {
    return (pendingBits == 0 ? out : out.u8((int) pending)).toArray();
  }
}
