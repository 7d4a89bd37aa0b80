package tdmh.mac.serial.internal.spinel;

/**
 * The value that is set on {@link Spinel#STREAM_RAW} to send a frame.
 *
 * @param psdu the frame, with two bytes in place of its checksum
 * @param headerUpdated with the frame's security bit, this can crash the firmware
 * @param baseUs the low half of the radio's clock; the target is this plus {@code delayUs}, modulo
 *     2^32, and both zero mean now
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over, and never compared.
public record TransmitRequest(
    byte[] psdu, int channel, boolean headerUpdated, long delayUs, long baseUs) {
  public static final int MAX_PSDU_BYTES = 127;

  private static final int DEFAULT_POWER = 127;

  /** Reads as the firmware does: an optional field that is bad silently ends the request. */
  public static TransmitRequest parse(FieldReader in) {
    byte[] psdu = in.blob();
    int channel = in.u8();
    if (psdu.length > MAX_PSDU_BYTES) {
      throw new SpinelException("the frame is too long");
    }
    boolean headerUpdated = false;
    long delayUs = 0;
    try {
      in.u16(); // The limits on backoffs and retries.
      in.bool(); // CSMA.
      headerUpdated = in.bool();
      in.bool(); // A retransmission.
      in.bool(); // Security is applied.
      delayUs = in.u32();
      return new TransmitRequest(psdu, channel, headerUpdated, delayUs, in.u32());
    } catch (SpinelException ended) {
      return new TransmitRequest(psdu, channel, headerUpdated, delayUs, 0);
    }
  }

  /** With no backoff, retry or CSMA, and with security left alone. */
  public byte[] toValue() {
    FieldWriter out = new FieldWriter().blob(psdu).u8(channel).u8(0).u8(0).bool(false);
    out.bool(headerUpdated).bool(false).bool(true).u32(delayUs).u32(baseUs);
    return out.u8(channel).u8(DEFAULT_POWER).toArray();
  }
}
