package tdmh.solver.internal.portfolio;

import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.SolveMonitor;
import tdmh.models.SolveOptions;
import tdmh.solver.internal.localsearch.FirstFit;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.SolveTask;

/**
 * One run of an engine: construct a plan, admit more streams, refine the objective, and write the
 * schedule.
 */
public final class SolverRun {
  /** How long the work that any answer needs may run past the time limit. */
  private static final Duration BUILDING_GRACE = Duration.ofMillis(1_500);

  private static final Duration FINISHING_GRACE = Duration.ofMillis(300);

  /** The share of the budget for admission when something remains to be refined after it. */
  private static final double ADMISSION_SHARE = 0.6;

  private static final double OBJECTIVE_BOUND_SHARE = 0.1;

  private final SolveTask task;
  private final SolveMonitor monitor;
  private final Budget budget;
  private final SearchWorkers workers;
  private final Strategy strategy;

  private SolverRun(
      SolveTask task,
      SolveMonitor monitor,
      Budget budget,
      SearchWorkers workers,
      Strategy strategy) {
    this.task = task;
    this.monitor = monitor;
    this.budget = budget;
    this.workers = workers;
    this.strategy = strategy;
  }

  public static Schedule auto(Problem problem, SolveOptions options) {
    Budget budget = Budget.of(options);
    return auto(SolveTask.of(problem, options), options, budget);
  }

  /** As part of a larger job; only the seed and the monitor of the options apply. */
  public static Schedule auto(SolveTask task, SolveOptions options, Budget budget) {
    return run(
        task, options, budget, workers -> new PortfolioStrategy(workers, options.seed(), budget));
  }

  public static Schedule exact(Problem problem, SolveOptions options) {
    Budget budget = Budget.of(options);
    return run(
        SolveTask.of(problem, options),
        options,
        budget,
        workers -> new CpSatStrategy(options.seed()));
  }

  public static Schedule firstFit(Problem problem, SolveOptions options) {
    Budget budget = Budget.of(options);
    SolveTask task = SolveTask.of(problem, options);
    Incumbent incumbent =
        new Incumbent(
            FirstFit.plan(task, budget.overtime(BUILDING_GRACE)),
            task.demands(),
            options.monitor());
    BoundJobs bounds = new BoundJobs(incumbent);
    bounds.presolve(budget.overtime(FINISHING_GRACE));
    new ObjectiveJobs(incumbent, bounds).boundObjective(budget.share(OBJECTIVE_BOUND_SHARE));
    return toSchedule(incumbent, budget);
  }

  private static Schedule run(
      SolveTask task,
      SolveOptions options,
      Budget budget,
      Function<SearchWorkers, Strategy> strategies) {
    SearchWorkers workers = new SearchWorkers(task, options.seed(), budget.countsWork());
    return new SolverRun(task, options.monitor(), budget, workers, strategies.apply(workers))
        .schedule();
  }

  private Schedule schedule() {
    List<Demand> notRejectedBefore =
        task.demands().stream()
            .filter(demand -> !wasRejected(task.instance().groupOf(demand)))
            .toList();
    Incumbent incumbent = optimise(notRejectedBefore, budget);
    if (notRejectedBefore.size() < task.demands().size()) {
      incumbent = reconsiderRejected(incumbent.best());
    }
    workers.first().adopt(incumbent.best());
    incumbent.offer(workers.first().polish(budget.overtime(FINISHING_GRACE)));
    return toSchedule(incumbent, budget);
  }

  /** A group that gained a new stream, or holds an established one, deserves a full search. */
  private boolean wasRejected(DemandGroup group) {
    return group.demands().stream().allMatch(task.previous()::wasRejected);
  }

  /** Finding the cause of a rejection gets a millisecond more for each stream. */
  private static Schedule toSchedule(Incumbent incumbent, Budget budget) {
    int streams = incumbent.best().task().demands().size();
    return ScheduleAssembler.toSchedule(
        incumbent, budget.overtime(FINISHING_GRACE.plusMillis(streams)));
  }

  /** Adds the pool's streams to the first worker's plan, then admits more and refines. */
  private Incumbent optimise(List<Demand> pool, Budget allowance) {
    Incumbent incumbent =
        new Incumbent(
            workers.first().construct(pool, allowance.overtime(BUILDING_GRACE)), pool, monitor);
    workers.syncToIncumbent(incumbent);
    BoundJobs bounds = new BoundJobs(incumbent);
    bounds.presolve(allowance.overtime(FINISHING_GRACE));
    if (!incumbent.isAdmissionSettled()) {
      boolean refinesLater = task.objective() != Objective.ADMIT || !task.previous().isEmpty();
      Budget share = allowance.share(refinesLater ? ADMISSION_SHARE : 1);
      strategy.admit(incumbent, bounds, share);
      allowance.charge(share);
      workers.syncToIncumbent(incumbent);
    }
    Budget share = allowance.share(OBJECTIVE_BOUND_SHARE);
    ObjectiveJobs objective = new ObjectiveJobs(incumbent, bounds);
    objective.boundObjective(share);
    allowance.charge(share);
    if (!incumbent.isRefined()) {
      strategy.refine(incumbent, objective, allowance);
    }
    return incumbent;
  }

  /**
   * Offers free slots to streams that the previous schedule rejected. Running streams are moved for
   * them only if everything then fits.
   */
  private Incumbent reconsiderRejected(Plan kept) {
    workers.first().adopt(kept);
    Plan filled = workers.first().construct(task.demands(), budget.overtime(FINISHING_GRACE));
    Incumbent incumbent = new Incumbent(filled, task.demands(), monitor);
    BoundJobs bounds = new BoundJobs(incumbent);
    bounds.presolve(budget.overtime(FINISHING_GRACE));
    if (!incumbent.isAdmissionSettled()
        && budget.unitsLeft() > PortfolioStrategy.PLAIN_JAVA_UNITS) {
      bounds.relaxFlows(budget.share(0.25));
    }
    if (!incumbent.isAdmissionSettled() && incumbent.mightAllFit()) {
      Incumbent trial = optimise(task.demands(), budget);
      if (trial.leftOut().isEmpty()) {
        return trial;
      }
      incumbent.boundWeight(trial.weightBound());
    }
    new ObjectiveJobs(incumbent, bounds).boundObjective(budget.share(OBJECTIVE_BOUND_SHARE));
    return incumbent;
  }
}
