package tdmh.models;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** What to optimise, and for how long. Start with {@link #defaults}. */
public final class SolveOptions {
  public static final Duration DEFAULT_TIME_LIMIT = Duration.ofSeconds(10);

  private final Objective objective;
  private final @Nullable Duration timeLimit;
  private final OptionalLong workLimit;
  private final long seed;
  private final @Nullable Schedule previous;
  private final SolveMonitor monitor;

  private SolveOptions(
      Objective objective,
      @Nullable Duration timeLimit,
      OptionalLong workLimit,
      long seed,
      @Nullable Schedule previous,
      SolveMonitor monitor) {
    this.objective = objective;
    this.timeLimit = timeLimit;
    this.workLimit = workLimit;
    this.seed = seed;
    this.previous = previous;
    this.monitor = monitor;
  }

  /** Admit the most, within 10 s, with seed 0. */
  public static SolveOptions defaults() {
    return new SolveOptions(
        Objective.ADMIT, null, OptionalLong.empty(), 0, null, SolveMonitor.NONE);
  }

  public Objective objective() {
    return objective;
  }

  /** The limit that was set; with neither limit set, {@link #DEFAULT_TIME_LIMIT}. */
  public Optional<Duration> timeLimit() {
    return timeLimit == null && workLimit.isEmpty()
        ? Optional.of(DEFAULT_TIME_LIMIT)
        : Optional.ofNullable(timeLimit);
  }

  public OptionalLong workLimit() {
    return workLimit;
  }

  public long seed() {
    return seed;
  }

  public Optional<Schedule> previous() {
    return Optional.ofNullable(previous);
  }

  public SolveMonitor monitor() {
    return monitor;
  }

  public SolveOptions withObjective(Objective goal) {
    return new SolveOptions(goal, timeLimit, workLimit, seed, previous, monitor);
  }

  public SolveOptions withTimeLimit(Duration limit) {
    if (limit.isNegative()) {
      throw new InputException("The time limit is negative.", "Use 0 seconds or more.");
    }
    return new SolveOptions(objective, limit, workLimit, seed, previous, monitor);
  }

  /**
   * Limits the search by counted work, so that a seed gives the same schedule on every run. A unit
   * is very roughly a millisecond of one core; 0 builds one schedule and does not search.
   */
  public SolveOptions withWorkLimit(long units) {
    if (units < 0) {
      throw new InputException("The work limit is negative.", "Use 0 units or more.");
    }
    return new SolveOptions(objective, timeLimit, OptionalLong.of(units), seed, previous, monitor);
  }

  public SolveOptions withSeed(long value) {
    return new SolveOptions(objective, timeLimit, workLimit, value, previous, monitor);
  }

  /**
   * Keeps the streams of a running schedule ahead of new ones, and moves as few of its hops as it
   * can. It may name streams, nodes and links that the problem no longer has.
   */
  public SolveOptions withPrevious(Schedule running) {
    return new SolveOptions(objective, timeLimit, workLimit, seed, running, monitor);
  }

  public SolveOptions withMonitor(SolveMonitor watcher) {
    return new SolveOptions(objective, timeLimit, workLimit, seed, previous, watcher);
  }
}
