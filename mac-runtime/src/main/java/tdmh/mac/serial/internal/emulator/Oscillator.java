package tdmh.mac.serial.internal.emulator;

import java.util.SplittableRandom;

/**
 * An emulated radio's clock: it read {@code startUs} at a host's instant, and runs at its own rate.
 */
record Oscillator(long startNanos, long startUs, double driftPpm) {
  private static final long WRAP_US = 1L << Integer.SIZE;

  /** A clock whose low 32 bits wrap within 5 to 30 s, so that every run meets the wrap. */
  static Oscillator random(long nowNanos, double maxDriftPpm, SplittableRandom random) {
    long startUs = WRAP_US - random.nextLong(5_000_000, 30_000_000);
    return new Oscillator(nowNanos, startUs, maxDriftPpm * random.nextDouble(-1, 1));
  }

  /** The same crystal, counting from zero. */
  Oscillator restarted(long nowNanos) {
    return new Oscillator(nowNanos, 0, driftPpm);
  }

  long readUs(long hostNanos) {
    return startUs + (long) ((hostNanos - startNanos) / nanosPerTick());
  }

  long hostNanos(long readingUs) {
    return startNanos + (long) Math.ceil((readingUs - startUs) * nanosPerTick());
  }

  private double nanosPerTick() {
    return 1_000 / (1 + driftPpm * 1e-6);
  }
}
