package tdmh.mac;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import tdmh.models.Link;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.ScheduleChecker;
import tdmh.models.ScheduledStream;
import tdmh.models.Scheduler;
import tdmh.models.SolveOptions;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.models.Violation;

/**
 * Makes one plan for a master that is unsure of its links. It first finds which streams fit, and
 * then places the same streams again so as to avoid suspected links. While faint links are still
 * turning up, a new stream that needs any risk has to wait. After that, caution costs no stream.
 */
final class Planner {
  /**
   * The likeliest shares of the suspected links that are avoided in turn, until all streams fit.
   */
  private static final List<Double> SUSPECT_SHARES = List.of(1.0, 0.5, 0.25, 0.125, 0.0);

  private static final int GUESS_WORK_DIVISOR = 20;

  private final Scheduler scheduler;
  private final ScheduleChecker checker;
  private final SolveOptions options;
  private final EstimatedProblem problem;
  private final Caution caution;

  /** A problem, its schedule, and what the checker found wrong with that. */
  record Plan(Problem problem, Schedule schedule, List<Violation> violations) {}

  /**
   * What the master fears.
   *
   * @param suspects links that may exist unheard, likeliest first
   * @param isDiscovering whether faint links are still turning up
   */
  record Caution(Supplier<List<Link>> suspects, boolean isDiscovering) {
    static final Caution NONE = new Caution(List::of, false);
  }

  Planner(
      Scheduler scheduler,
      ScheduleChecker checker,
      SolveOptions options,
      EstimatedProblem problem,
      Caution caution) {
    this.scheduler = scheduler;
    this.checker = checker;
    this.options = options;
    this.problem = problem;
    this.caution = caution;
  }

  /**
   * With no attempts left, keeps the running schedule if it is still valid. The last attempt may
   * start afresh.
   */
  Plan plan(Schedule running, int attemptsLeft) {
    return attemptsLeft == 0 && isValid(problem.possible(), running)
        ? keep(running)
        : checked(solve(running, attemptsLeft == 1));
  }

  /** Places the streams that are due for it again, if that improves the running schedule. */
  Plan review(Schedule running, RouteReview review) {
    Set<String> due = review.due(problem, running);
    if (due.isEmpty()) {
      return keep(running);
    }
    if (!isValid(problem.possible(), running)) {
      return checked(solve(running, false));
    }
    Schedule others =
        Schedule.of(
            running.streams().stream().filter(stream -> !due.contains(stream.id())).toList(),
            running.rejected());
    Schedule next = solve(others, !running.rejected().isEmpty() && !caution.isDiscovering);
    return RouteReview.improves(problem.assured(), due, running, next)
        ? checked(next)
        : keep(running);
  }

  private Plan keep(Schedule running) {
    return new Plan(problem.possible(), running, List.of());
  }

  private Plan checked(Schedule schedule) {
    List<Violation> violations = checker.check(problem.assured(), schedule);
    return violations.isEmpty()
        ? new Plan(problem.assured(), schedule, violations)
        : new Plan(problem.possible(), schedule, checker.check(problem.possible(), schedule));
  }

  private Schedule solve(Schedule running, boolean mayStartAfresh) {
    Schedule schedule = reschedule(problem.assured(), running);
    if (mayStartAfresh && !schedule.rejected().stream().allMatch(Rejection::proved)) {
      Schedule fresh = scheduler.schedule(problem.assured(), options);
      schedule = admitsMore(fresh, schedule) ? fresh : schedule;
    }
    // A target that the counts can neither assure nor rule out gets the benefit of the doubt.
    if (schedule.rejected().stream().anyMatch(this::hasTarget)) {
      Schedule hopeful = reschedule(problem.possible(), filledUp(schedule, running));
      schedule = admitsMore(hopeful, schedule) ? hopeful : schedule;
    }
    return avoidSuspects(schedule, running).orElse(schedule);
  }

  /** The streams of {@code bold}, placed with more care; empty if that is needless or fails. */
  private Optional<Schedule> avoidSuspects(Schedule bold, Schedule running) {
    List<Link> ranked = caution.suspects.get();
    if (ranked.isEmpty()) {
      return Optional.empty();
    }
    Problem admitted = admittedBy(bold);
    Schedule placed = running;
    for (double share : SUSPECT_SHARES) {
      List<Link> avoided = ranked.subList(0, (int) Math.ceil(share * ranked.size()));
      Problem careful = withLinksAdded(admitted, avoided);
      if (share == 1 && isValid(careful, bold.withRejected(List.of()))) {
        break;
      }
      placed = reschedule(careful, filledUp(placed, running), carefulOptions());
      if (placed.rejected().isEmpty()
          || (caution.isDiscovering && keepsAll(placed, running, admitted))) {
        return completed(placed, bold);
      }
    }
    return Optional.empty();
  }

  /** Adds the refusals of {@code bold}. The others are no proofs, since they rest on guesses. */
  private Optional<Schedule> completed(Schedule careful, Schedule bold) {
    List<Rejection> rejected = new ArrayList<>(bold.rejected());
    for (Rejection waiting : careful.rejected()) {
      rejected.add(
          new Rejection(
              waiting.id(),
              "It must wait until the master has listened for faint links for longer.",
              Rejection.Cause.SATURATED,
              false));
    }
    return Optional.of(Schedule.of(careful.streams(), rejected))
        .filter(whole -> isValid(problem.possible(), whole));
  }

  private static boolean keepsAll(Schedule next, Schedule running, Problem admitted) {
    return running.streams().stream()
        .filter(stream -> admitted.stream(stream.id()).isPresent())
        .allMatch(stream -> next.stream(stream.id()).isPresent());
  }

  /** The schedule's streams, each with no higher a target than the schedule assures. */
  private Problem admittedBy(Schedule schedule) {
    Problem admitted = problem.assured().retainStreams(it -> schedule.stream(it.id()).isPresent());
    List<StreamSpec> streams = new ArrayList<>();
    for (StreamSpec spec : admitted.streams()) {
      double assured =
          spec.minDelivery() > 0 ? RouteReview.delivery(admitted, schedule, spec.id()) : 0;
      streams.add(
          assured > 0 && assured < spec.minDelivery()
              ? spec.withMinDelivery(Math.nextDown(assured))
              : spec);
    }
    return admitted.withStreams(streams);
  }

  /** Until a weak link has been heard the suspects are mere guesses, and worth little work. */
  private SolveOptions carefulOptions() {
    Topology known = problem.possible().topology();
    return options.workLimit().isPresent() && known.links().stream().allMatch(known::isUsable)
        ? options.withWorkLimit(Math.max(1, options.workLimit().getAsLong() / GUESS_WORK_DIVISOR))
        : options;
  }

  private Schedule reschedule(Problem given, Schedule previous) {
    return reschedule(given, previous, options);
  }

  private Schedule reschedule(Problem given, Schedule previous, SolveOptions limits) {
    return scheduler.schedule(
        given, previous.streams().isEmpty() ? limits : limits.withPrevious(previous));
  }

  private boolean isValid(Problem given, Schedule schedule) {
    return checker.check(given, schedule.withResult(Optional.empty())).isEmpty();
  }

  private boolean hasTarget(Rejection rejection) {
    return problem.assured().stream(rejection.id()).filter(it -> it.minDelivery() > 0).isPresent();
  }

  private static Problem withLinksAdded(Problem given, List<Link> links) {
    Topology.Builder topology = given.topology().toBuilder();
    links.forEach(topology::link);
    return given.withTopology(topology.build());
  }

  /** The streams of a partial schedule, and the running ones that it lacks. */
  private static Schedule filledUp(Schedule partial, Schedule running) {
    List<ScheduledStream> streams = new ArrayList<>(partial.streams());
    running.streams().stream()
        .filter(stream -> partial.stream(stream.id()).isEmpty())
        .forEach(streams::add);
    return Schedule.of(streams, List.of());
  }

  /** Moving streams is worth it only if none is dropped and some are gained. */
  private static boolean admitsMore(Schedule next, Schedule kept) {
    return next.streams().size() > kept.streams().size()
        && kept.streams().stream().allMatch(stream -> next.stream(stream.id()).isPresent());
  }
}
