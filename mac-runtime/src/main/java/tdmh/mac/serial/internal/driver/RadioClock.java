package tdmh.mac.serial.internal.driver;

/**
 * Converts between the host's time and a radio's, from readings of the radio's clock. A reading's
 * error is at most half its round trip plus the drift since, and the reading with the least such
 * bound is used. Only the low 32 bits of the radio's times are used, as some firmware gets the
 * others wrong.
 */
final class RadioClock {
  /** The crystals, and the most by which a host slews its clock. */
  private static final double WORST_DRIFT = 600e-6;

  /** Covers a clock that ticks coarsely. */
  private static final long JUMP_NANOS = 2_000_000;

  private long hostNanos;
  private long radioNanos;
  private long errorNanos;

  RadioClock(long askedNanos, long answeredNanos, long radioUs) {
    errorNanos = (answeredNanos - askedNanos) / 2;
    hostNanos = askedNanos + errorNanos;
    radioNanos = Integer.toUnsignedLong((int) radioUs) * 1_000;
  }

  /** Takes a reading. False, and no change, if it shows that the radio's clock has jumped. */
  boolean read(long askedNanos, long answeredNanos, long radioUs) {
    long halfNanos = (answeredNanos - askedNanos) / 2;
    long middleNanos = askedNanos + halfNanos;
    long readNanos = extend(radioUs, middleNanos);
    long agedNanos = errorNanos + (long) (WORST_DRIFT * (middleNanos - hostNanos));
    if (Math.abs(readNanos - toRadio(middleNanos)) > agedNanos + halfNanos + JUMP_NANOS) {
      return false;
    }
    if (halfNanos <= agedNanos) {
      hostNanos = middleNanos;
      radioNanos = readNanos;
      errorNanos = halfNanos;
    }
    return true;
  }

  long toRadio(long host) {
    return radioNanos + (host - hostNanos);
  }

  long toHost(long radio) {
    return hostNanos + (radio - radioNanos);
  }

  /** Half the round trip of the reading that counts: about the delay of the line, one way. */
  long errorNanos() {
    return errorNanos;
  }

  /** The radio time with these low 32 bits of microseconds that is nearest to a host's instant. */
  long extend(long radioUs, long nearHostNanos) {
    long nearUs = Math.floorDiv(toRadio(nearHostNanos), 1_000);
    return (nearUs + (int) (radioUs - nearUs)) * 1_000;
  }
}
