package tdmh.mac.sim.internal;

import java.util.SplittableRandom;
import tdmh.mac.internal.time.FrameTiming;

/** A node's own clock. Its rate follows the temperature in steps of a second. */
public final class Crystal {
  private static final double PPM = 1e-6;
  private static final long LARGEST_OFFSET_NANOS = 1L << 50;

  private final double driftPpm;
  private final double driftPeriodSeconds;
  private final double constantSkew;
  private final double driftPhase;
  private long sinceNanos;
  private long offsetNanos;
  private double skew;

  /** The part of a nanosecond that the offset could not hold. */
  private double remainder;

  public Crystal(
      double skewPpm, double driftPpm, double driftPeriodSeconds, SplittableRandom random) {
    this.driftPpm = driftPpm;
    this.driftPeriodSeconds = driftPeriodSeconds;
    constantSkew = (2 * random.nextDouble() - 1) * skewPpm * PPM;
    driftPhase = 2 * Math.PI * random.nextDouble();
    offsetNanos = random.nextLong(LARGEST_OFFSET_NANOS);
    drift(0);
  }

  public long toLocal(long trueNanos) {
    return trueNanos + offsetNanos + (long) Math.rint(remainder + skew * (trueNanos - sinceNanos));
  }

  long toTrue(long localNanos) {
    return sinceNanos
        + (long) Math.rint((localNanos - offsetNanos - sinceNanos - remainder) / (1 + skew));
  }

  /** A span of any crystal's time lasts at least this long: none is fast by 1 part in 128. */
  static long leastTrueSpan(long localNanos) {
    return localNanos - Math.abs(localNanos) / 128 - 2;
  }

  public void drift(long trueNanos) {
    remainder += skew * (trueNanos - sinceNanos);
    long whole = (long) remainder;
    offsetNanos += whole;
    remainder -= (double) whole;
    sinceNanos = trueNanos;
    double turns = trueNanos / (driftPeriodSeconds * FrameTiming.NANOS_PER_SECOND);
    skew = constantSkew + driftPpm * PPM * StrictMath.sin(2 * Math.PI * turns + driftPhase);
  }
}
