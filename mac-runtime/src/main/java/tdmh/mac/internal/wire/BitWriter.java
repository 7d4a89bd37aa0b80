package tdmh.mac.internal.wire;

import java.util.Arrays;
import java.util.BitSet;

/** Appends numbers of any width, lowest bit first. */
final class BitWriter {
  private final BitSet bits = new BitSet();
  private int size;

  void fixed(int value, int width) {
    for (int bit = 0; bit < width; bit++) {
      bits.set(size++, (value >>> bit & 1) != 0);
    }
  }

  /**
   * The exponential Golomb code. A number below 2^order takes order + 1 bits, and each doubling
   * about two more.
   */
  void golomb(int value, int order) {
    int shifted = value + (1 << order);
    int width = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(shifted);
    size += width - order;
    fixed(1, 1);
    fixed(shifted, width);
  }

  /** The last byte is padded with zeros. */
  byte[] toArray() {
    return Arrays.copyOf(bits.toByteArray(), (size + Byte.SIZE - 1) / Byte.SIZE);
  }
}
