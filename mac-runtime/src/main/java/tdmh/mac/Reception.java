package tdmh.mac;

/**
 * A frame that a radio received.
 *
 * @param frame without its checksum
 * @param startNanos when its preamble began, on the radio's clock
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over, and never compared.
public record Reception(byte[] frame, long startNanos, int rssiDbm) {}
