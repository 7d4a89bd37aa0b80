package tdmh.mac.sim;

import java.util.SplittableRandom;
import tdmh.mac.internal.time.Timetable;

/** A node's own clock. Its rate follows the temperature in steps of a second. */
final class Crystal {
  private static final double PPM = 1e-6;
  private static final long LARGEST_OFFSET_NANOS = 1L << 50;

  private final ClockModel model;
  private final double constantSkew;
  private final double driftPhase;
  private long sinceNanos;
  private long offsetNanos;
  private double skew;

  /** The part of a nanosecond that the offset could not hold. */
  private double remainder;

  Crystal(ClockModel model, SplittableRandom random) {
    this.model = model;
    constantSkew = (2 * random.nextDouble() - 1) * model.skewPpm() * PPM;
    driftPhase = 2 * Math.PI * random.nextDouble();
    offsetNanos = random.nextLong(LARGEST_OFFSET_NANOS);
    drift(0);
  }

  long toLocal(long trueNanos) {
    return trueNanos + offsetNanos + Math.round(remainder + skew * (trueNanos - sinceNanos));
  }

  long toTrue(long localNanos) {
    return sinceNanos
        + Math.round((localNanos - offsetNanos - sinceNanos - remainder) / (1 + skew));
  }

  void drift(long trueNanos) {
    remainder += skew * (trueNanos - sinceNanos);
    offsetNanos += (long) remainder;
    remainder %= 1;
    sinceNanos = trueNanos;
    double turns = trueNanos / (model.driftPeriodSeconds() * Timetable.NANOS_PER_SECOND);
    skew = constantSkew + model.driftPpm() * PPM * StrictMath.sin(2 * Math.PI * turns + driftPhase);
  }
}
