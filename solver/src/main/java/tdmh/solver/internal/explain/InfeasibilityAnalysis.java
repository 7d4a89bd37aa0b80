package tdmh.solver.internal.explain;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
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
        .filter(InfeasibilityAnalysis::failsAlone)
        .forEach(rejection -> impossible.put(rejection.id(), rejection));
    List<Diagnosis.InfeasibleSet> conflicts = new ArrayList<>();
    impossible
        .values()
        .forEach(
            rejection ->
                conflicts.add(
                    new Diagnosis.InfeasibleSet(
                        List.of(rejection.id()), rejection.reason(), true)));
    Schedule best = schedule;
    if (impossible.size() < schedule.rejected().size()) {
      List<StreamSpec> possible =
          problem.streams().stream()
              .filter(stream -> !impossible.containsKey(stream.id()))
              .toList();
      Budget share = budget.share(CONFLICT_SHARE);
      DeletionFilter.Outcome outcome =
          new DeletionFilter(oracle, share).find(possible, asTrial(schedule, possible));
      budget.charge(share);
      outcome.conflict().ifPresent(conflicts::add);
      best = outcome.fit().map(fit -> optimal(fit, possible, impossible.values())).orElse(schedule);
    }
    if (best.rejected().isEmpty()) {
      return new Diagnosis(best, List.of(), List.of());
    }
    List<StreamSpec> repaired = new ArrayList<>();
    for (StreamSpec stream : problem.streams()) {
      (impossible.containsKey(stream.id())
              ? new SingleStreamRepair(oracle, budget).repair(stream)
              : Optional.of(stream))
          .ifPresent(repaired::add);
    }
    List<Diagnosis.Repair> remedies = remedies(repaired);
    for (Diagnosis.Repair remedy : remedies) {
      if (remedy.streams().equals(problem.streams())) {
        return new Diagnosis(
            optimal(remedy.schedule(), problem.streams(), List.of()), List.of(), List.of());
      }
    }
    return new Diagnosis(best, conflicts, remedies);
  }

  /** What a schedule that leaves out some of the possible streams shows about them. */
  private static FeasibilityOracle.Trial asTrial(Schedule schedule, List<StreamSpec> possible) {
    boolean refuted = schedule.result().orElseThrow().bound().compareTo(weightOf(possible)) < 0;
    return new FeasibilityOracle.Trial(
        refuted ? FeasibilityOracle.Answer.CANNOT_FIT : FeasibilityOracle.Answer.UNDECIDED,
        schedule
            .withResult(Optional.empty())
            .withRejected(
                schedule.rejected().stream().filter(rejection -> !failsAlone(rejection)).toList()));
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

  private static boolean failsAlone(Rejection rejection) {
    return rejection.proved()
        && rejection.cause() != Rejection.Cause.SATURATED
        && rejection.cause() != Rejection.Cause.UNSPECIFIED;
  }

  private List<Diagnosis.Repair> remedies(List<StreamSpec> repaired) {
    Map<List<StreamSpec>, Diagnosis.Repair> remedies = new LinkedHashMap<>();
    int kindsLeft = StreamRelaxation.values().length;
    for (StreamRelaxation relaxation : StreamRelaxation.values()) {
      Budget share = budget.share(1.0 / kindsLeft--);
      new RemedyFinder(oracle, repaired, relaxation, share)
          .find()
          .ifPresent(remedy -> remedies.putIfAbsent(remedy.streams(), remedy));
      budget.charge(share);
    }
    return List.copyOf(remedies.values());
  }
}
