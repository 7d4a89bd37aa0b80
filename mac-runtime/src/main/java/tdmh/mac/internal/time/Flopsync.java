package tdmh.mac.internal.time;

/**
 * The FLOPSYNC-2 controller, {@code u(k) = 2u(k-1) - u(k-2) + 3(1-a)e(k) - 3(1-a²)e(k-1) +
 * (1-a³)e(k-2)}, written as a gain and two integrators. In that form it can coast over missed
 * floods; the plain recurrence overshoots when an error has built up over several periods.
 */
final class Flopsync {
  private static final double A = 3.0 / 8;
  private static final double PHASE_GAIN = 1 - A * A * A;
  private static final double SKEW_GAIN = 1 - 3 * A * A + 2 * A * A * A;
  private static final double DRIFT_GAIN = (1 - A) * (1 - A) * (1 - A);

  private double skewNanos;
  private double driftNanos;

  /** Starts from the skew per period that the dead-beat step measured. */
  Flopsync(double skewNanos) {
    this.skewNanos = skewNanos;
  }

  /** What to add to the next period, given an error that built up over some periods. */
  double correction(double errorNanos, int periods) {
    driftNanos += DRIFT_GAIN * errorNanos / ((double) periods * periods);
    skewNanos += SKEW_GAIN * errorNanos / periods + driftNanos;
    return PHASE_GAIN * errorNanos + skewNanos;
  }
}
