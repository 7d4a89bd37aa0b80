package tdmh.mac.internal.time;

/**
 * The FLOPSYNC-2 clock controller: {@code u(k) = 2u(k-1) - u(k-2) + 3(1-a)e(k) - 3(1-a²)e(k-1) +
 * (1-a³)e(k-2)}, where {@code e} is the error of a sync flood's arrival and {@code u} the
 * correction to the next period.
 *
 * <p>It is written as a gain and two integrators, so the error tends to zero under a constant skew
 * and under one that changes at a constant rate. This form can also run on through missed floods,
 * where the plain recurrence overshoots. A step takes constant time and memory.
 *
 * <p>Its use in this protocol is described in Terraneo et al., "TDMH-MAC: Real-time and multi-hop
 * in the same wireless MAC", RTSS 2018, section IV.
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
