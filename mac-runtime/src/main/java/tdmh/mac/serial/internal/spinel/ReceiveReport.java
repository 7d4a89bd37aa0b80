package tdmh.mac.serial.internal.spinel;

/**
 * The value of {@link Spinel#STREAM_RAW} that reports a frame.
 *
 * @param psdu the frame, and two bytes that only some radios fill with its checksum
 * @param rssiDbm 127 if unknown
 * @param error 0 for a good frame
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over, and never compared.
public record ReceiveReport(byte[] psdu, int rssiDbm, int channel, long timestampUs, int error) {
  /** What follows the status of a transmission that was not acknowledged. */
  public static final ReceiveReport NO_ACK = new ReceiveReport(new byte[0], 0, 0, 0, 0);

  private static final int NOISE_FLOOR_DBM = -128;

  public static ReceiveReport parse(FieldReader in) {
    byte[] psdu = in.blob();
    int rssiDbm = in.i8();
    in.i8(); // The noise floor.
    in.u16(); // Flags about the acknowledgement.
    FieldReader phy = new FieldReader(in.blob());
    int channel = phy.u8();
    phy.u8(); // The link quality.
    long timestampUs = phy.u64();
    int error = in.hasMore() ? new FieldReader(in.blob()).packed() : 0;
    return new ReceiveReport(psdu, rssiDbm, channel, timestampUs, error);
  }

  public byte[] toValue() {
    FieldWriter out = new FieldWriter().blob(psdu).u8(rssiDbm).u8(NOISE_FLOOR_DBM).u16(0);
    out.blob(new FieldWriter().u8(channel).u8(0).u64(timestampUs).toArray());
    out.blob(new FieldWriter().packed(error).toArray());
    // The key and the frame counter of a secured acknowledgement.
    return out.blob(new FieldWriter().u8(0).u32(0).toArray()).toArray();
  }
}
