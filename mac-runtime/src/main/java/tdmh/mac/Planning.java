package tdmh.mac;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduleChecker;
import tdmh.models.Scheduler;
import tdmh.models.SolveOptions;
import tdmh.models.Violation;

/** How a master comes by its schedules. */
public final class Planning {
  private final Scheduler scheduler;
  private final ScheduleChecker checker;
  private final SolveOptions options;
  private final Executor executor;
  private final boolean fixed;

  private Planning(
      Scheduler scheduler,
      ScheduleChecker checker,
      SolveOptions options,
      Executor executor,
      boolean fixed) {
    this.scheduler = scheduler;
    this.checker = checker;
    this.options = options;
    this.executor = executor;
    this.fixed = fixed;
  }

  /**
   * Solves for the topology and the streams that the master has learnt of, and floods the result if
   * the checker accepts it. The work is done within {@link MacNode#next}, unless {@link #on} moves
   * it; with a work limit and no time limit it is then deterministic.
   */
  public static Planning solving(
      Scheduler scheduler, ScheduleChecker checker, SolveOptions options) {
    return new Planning(scheduler, checker, options, Runnable::run, false);
  }

  /**
   * Floods this schedule of the network's problem, unchecked and whatever the topology. A stream
   * that is closed is taken out of it, and one that it does not hold is refused.
   */
  public static Planning fixed(Schedule schedule) {
    return new Planning(
        (problem, options) -> restrict(schedule, problem),
        (problem, any) -> List.of(),
        SolveOptions.defaults(),
        Runnable::run,
        true);
  }

  /** Solves and checks on this executor, one job at a time, while the old schedule runs. */
  public Planning on(Executor background) {
    return new Planning(scheduler, checker, options, background, fixed);
  }

  private static Schedule restrict(Schedule schedule, Problem problem) {
    return Schedule.of(
        schedule.streams().stream()
            .filter(stream -> problem.stream(stream.id()).isPresent())
            .toList(),
        schedule.rejected().stream()
            .filter(stream -> problem.stream(stream.id()).isPresent())
            .toList());
  }

  /** A problem, its schedule, and what the checker found wrong with that. */
  record Plan(Problem problem, Schedule schedule, List<Violation> violations) {}

  boolean isFixed() {
    return fixed;
  }

  /** Keeps the running schedule if it is still valid and there is no reason to look for more. */
  CompletableFuture<Plan> start(Problem problem, Schedule running, boolean mustSolve, int attempt) {
    return CompletableFuture.supplyAsync(
        () -> {
          if (!mustSolve && checker.check(problem, running).isEmpty()) {
            return new Plan(problem, running, List.of());
          }
          SolveOptions seeded = options.withSeed(options.seed() + attempt);
          Schedule schedule =
              scheduler.schedule(
                  problem, running.streams().isEmpty() ? seeded : seeded.withPrevious(running));
          return new Plan(problem, schedule, checker.check(problem, schedule));
        },
        executor);
  }
}
