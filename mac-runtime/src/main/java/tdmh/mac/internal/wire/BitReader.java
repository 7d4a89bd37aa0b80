package tdmh.mac.internal.wire;

/** Reads what {@link BitWriter} wrote, taking a byte whenever it needs one. */
final class BitReader {
  private final ByteReader in;
  private int current;
  private int bitsLeft;

  BitReader(ByteReader in) {
    this.in = in;
  }

  int fixed(int width) {
    int value = 0;
    for (int bit = 0; bit < width; bit++) {
      if (bitsLeft == 0) {
        current = in.u8();
        bitsLeft = Byte.SIZE;
      }
      value |= (current >>> (Byte.SIZE - bitsLeft--) & 1) << bit;
    }
    return value;
  }

  int golomb(int order) {
    int width = order;
    while (fixed(1) == 0) {
      ByteReader.require(++width < Short.SIZE, "number too long");
    }
    return (1 << width) + fixed(width) - (1 << order);
  }
}
