package tdmh.mac.internal.time;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Converts between network time, which is the master's, and a node's own clock. The mapping is
 * linear within each sync period and has no jumps; {@link Flopsync} corrects its rate at each sync
 * flood. The receive window is three standard deviations of the recent errors, at least 50 µs, and
 * doubles after each miss up to 6 ms.
 */
public final class VirtualClock {
  public static final long LEAST_WINDOW_NANOS = 50_000;
  private static final long WIDEST_WINDOW_NANOS = 6_000_000;

  /** Two crystals of 40 ppm drift apart by 80; the rest is margin. */
  private static final double WORST_SKEW = 150e-6;

  /** More than this between two floods is the jitter of a serial radio, and not its crystal. */
  private static final double CREDIBLE_SKEW = 250e-6;

  private static final double VARIANCE_GAIN = 0.25;
  private static final double DELAY_GAIN = 0.25;

  private final long periodNanos;
  private final long guardNanos;
  private final double usualErrorNanos;
  private final double credibleSkewNanos;
  private final long leastWindowNanos;
  private final long widestWindowNanos;

  private long counter;
  private long anchorNanos;
  private double correctionNanos;
  private @Nullable Flopsync controller;
  private double variance;
  private long windowNanos;
  private int misses;
  private boolean steady;
  private double delayNanos;
  private boolean knowsDelay;

  /** A clock on which sync period {@code counter} starts at {@code localNanos}, of unknown skew. */
  public VirtualClock(FrameTiming frameTiming, boolean serial, long counter, long localNanos) {
    periodNanos = frameTiming.syncPeriodNanos();
    guardNanos = frameTiming.guardNanos();
    usualErrorNanos = serial ? guardNanos / 4.0 : Double.POSITIVE_INFINITY;
    credibleSkewNanos = serial ? CREDIBLE_SKEW * (double) periodNanos : Double.POSITIVE_INFINITY;
    // A receiver behind a serial line is always on, so a narrow window would save nothing.
    leastWindowNanos = serial ? guardNanos : LEAST_WINDOW_NANOS;
    widestWindowNanos =
        Math.max(WIDEST_WINDOW_NANOS, 2 * guardNanos + (long) (WORST_SKEW * periodNanos));
    windowNanos = widestWindowNanos;
    this.counter = counter;
    anchorNanos = localNanos;
  }

  /** The master's clock, which defines network time from {@code localNanos} on. */
  public static VirtualClock reference(FrameTiming frameTiming, boolean serial, long localNanos) {
    VirtualClock clock = new VirtualClock(frameTiming, serial, 0, localNanos);
    clock.windowNanos = clock.guardNanos;
    clock.knowsDelay = true;
    return clock;
  }

  /** Whether a second flood has shown the skew. */
  public boolean isLocked() {
    return controller != null;
  }

  /** The sync period that the clock is in. */
  public long counter() {
    return counter;
  }

  public int misses() {
    return misses;
  }

  public long toLocal(long networkNanos) {
    return anchorNanos + localSpan(networkNanos - counter * periodNanos) - nearest(delayNanos);
  }

  public long toNetwork(long localNanos) {
    double elapsed = localNanos - anchorNanos + delayNanos;
    return counter * periodNanos + Math.round(elapsed / (1 + correctionNanos / periodNanos));
  }

  /** How long a span of network time lasts on the local clock. */
  public long localSpan(long networkNanos) {
    return networkNanos + nearest(networkNanos * correctionNanos / periodNanos);
  }

  /** How early or late a sync flood is still listened for. */
  public long syncWindowNanos() {
    return windowNanos;
  }

  /** The same for any other frame, which must stay inside its slot. */
  public long frameWindowNanos() {
    return Math.min(windowNanos, guardNanos);
  }

  /** Whether the next flood arriving at this time would be within the guard of the prediction. */
  public boolean expects(long localNanos, long offsetNanos) {
    return controller == null || Math.abs(errorNanos(localNanos, offsetNanos)) <= guardNanos;
  }

  /** The next period's flood arrived at this time, having been sent that far into the period. */
  public void heard(long localNanos, long offsetNanos) {
    double errorNanos = (double) errorNanos(localNanos, offsetNanos);
    if (controller == null) {
      correctionNanos = limit(errorNanos / (misses + 1), credibleSkewNanos);
      // Either flood may be the stray one, so they share what the skew does not explain.
      long strayNanos = Math.round(errorNanos - correctionNanos * (misses + 1));
      anchorNanos = localNanos - localSpan(offsetNanos) - strayNanos / 2;
      controller = new Flopsync(correctionNanos);
      variance = guardNanos * (double) guardNanos / 9;
    } else {
      anchorNanos = nextAnchorNanos();
      correctionNanos = controller.correction(clampOutlier(errorNanos), misses + 1);
      steady = Math.abs(errorNanos) <= usualErrorNanos;
      variance += VARIANCE_GAIN * (errorNanos * errorNanos - variance);
    }
    windowNanos = Math.max(leastWindowNanos, Math.round(3 * Math.sqrt(variance)));
    counter++;
    misses = 0;
  }

  /** The next period's flood did not come. */
  public void missed() {
    anchorNanos = nextAnchorNanos();
    correctionNanos = controller == null ? 0 : controller.correction(0, 1);
    windowNanos = Math.min(widestWindowNanos, 2 * windowNanos);
    counter++;
    misses++;
  }

  /** The propagation delay from the master, once it has been measured. */
  public OptionalLong delayNanos() {
    return knowsDelay ? OptionalLong.of(Math.round(delayNanos)) : OptionalLong.empty();
  }

  public void forgetDelay() {
    delayNanos = 0;
    knowsDelay = false;
  }

  public void measuredDelay(long nanos) {
    delayNanos += (knowsDelay ? DELAY_GAIN : 1) * (nanos - delayNanos);
    knowsDelay = true;
  }

  /**
   * Limits an outlier. The controller corrects by nearly twice the error, so one late or early
   * flood could push a good clock outside the guard time. A large error counts in full only when it
   * recurs.
   */
  private double clampOutlier(double errorNanos) {
    return steady && misses == 0 ? limit(errorNanos, usualErrorNanos) : errorNanos;
  }

  /** Several times as fast as {@link Math#round} in Java 17, and every window needs it. */
  private static long nearest(double nanos) {
    return (long) Math.floor(nanos + 0.5);
  }

  private static double limit(double nanos, double mostNanos) {
    return Math.max(-mostNanos, Math.min(mostNanos, nanos));
  }

  private long errorNanos(long localNanos, long offsetNanos) {
    return localNanos - localSpan(offsetNanos) - nextAnchorNanos();
  }

  private long nextAnchorNanos() {
    return anchorNanos + localSpan(periodNanos);
  }
}
