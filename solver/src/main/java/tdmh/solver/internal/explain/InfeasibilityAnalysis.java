package tdmh.solver.internal.explain;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.SolveOptions;
import tdmh.models.SolveResult;
import tdmh.models.StreamSpec;
import tdmh.solver.internal.bound.Obstacles;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.SolveTask;
import tdmh.solver.internal.portfolio.SolverRun;

/**
 * Explains a problem that does not fit: solves it, finds sets of streams that cannot fit together,
 * and then finds changes that make everything fit.
 */
public final class InfeasibilityAnalysis {
  private static final double FIRST_SOLVE_SHARE = 0.15;
  private static final double CONFLICT_SHARE = 0.35;
  private static final double SINGLE_STREAM_UNITS = 1_000;
  private static final double LIMITS_SHARE = 0.3;
  private static final double CHANNELS_SHARE = 0.2;

  private final Problem problem;
  private final FeasibilityOracle oracle;
  private final Budget budget;

  private InfeasibilityAnalysis(Problem problem, long seed, Budget budget) {
    this.problem = problem;
    this.budget = budget;
    oracle = new FeasibilityOracle(problem, seed);
  }

  public static Diagnosis explain(Problem problem, SolveOptions options) {
    Budget budget = Budget.of(options);
    Budget share = budget.share(FIRST_SOLVE_SHARE);
    Schedule schedule =
        SolverRun.auto(
            SolveTask.fromScratch(new Instance(problem), Objective.ADMIT), options, share);
    budget.charge(share);
    return schedule.rejected().isEmpty()
        ? new Diagnosis(schedule, List.of(), List.of())
        : new InfeasibilityAnalysis(problem, options.seed(), budget).diagnose(schedule);
  }

  private Diagnosis diagnose(Schedule schedule) {
    Map<String, Rejection> impossible = new LinkedHashMap<>();
    schedule.rejected().stream()
        .filter(Obstacles::holdsAlone)
        .forEach(rejection -> impossible.put(rejection.id(), rejection));
    List<StreamGroup> hopeless =
        oracle.groups(problem).stream()
            .filter(group -> impossible.keySet().containsAll(group.ids()))
            .toList();
    List<Diagnosis.InfeasibleSet> conflicts = new ArrayList<>();
    hopeless.forEach(group -> conflicts.addAll(conflictsWithin(group, impossible)));
    Schedule best = schedule;
    if (impossible.size() < schedule.rejected().size()) {
      Problem possible = problem.retainStreams(stream -> !impossible.containsKey(stream.id()));
      Budget share = budget.share(CONFLICT_SHARE);
      DeletionFilter.Outcome outcome =
          new DeletionFilter(oracle, share).find(possible, asTrial(schedule, possible.streams()));
      budget.charge(share);
      outcome.conflict().ifPresent(conflicts::add);
      best =
          outcome
              .fit()
              .map(fit -> optimal(fit, possible.streams(), impossible.values()))
              .orElse(schedule);
    }
    if (best.rejected().isEmpty()) {
      return new Diagnosis(best, List.of(), List.of());
    }
    Problem repaired = problem;
    for (StreamGroup group : hopeless) {
      repaired = new SingleGroupRepair(oracle, repaired, budget).repair(group);
    }
    List<Diagnosis.Repair> remedies = remedies(repaired);
    for (Diagnosis.Repair remedy : remedies) {
      if (remedy.problem().equals(problem)) {
        return new Diagnosis(
            optimal(remedy.schedule(), problem.streams(), List.of()), List.of(), List.of());
      }
    }
    return new Diagnosis(best, conflicts, remedies);
  }

  /** The streams of an impossible group that fail even without its chains, or else all of it. */
  private List<Diagnosis.InfeasibleSet> conflictsWithin(
      StreamGroup group, Map<String, Rejection> impossible) {
    List<Diagnosis.InfeasibleSet> conflicts = new ArrayList<>();
    for (StreamSpec stream : group.streams().size() > 1 ? group.streams() : List.<StreamSpec>of()) {
      oracle
          .solve(problem.retainStreams(stream::equals), SINGLE_STREAM_UNITS, budget)
          .schedule()
          .rejected()
          .stream()
          .filter(Obstacles::holdsAlone)
          .forEach(
              own ->
                  conflicts.add(
                      new Diagnosis.InfeasibleSet(List.of(own.id()), own.reason(), true)));
    }
    String reason = Objects.requireNonNull(impossible.get(group.ids().get(0))).reason();
    return conflicts.isEmpty()
        ? List.of(new Diagnosis.InfeasibleSet(group.ids(), reason, true))
        : conflicts;
  }

  /** What a schedule that leaves out some of the possible streams shows about them. */
  private static FeasibilityOracle.Trial asTrial(Schedule schedule, List<StreamSpec> possible) {
    boolean refuted = schedule.result().orElseThrow().bound().compareTo(weightOf(possible)) < 0;
    return new FeasibilityOracle.Trial(
        refuted ? FeasibilityOracle.Answer.CANNOT_FIT : FeasibilityOracle.Answer.UNDECIDED,
        schedule
            .withResult(Optional.empty())
            .withRejected(
                schedule.rejected().stream()
                    .filter(rejection -> !Obstacles.holdsAlone(rejection))
                    .toList()));
  }

  /** A later solve may fit all the possible streams where the first did not. */
  private static Schedule optimal(
      Schedule fit, List<StreamSpec> possible, Collection<Rejection> impossible) {
    BigDecimal weight = weightOf(possible);
    return fit.withRejected(List.copyOf(impossible))
        .withResult(
            Optional.of(
                new SolveResult(
                    SolveResult.Status.OPTIMAL,
                    Objective.ADMIT,
                    weight,
                    weight,
                    Optional.of(weight))));
  }

  private static BigDecimal weightOf(List<StreamSpec> streams) {
    return streams.stream().map(StreamSpec::weight).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private List<Diagnosis.Repair> remedies(Problem repaired) {
    Map<Problem, Diagnosis.Repair> remedies = new LinkedHashMap<>();
    Consumer<Diagnosis.Repair> keep = remedy -> remedies.putIfAbsent(remedy.problem(), remedy);
    spend(LIMITS_SHARE, share -> LimitRelaxation.find(oracle, repaired, share).ifPresent(keep));
    int kindsLeft = StreamRelaxation.values().length;
    for (StreamRelaxation relaxation : StreamRelaxation.values()) {
      spend(
          (1 - CHANNELS_SHARE) / kindsLeft--,
          share -> new RemedyFinder(oracle, repaired, relaxation, share).find().ifPresent(keep));
    }
    if (!remedies.containsKey(repaired)) {
      ChannelRemedy.find(oracle, repaired, budget).ifPresent(keep);
    }
    return remedies.containsKey(repaired)
        ? List.of(remedies.get(repaired))
        : List.copyOf(remedies.values());
  }

  private void spend(double fraction, Consumer<Budget> job) {
    Budget share = budget.share(fraction);
    job.accept(share);
    budget.charge(share);
  }
}
