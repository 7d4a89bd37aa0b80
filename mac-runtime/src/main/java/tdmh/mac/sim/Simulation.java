package tdmh.mac.sim;

import java.time.Duration;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import tdmh.mac.Planning;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.sim.internal.Ranges;
import tdmh.models.InputException;
import tdmh.models.Problem;

/**
 * A run of the protocol on a simulated radio. The same settings and seed give the same result, if
 * the master's planning is deterministic. The source of each stream sends a full packet in every
 * period. A secured network gets a key that follows from the seed.
 *
 * <p>A schedule from {@link Planning#fixed} is not checked: an invalid one runs, and shows as
 * collisions or lost packets. Check it first, for example with {@code tdmh.verifier.DirectChecker}.
 *
 * <pre>{@code
 * SimulationResult result =
 *     new Simulation(problem, Planning.fixed(schedule)).duration(Duration.ofMinutes(10)).run();
 * }</pre>
 */
public final class Simulation {
  public static final Duration LONGEST = Ranges.LONGEST_TIME;

  private final Problem problem;
  private final Planning planning;
  private Scenario scenario = Scenario.quiet();
  private Optional<Duration> duration = Optional.empty();
  private long seed;
  private boolean lossless;
  private UnaryOperator<RandomGenerator> entropy = UnaryOperator.identity();
  private SimulationObserver observer = SimulationObserver.NONE;

  public Simulation(Problem problem, Planning planning) {
    this.problem = problem;
    this.planning = planning;
  }

  /** A time within a run, checked against {@link #LONGEST}. */
  public static Duration seconds(double seconds) {
    Ranges.require("The time in seconds", seconds, 0, (double) LONGEST.toSeconds());
    return Duration.ofNanos(Math.round(seconds * FrameTiming.NANOS_PER_SECOND));
  }

  public Simulation scenario(Scenario world) {
    scenario = world;
    return this;
  }

  /** Without this, a run goes on until the network has settled and carried a minute of traffic. */
  public Simulation duration(Duration length) {
    duration = Optional.of(Ranges.requireTime("The duration", length));
    return this;
  }

  public Simulation seed(long value) {
    seed = value;
    return this;
  }

  /** Turns random loss off: every link delivers, and those that are not usable do so weakly. */
  public Simulation lossless(boolean noRandomLoss) {
    lossless = noRandomLoss;
    return this;
  }

  /** Replaces the random numbers of a secured network, to test what happens when they repeat. */
  Simulation entropy(RandomGenerator generator) {
    entropy = seeded -> generator;
    return this;
  }

  public Simulation observer(SimulationObserver watcher) {
    observer = watcher;
    return this;
  }

  /**
   * Throws {@link InputException} if the protocol cannot run the problem or the scenario. If the
   * thread is interrupted, the run ends with the current simulated second and the thread stays
   * interrupted. The result then covers the time so far, has a warning, and is not settled.
   */
  public SimulationResult run() {
    return new SimulationRun(problem, planning, scenario, seed, lossless, entropy, observer)
        .run(duration);
  }
}
