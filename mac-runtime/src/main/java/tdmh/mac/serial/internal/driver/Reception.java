package tdmh.mac.serial.internal.driver;

/** A frame without its checksum, and the start of its preamble. */
@SuppressWarnings("ArrayRecordComponent") // Handed over, and never compared.
public record Reception(byte[] frame, long startNanos, int rssiDbm) {}
