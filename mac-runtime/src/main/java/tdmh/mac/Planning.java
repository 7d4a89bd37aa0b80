package tdmh.mac;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
import tdmh.models.InputException;
import tdmh.models.Link;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.ScheduleChecker;
import tdmh.models.ScheduledStream;
import tdmh.models.Scheduler;
import tdmh.models.SolveOptions;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.models.Violation;
import tdmh.support.Spelling;

/** Where a master gets its schedules: from a solver, or from a fixed schedule. */
public final class Planning {
  private final Scheduler scheduler;
  private final ScheduleChecker checker;
  private final SolveOptions options;
  private final Executor executor;
  private final boolean fixed;
  private final List<Link> survey;

  private Planning(
      Scheduler scheduler,
      ScheduleChecker checker,
      SolveOptions options,
      Executor executor,
      boolean fixed,
      List<Link> survey) {
    this.scheduler = scheduler;
    this.checker = checker;
    this.options = options;
    this.executor = executor;
    this.fixed = fixed;
    this.survey = survey;
  }

  /**
   * Solves for the topology and the streams that the master has learnt of, and floods the result if
   * the checker accepts it. The work is done within {@link MacNode#next}, unless {@link #on} moves
   * it; with a work limit and no time limit it is then deterministic.
   */
  public static Planning solving(
      Scheduler scheduler, ScheduleChecker checker, SolveOptions options) {
    return new Planning(scheduler, checker, options, Runnable::run, false, List.of());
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
        true,
        List.of());
  }

  /** Solves and checks on this executor, one job at a time, while the old schedule runs. */
  public Planning on(Executor background) {
    return new Planning(scheduler, checker, options, background, fixed, survey);
  }

  /**
   * Starts the master from the links of a site survey. A surveyed link interferes even while it is
   * not heard, and the nodes' reports add to the survey.
   */
  public Planning withSurvey(Topology surveyed) {
    if (fixed) {
      throw new InputException(
          "A master with a fixed schedule has no use for a survey.",
          "Leave out the survey, or the schedule.");
    }
    return new Planning(scheduler, checker, options, executor, false, surveyed.links());
  }

  /**
   * A warning, if the problem asks for something that a master with this planning cannot honour.
   */
  public Optional<String> warning(Problem problem) {
    List<StreamSpec> demanding =
        problem.streams().stream().filter(stream -> stream.minDelivery() > 0).toList();
    if (fixed || demanding.isEmpty()) {
      return Optional.empty();
    }
    boolean auto = demanding.stream().anyMatch(stream -> stream.redundancy() == Redundancy.AUTO);
    return Optional.of(
        "A running master does not know how reliable its links are, so it cannot honour the minDelivery of %s, such as %s%s. Give it a schedule made from the problem."
            .formatted(
                Spelling.count(demanding.size(), "stream"),
                Spelling.quote(demanding.get(0).id()),
                auto ? ", and redundancy auto gets one path" : ""));
  }

  /** Moving every stream is worth it only if none is dropped and some are gained. */
  private static boolean admitsMore(Schedule fresh, Schedule kept) {
    Set<String> admitted =
        fresh.streams().stream().map(ScheduledStream::id).collect(Collectors.toSet());
    return admitted.size() > kept.streams().size()
        && kept.streams().stream().allMatch(stream -> admitted.contains(stream.id()));
  }

  private static Schedule restrict(Schedule schedule, Problem problem) {
    return schedule
        .withStreams(
            schedule.streams().stream()
                .filter(stream -> problem.stream(stream.id()).isPresent())
                .toList())
        .withRejected(
            schedule.rejected().stream()
                .filter(stream -> problem.stream(stream.id()).isPresent())
                .toList())
        .withResult(Optional.empty());
  }

  /** A problem, its schedule, and what the checker found wrong with that. */
  record Plan(Problem problem, Schedule schedule, List<Violation> violations) {}

  /** The surveyed links; none without a survey. */
  List<Link> survey() {
    return survey;
  }

  boolean isFixed() {
    return fixed;
  }

  /**
   * With no attempts left, keeps the running schedule if it is still valid. The last attempt may
   * start afresh.
   */
  CompletableFuture<Plan> start(Problem problem, Schedule running, int attemptsLeft, int serial) {
    return CompletableFuture.supplyAsync(
        () -> {
          if (attemptsLeft == 0 && checker.check(problem, running).isEmpty()) {
            return new Plan(problem, running, List.of());
          }
          SolveOptions seeded = options.withSeed(options.seed() + serial);
          Schedule schedule =
              scheduler.schedule(
                  problem, running.streams().isEmpty() ? seeded : seeded.withPrevious(running));
          if (attemptsLeft == 1 && !schedule.rejected().stream().allMatch(Rejection::proved)) {

            Schedule fresh = scheduler.schedule(problem, seeded);
            schedule = admitsMore(fresh, schedule) ? fresh : schedule;
          }
          return new Plan(problem, schedule, checker.check(problem, schedule));
        },
        executor);
  }
}
