package tdmh.mac;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import tdmh.models.InputException;
import tdmh.models.Link;
import tdmh.models.Problem;
import tdmh.models.ProtocolSettings;
import tdmh.models.Schedule;
import tdmh.models.ScheduleChecker;
import tdmh.models.Scheduler;
import tdmh.models.SolveOptions;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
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
   * not heard, and its reliability holds until the nodes' reports contradict it. Reports also add
   * links. Throws {@link InputException} if the schedule is {@link #fixed}.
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
    boolean measures = problem.network().protocol().profile() == ProtocolSettings.Profile.FAST;
    if (fixed || measures || demanding.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "Under the paper profile nodes do not measure their links, so the master cannot tell whether the minDelivery of %s, such as %s, is met. Use the fast profile."
            .formatted(
                Spelling.count(demanding.size(), "stream"), Spelling.quote(demanding.get(0).id())));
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

  /** The surveyed links; none without a survey. */
  List<Link> survey() {
    return survey;
  }

  boolean isFixed() {
    return fixed;
  }

  /**
   * The planner for one job. Each job of a master has another {@code serial}, and so another seed.
   */
  Planner planner(EstimatedProblem problem, Planner.Caution caution, int serial) {
    return new Planner(
        scheduler, checker, options.withSeed(options.seed() + serial), problem, caution);
  }

  CompletableFuture<Planner.Plan> start(Supplier<Planner.Plan> job) {
    return CompletableFuture.supplyAsync(job, executor);
  }
}
