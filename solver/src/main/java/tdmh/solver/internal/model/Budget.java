package tdmh.solver.internal.model;

import java.time.Duration;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import tdmh.models.SolveOptions;

/**
 * How much longer a part of the solve may run: by the clock, by counted work, or until told to
 * stop. Interrupting the thread that began the solve ends every budget at once.
 */
public final class Budget {
  /** Elementary steps in one unit of work, which is about a millisecond of one core. */
  public static final long STEPS_PER_UNIT = 400_000;

  private static final long UNLIMITED = Long.MAX_VALUE / 4;

  private final long startNanos = System.nanoTime();
  private final long allowedNanos;
  private final long allowedSteps;
  private final BooleanSupplier stopped;
  private final Thread caller;
  private long steps;

  private Budget(long allowedNanos, long allowedSteps, BooleanSupplier stopped, Thread caller) {
    this.caller = caller;
    this.allowedNanos = allowedNanos;
    this.allowedSteps = allowedSteps;
    this.stopped = stopped;
  }

  public static Budget of(SolveOptions options) {
    long nanos =
        options
            .timeLimit()
            .filter(limit -> limit.compareTo(Duration.ofNanos(UNLIMITED)) < 0)
            .map(Duration::toNanos)
            .orElse(UNLIMITED);
    long units = options.workLimit().orElse(UNLIMITED);
    return new Budget(
        nanos,
        units < UNLIMITED / STEPS_PER_UNIT ? units * STEPS_PER_UNIT : UNLIMITED,
        options.monitor()::shouldStop,
        Thread.currentThread());
  }

  /** A share of what is left. Its work counts here once it is passed to {@link #charge}. */
  public Budget share(double fraction) {
    return new Budget(
        allowedNanos == UNLIMITED ? UNLIMITED : (long) (fraction * nanosLeft()),
        allowedSteps == UNLIMITED ? UNLIMITED : (long) (fraction * (allowedSteps - steps)),
        stopped,
        caller);
  }

  /**
   * What is left, but no more than this many units: of work if that is counted, or else of time.
   */
  public Budget atMost(double units) {
    return countsWork()
        ? new Budget(
            allowedNanos == UNLIMITED ? UNLIMITED : nanosLeft(),
            Math.min(allowedSteps - steps, (long) (units * STEPS_PER_UNIT)),
            stopped,
            caller)
        : new Budget(Math.min(nanosLeft(), (long) (units * 1e6)), UNLIMITED, stopped, caller);
  }

  /** What is left, ending early when the condition holds. */
  public Budget until(BooleanSupplier condition) {
    Budget rest = share(1);
    return new Budget(
        rest.allowedNanos,
        rest.allowedSteps,
        () -> stopped.getAsBoolean() || condition.getAsBoolean(),
        caller);
  }

  /** For finishing work: only the clock, with some grace, or an interrupt can end it. */
  public Budget overtime(Duration grace) {
    return new Budget(
        allowedNanos == UNLIMITED ? UNLIMITED : Math.max(0, nanosLeft()) + grace.toNanos(),
        UNLIMITED,
        () -> false,
        caller);
  }

  /** Whether work is limited, in which case nothing may depend on the clock or on thread timing. */
  public boolean countsWork() {
    return allowedSteps != UNLIMITED;
  }

  public void spend(long moreSteps) {
    steps += moreSteps;
  }

  /** Counts the work of parts that ran side by side: as much as the busiest of them did. */
  public void charge(Budget... parts) {
    steps += Arrays.stream(parts).mapToLong(part -> part.steps).max().orElse(0);
  }

  public boolean isOver() {
    return steps >= allowedSteps || isInterrupted();
  }

  /** Whether the clock or the caller, rather than counted work, has ended this. */
  public boolean isInterrupted() {
    return nanosLeft() <= 0 || caller.isInterrupted() || stopped.getAsBoolean();
  }

  /** Milliseconds or units of work left, whichever is less. */
  public double unitsLeft() {
    return Math.max(
        0, countsWork() ? (double) (allowedSteps - steps) / STEPS_PER_UNIT : nanosLeft() / 1e6);
  }

  public double secondsLeft() {
    return Math.max(0, nanosLeft() / 1e9);
  }

  private long nanosLeft() {
    return allowedNanos - (System.nanoTime() - startNanos);
  }
}
