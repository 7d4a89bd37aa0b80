package tdmh.solver.internal.portfolio;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.TreeSet;
import tdmh.models.Objective;
import tdmh.models.SolveMonitor;
import tdmh.solver.internal.model.Batteries;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.SolveTask;

/**
 * Lowers the objective energy, and raises its bound, by bisection. A limit on energy is a duty
 * cycle for each node, so each trial is a problem of admission: does the same weight fit under that
 * limit? Admission's bounds then count the contention for slots.
 *
 * <p>A trial may end undecided. The next ones then go further from it on both sides, where they are
 * easier, and when none is left the undecided ones get more time.
 */
final class EnergyBisection {
  private static final double FIRST_TRIAL_SHARE = 0.15;
  private static final double TRIAL_GROWTH = 2;

  private final Incumbent incumbent;
  private final SolveTask task;
  private final Batteries batteries;
  private final SplittableRandom seeds;
  private final NavigableSet<Long> undecidedMs = new TreeSet<>();
  private int trials;

  EnergyBisection(Incumbent incumbent, long seed) {
    this.incumbent = incumbent;
    seeds = new SplittableRandom(seed);
    task = incumbent.best().task();
    batteries = task.instance().batteries();
  }

  /** It would move a running network's hops freely. */
  static boolean appliesTo(SolveTask task) {
    return task.objective() == Objective.ENERGY
        && task.previous().isEmpty()
        && !SearchWorkers.isLarge(task);
  }

  void run(Budget budget) {
    double trialUnits = FIRST_TRIAL_SHARE * budget.unitsLeft();
    while (!budget.isOver() && !incumbent.isRefined()) {
      OptionalLong limitMs = nextLimitMs();
      if (limitMs.isPresent()) {
        Budget share = budget.atMost(trialUnits);
        decide(limitMs.getAsLong(), share);
        budget.charge(share);
      } else {
        undecidedMs.clear();
        trialUnits *= TRIAL_GROWTH;
      }
      budget.spend(Budget.STEPS_PER_UNIT);
    }
  }

  private OptionalLong nextLimitMs() {
    long boundMs = incumbent.objectiveBoundMs();
    long reachedMs = incumbent.best().energyMs();
    undecidedMs.removeIf(limitMs -> limitMs < boundMs || limitMs >= reachedMs);
    if (undecidedMs.isEmpty()) {
      return between(boundMs, reachedMs);
    }
    OptionalLong below = between(boundMs, undecidedMs.first());
    OptionalLong above = between(batteries.nextAboveMs(undecidedMs.last()), reachedMs);
    return above.isPresent() && (below.isEmpty() || trials % 2 == 1) ? above : below;
  }

  /** The middle of the limits from the first up to, but without, the second. */
  private OptionalLong between(long fromMs, long toMs) {
    return fromMs < toMs
        ? OptionalLong.of(Math.max(fromMs, batteries.reachableMs((fromMs + toMs - 1) / 2)))
        : OptionalLong.empty();
  }

  private void decide(long limitMs, Budget budget) {
    trials++;
    long weight = incumbent.best().weight();
    SolveTask limited = SolveTask.admitting(task.instance().withEnergyLimit(limitMs), weight);
    List<Demand> pool =
        incumbent.candidates().stream()
            .map(demand -> limited.demands().get(demand.index()))
            .toList();
    Incumbent outcome = admit(withinLimits(incumbent.best().copyFor(limited)), pool, budget);
    if (outcome.best().weight() >= weight) {
      incumbent.offer(outcome.best().copyFor(task));
    } else if (outcome.weightBound() < weight) {
      incumbent.boundObjective(batteries.nextAboveMs(limitMs), weight);
    } else {
      undecidedMs.add(limitMs);
    }
  }

  private Incumbent admit(Plan start, List<Demand> pool, Budget budget) {
    long seed = seeds.nextLong();
    SearchWorkers workers = new SearchWorkers(start.task(), seed, budget.countsWork());
    workers.first().adopt(start);
    Incumbent trial =
        new Incumbent(workers.first().construct(pool, budget), pool, SolveMonitor.NONE);
    BoundJobs bounds = new BoundJobs(trial);
    bounds.presolve(budget);
    new PortfolioStrategy(workers, seed, budget).admit(trial, bounds, budget);
    return trial;
  }

  /** Takes out the groups that use a node past its limit, those that recur least first. */
  private static Plan withinLimits(Plan plan) {
    Instance instance = plan.task().instance();
    for (Demand demand :
        instance.demands().stream().sorted(Comparator.comparingInt(Demand::repetitions)).toList()) {
      Placement placement = plan.get(demand);
      if (placement != null
          && Arrays.stream(placement.cellNodes(demand, instance.mesh()))
              .anyMatch(node -> plan.spareCells(node, 1) < 0)) {
        instance.groupOf(demand).demands().forEach(member -> plan.set(member, null));
      }
    }
    return plan;
  }
}
