package tdmh.solver.internal.run;

import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.SolveMonitor;
import tdmh.models.SolveOptions;
import tdmh.solver.internal.core.Budget;
import tdmh.solver.internal.core.Demand;
import tdmh.solver.internal.core.Plan;
import tdmh.solver.internal.core.Task;
import tdmh.solver.internal.search.FirstFit;

/** One run of an engine, from a problem to its schedule. */
public final class Solve {
  /** How long the work that any answer needs may run past the time limit. */
  private static final Duration BUILDING_GRACE = Duration.ofMillis(1_500);

  private static final Duration FINISHING_GRACE = Duration.ofMillis(300);

  /** The share of the budget for admission when something remains to be refined after it. */
  private static final double ADMISSION_SHARE = 0.6;

  private static final double OBJECTIVE_BOUND_SHARE = 0.1;

  private final Task task;
  private final SolveMonitor monitor;
  private final Budget budget;
  private final Crew crew;
  private final Strategy strategy;

  private Solve(Task task, SolveMonitor monitor, Budget budget, Crew crew, Strategy strategy) {
    this.task = task;
    this.monitor = monitor;
    this.budget = budget;
    this.crew = crew;
    this.strategy = strategy;
  }

  public static Schedule auto(Problem problem, SolveOptions options) {
    Budget budget = Budget.of(options);
    return auto(Task.of(problem, options), options, budget);
  }

  /** As part of a larger job; only the seed and the monitor of the options apply. */
  public static Schedule auto(Task task, SolveOptions options, Budget budget) {
    return run(task, options, budget, crew -> new Portfolio(crew, options.seed(), budget));
  }

  public static Schedule exact(Problem problem, SolveOptions options) {
    Budget budget = Budget.of(options);
    return run(Task.of(problem, options), options, budget, crew -> new ExactFirst(options.seed()));
  }

  public static Schedule firstFit(Problem problem, SolveOptions options) {
    Budget budget = Budget.of(options);
    Task task = Task.of(problem, options);
    Standing standing =
        new Standing(
            FirstFit.plan(task, budget.overtime(BUILDING_GRACE)),
            task.demands(),
            options.monitor());
    Bounding bounding = new Bounding(standing);
    bounding.screen(budget.overtime(FINISHING_GRACE));
    bounding.boundObjective(budget.share(OBJECTIVE_BOUND_SHARE));
    return toSchedule(standing, budget);
  }

  private static Schedule run(
      Task task, SolveOptions options, Budget budget, Function<Crew, Strategy> strategies) {
    try (Crew crew = new Crew(task, options.seed(), budget.countsWork())) {
      return new Solve(task, options.monitor(), budget, crew, strategies.apply(crew)).schedule();
    }
  }

  private Schedule schedule() {
    List<Demand> pressing =
        task.demands().stream().filter(demand -> !task.history().wasRejected(demand)).toList();
    Standing standing = optimise(pressing, budget);
    if (pressing.size() < task.demands().size()) {
      standing = reconsiderRejected(standing.best());
    }
    crew.lead().adopt(standing.best());
    standing.offer(crew.lead().polish(budget.overtime(FINISHING_GRACE)));
    return toSchedule(standing, budget);
  }

  /** Finding the cause of a rejection gets a millisecond more for each stream. */
  private static Schedule toSchedule(Standing standing, Budget budget) {
    int streams = standing.best().task().demands().size();
    return Findings.toSchedule(standing, budget.overtime(FINISHING_GRACE.plusMillis(streams)));
  }

  /** Builds on the lead's plan with the streams of the pool, then admits and refines. */
  private Standing optimise(List<Demand> pool, Budget allowance) {
    Standing standing =
        new Standing(
            crew.lead().construct(pool, allowance.overtime(BUILDING_GRACE)), pool, monitor);
    crew.regroup(standing);
    Bounding bounding = new Bounding(standing);
    bounding.screen(allowance.overtime(FINISHING_GRACE));
    if (!standing.isAdmissionSettled()) {
      boolean refinesLater = task.objective() != Objective.ADMIT || !task.history().isEmpty();
      Budget share = allowance.share(refinesLater ? ADMISSION_SHARE : 1);
      strategy.admit(standing, bounding, share);
      allowance.charge(share);
      crew.regroup(standing);
    }
    Budget share = allowance.share(OBJECTIVE_BOUND_SHARE);
    bounding.boundObjective(share);
    allowance.charge(share);
    if (!standing.isRefined()) {
      strategy.refine(standing, bounding, allowance);
    }
    return standing;
  }

  /**
   * Streams that the previous schedule rejected are no news, so they only get free slots. Running
   * streams are moved for them only if everything then fits.
   */
  private Standing reconsiderRejected(Plan kept) {
    crew.lead().adopt(kept);
    Plan filled = crew.lead().construct(task.demands(), budget.overtime(FINISHING_GRACE));
    Standing standing = new Standing(filled, task.demands(), monitor);
    Bounding bounding = new Bounding(standing);
    bounding.screen(budget.overtime(FINISHING_GRACE));
    if (!standing.isAdmissionSettled() && budget.unitsLeft() > Portfolio.PLAIN_JAVA_UNITS) {
      bounding.relaxFlows(budget.share(0.25));
    }
    if (!standing.isAdmissionSettled() && standing.mightAllFit()) {
      Standing trial = optimise(task.demands(), budget);
      if (trial.leftOut().isEmpty()) {
        return trial;
      }
      standing.boundWeight(trial.weightBound());
    }
    bounding.boundObjective(budget.share(OBJECTIVE_BOUND_SHARE));
    return standing;
  }
}
