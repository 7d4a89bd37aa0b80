package tdmh.mac.sim.internal;

import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import tdmh.mac.RadioAction;
import tdmh.mac.internal.time.FrameTiming;

/** Adds up the time that a radio spends sending and receiving. */
public final class RadioMeter {
  private final DoubleBinaryOperator meanMa;
  private final boolean alwaysListens;
  private final long wakeNanos;
  private long txNanos;
  private long rxNanos;
  private final Share powered = new Share();
  private final Share inSync = new Share();
  private long accountedUntilNanos;

  private static final class Share {
    long nanos;
    long txNanos;
    long rxNanos;

    void add(long elapsed, long sending, long receiving) {
      nanos += elapsed;
      txNanos += sending;
      rxNanos += receiving;
    }
  }

  /**
   * {@code meanMa} gives the mean current for the shares of the time spent sending and receiving.
   */
  public RadioMeter(DoubleBinaryOperator meanMa, double wakeUs, boolean alwaysListens) {
    this.meanMa = meanMa;
    this.alwaysListens = alwaysListens;
    wakeNanos = Math.round(wakeUs * FrameTiming.NANOS_PER_US);
  }

  void sent(long airNanos) {
    txNanos += airNanos;
    rxNanos += wakeNanos;
  }

  void received(long airNanos) {
    rxNanos += airNanos;
  }

  /** The receiver was on for the parts of these windows that lie between two local times. */
  void listened(RadioAction.Listen listen, long fromNanos, long untilNanos) {
    long length = listen.untilNanos() - listen.fromNanos() + FrameTiming.DETECTION_NANOS;
    long from = Math.max(fromNanos, listen.fromNanos());
    long until = Math.min(untilNanos, listen.endNanos() + FrameTiming.DETECTION_NANOS);
    if (until < from) {
      return;
    }
    if (listen.windows() == 1 || length + wakeNanos >= listen.everyNanos()) {
      rxNanos += until - from + (fromNanos < listen.fromNanos() ? wakeNanos : 0);
      return;
    }
    for (long start = listen.fromNanos(); start <= until; start += listen.everyNanos()) {
      long on = Math.min(until, start + length) - Math.max(from, start);
      rxNanos += on < 0 ? 0 : on + wakeNanos;
    }
  }

  /** Adds the time since the last call, and the radio's work in it, to the totals. */
  void account(long nowNanos, boolean wasOn, boolean wasInSync) {
    long nanos = nowNanos - accountedUntilNanos;
    long onNanos = alwaysListens ? nanos - txNanos : rxNanos;
    if (wasOn) {
      powered.add(nanos, txNanos, onNanos);
    }
    if (wasOn && wasInSync) {
      inSync.add(nanos, txNanos, onNanos);
    }
    accountedUntilNanos = nowNanos;
    txNanos = 0;
    rxNanos = 0;
  }

  public double txSeconds() {
    return powered.txNanos / (double) FrameTiming.NANOS_PER_SECOND;
  }

  public double rxSeconds() {
    return powered.rxNanos / (double) FrameTiming.NANOS_PER_SECOND;
  }

  public double meanCurrentMa() {
    return currentMa(powered).orElse(0);
  }

  public OptionalDouble steadyCurrentMa() {
    return currentMa(inSync);
  }

  private OptionalDouble currentMa(Share share) {
    double nanos = (double) share.nanos;
    return nanos == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(meanMa.applyAsDouble(share.txNanos / nanos, share.rxNanos / nanos));
  }
}
