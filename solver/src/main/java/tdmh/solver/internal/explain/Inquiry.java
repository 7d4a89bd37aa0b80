package tdmh.solver.internal.explain;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.SolveOptions;
import tdmh.models.SolveResult;
import tdmh.models.StreamSpec;
import tdmh.solver.Explanation;
import tdmh.solver.internal.core.Budget;
import tdmh.solver.internal.core.Instance;
import tdmh.solver.internal.core.Task;
import tdmh.solver.internal.run.Solve;

/** The course of one explanation: solve, find conflicts, find remedies. */
public final class Inquiry {
  private static final double FIRST_SOLVE_SHARE = 0.15;
  private static final double CONFLICT_SHARE = 0.35;

  private final Problem problem;
  private final Trials trials;
  private final Budget budget;

  private Inquiry(Problem problem, long seed, Budget budget) {
    this.problem = problem;
    this.budget = budget;
    trials = new Trials(problem, seed);
  }

  public static Explanation explain(Problem problem, SolveOptions options) {
    Budget budget = Budget.of(options);
    Budget share = budget.share(FIRST_SOLVE_SHARE);
    Schedule schedule =
        Solve.auto(Task.fromScratch(new Instance(problem), Objective.ADMIT), options, share);
    budget.charge(share);
    return schedule.rejected().isEmpty()
        ? new Explanation(schedule, List.of(), List.of())
        : new Inquiry(problem, options.seed(), budget).into(schedule);
  }

  private Explanation into(Schedule schedule) {
    Map<String, Rejection> impossible = new LinkedHashMap<>();
    schedule.rejected().stream()
        .filter(Inquiry::failsAlone)
        .forEach(rejection -> impossible.put(rejection.id(), rejection));
    List<Explanation.Conflict> conflicts = new ArrayList<>();
    impossible
        .values()
        .forEach(
            rejection ->
                conflicts.add(
                    new Explanation.Conflict(List.of(rejection.id()), rejection.reason(), true)));
    Schedule best = schedule;
    if (impossible.size() < schedule.rejected().size()) {
      List<StreamSpec> possible =
          problem.streams().stream()
              .filter(stream -> !impossible.containsKey(stream.id()))
              .toList();
      Budget share = budget.share(CONFLICT_SHARE);
      ConflictFinder.Outcome outcome =
          new ConflictFinder(trials, share).find(possible, asTrial(schedule, possible));
      budget.charge(share);
      outcome.conflict().ifPresent(conflicts::add);
      best = outcome.fit().map(fit -> optimal(fit, possible, impossible.values())).orElse(schedule);
    }
    if (best.rejected().isEmpty()) {
      return new Explanation(best, List.of(), List.of());
    }
    List<StreamSpec> repaired = new ArrayList<>();
    for (StreamSpec stream : problem.streams()) {
      (impossible.containsKey(stream.id())
              ? new SoloRepair(trials, budget).repair(stream)
              : Optional.of(stream))
          .ifPresent(repaired::add);
    }
    List<Explanation.Remedy> remedies = remedies(repaired);
    if (!remedies.isEmpty() && remedies.get(0).changes().isEmpty()) {
      return new Explanation(
          optimal(remedies.get(0).schedule(), problem.streams(), List.of()), List.of(), List.of());
    }
    return new Explanation(best, conflicts, remedies);
  }

  /** What a schedule that leaves out some of the possible streams shows about them. */
  private static Trials.Trial asTrial(Schedule schedule, List<StreamSpec> possible) {
    boolean refuted = schedule.result().orElseThrow().bound().compareTo(weightOf(possible)) < 0;
    return new Trials.Trial(
        refuted ? Trials.Answer.CANNOT_FIT : Trials.Answer.UNDECIDED,
        Schedule.of(
            schedule.streams(),
            schedule.rejected().stream().filter(rejection -> !failsAlone(rejection)).toList()));
  }

  /** A later solve may fit all the possible streams where the first did not. */
  private static Schedule optimal(
      Schedule fit, List<StreamSpec> possible, Collection<Rejection> impossible) {
    BigDecimal weight = weightOf(possible);
    return new Schedule(
        fit.streams(),
        List.copyOf(impossible),
        Optional.of(
            new SolveResult(
                SolveResult.Status.OPTIMAL, Objective.ADMIT, weight, weight, Optional.of(weight))));
  }

  private static BigDecimal weightOf(List<StreamSpec> streams) {
    return streams.stream().map(StreamSpec::weight).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private static boolean failsAlone(Rejection rejection) {
    return rejection.proved()
        && rejection.cause() != Rejection.Cause.SATURATED
        && rejection.cause() != Rejection.Cause.UNSPECIFIED;
  }

  private List<Explanation.Remedy> remedies(List<StreamSpec> repaired) {
    Map<List<Explanation.Change>, Explanation.Remedy> remedies = new LinkedHashMap<>();
    int kindsLeft = Easing.values().length;
    for (Easing easing : Easing.values()) {
      Budget share = budget.share(1.0 / kindsLeft--);
      new RemedyFinder(trials, repaired, easing, share)
          .find()
          .map(this::toRemedy)
          .ifPresent(remedy -> remedies.putIfAbsent(remedy.changes(), remedy));
      budget.charge(share);
    }
    return remedies.values().stream()
        .sorted(Comparator.comparingInt(remedy -> remedy.changes().size()))
        .toList();
  }

  private Explanation.Remedy toRemedy(RemedyFinder.Fit fit) {
    Problem changed = problem.withStreams(fit.streams());
    List<Explanation.Change> changes =
        problem.streams().stream()
            .map(stream -> new Explanation.Change(stream, changed.stream(stream.id())))
            .filter(change -> !change.after().equals(Optional.of(change.before())))
            .toList();
    return new Explanation.Remedy(changes, changed, fit.schedule());
  }
}
