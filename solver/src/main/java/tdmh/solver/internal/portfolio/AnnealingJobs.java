package tdmh.solver.internal.portfolio;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.latency.LatencyAnnealing;
import tdmh.solver.internal.localsearch.LocalSearch;
import tdmh.solver.internal.localsearch.SearchContext;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Plan;

/**
 * Runs one cooling of {@link LatencyAnnealing} on every worker, in rounds. A search can be stuck
 * for long with its short periods in bad places. So after each round, the worse half of the
 * searches continue from the better half.
 */
final class AnnealingJobs {
  private static final int ROUNDS = 64;
  private static final double POLISHING_SHARE = 0.02;

  private static final double BOUND_SHARE = 0.3;

  /** While no valid plan comes, one round in so many is for readmission, and may be longer. */
  private static final int ROUNDS_PER_READMISSION = 3;

  private static final int READMISSION_ROUNDS = 3;

  private final Incumbent incumbent;
  private final double units;
  private final List<LatencyAnnealing> searches = new ArrayList<>();
  private final SplittableRandom seeds;
  private double doneUnits;

  /** The cooling is to last this many units. */
  AnnealingJobs(Incumbent incumbent, int workerCount, long seed, double units) {
    this.incumbent = incumbent;
    this.units = units;
    seeds = new SplittableRandom(seed);
    while (searches.size() < workerCount) {
      searches.add(new LatencyAnnealing(incumbent.best(), units, seeds.split()));
    }
  }

  /** Anneals, and then polishes the best plan. At first, one worker runs the bounds instead. */
  void run(@Nullable ObjectiveJobs bounds, Budget budget) {
    for (int round = 1;
        leftUnits(budget) > 1 && !budget.isOver() && !incumbent.isRefined();
        round++) {
      double roundUnits = Math.min(units / ROUNDS, leftUnits(budget));
      if (round == 1 && bounds != null) {
        coolBeside(
            new ParallelRound.SideJob(bounds::boundLatencyFully, roundUnits),
            budget.share(BOUND_SHARE),
            budget);
      } else if (round % ROUNDS_PER_READMISSION == 0 && searches.get(0).isValidPlanOverdue()) {
        Plan partial = searches.get(0).withoutCollisions();
        double jobUnits = Math.min(READMISSION_ROUNDS * roundUnits, leftUnits(budget));
        coolBeside(
            new ParallelRound.SideJob(share -> readmit(partial, share), jobUnits),
            budget.atMost(jobUnits),
            budget);
      } else {
        round((search, share) -> search.cool(doneUnits, goal(), share), roundUnits, budget);
        doneUnits += roundUnits;
      }
      select();
    }
    Plan best = incumbent.best();
    round((search, share) -> search.polish(best, goal(), share), units * POLISHING_SHARE, budget);
  }

  private double leftUnits(Budget budget) {
    return Math.min(units - doneUnits, budget.unitsLeft()) - units * POLISHING_SHARE;
  }

  private Predicate<Plan> goal() {
    return incumbent.refinementContext().goal();
  }

  /**
   * Admits the streams again that a plan of the annealing had to leave out. That scatters some of
   * the others, but far fewer than the first admission did.
   */
  private void readmit(Plan partial, Budget budget) {
    Plan best = incumbent.best();
    SearchContext known = incumbent.admissionContext();
    LocalSearch search = new LocalSearch(best.task(), seeds.nextLong());
    search.adopt(partial);
    search.admit(
        new SearchContext(
            known.candidates().stream().filter(best::has).toList(),
            known.witnesses(),
            known.dualPrices(),
            known.leastLatencyMs(),
            plan -> plan.admittedCount() == best.admittedCount()),
        budget);
    incumbent.offer(search.best());
  }

  /** The last search rests while the job runs, within the allowance. */
  private void coolBeside(ParallelRound.SideJob job, Budget allowance, Budget budget) {
    double mostUnits = budget.countsWork() ? job.searchUnits() : leftUnits(budget);
    double before = budget.unitsLeft();
    Predicate<Plan> goal = goal();
    new ParallelRound(incumbent, goal, job)
        .run(
            searches.subList(0, searches.size() - 1),
            (search, share) -> {
              Budget part = share.atMost(mostUnits);
              Plan plan = search.cool(doneUnits, goal, part);
              share.charge(part);
              return plan;
            },
            allowance,
            budget);
    doneUnits += searches.size() == 1 ? 0 : Math.min(mostUnits, before - budget.unitsLeft());
  }

  private void round(
      BiFunction<LatencyAnnealing, Budget, Plan> step, double roundUnits, Budget budget) {
    new ParallelRound(incumbent, goal()).run(searches, step, budget.atMost(roundUnits), budget);
  }

  private void select() {
    searches.sort(Comparator.comparingDouble(LatencyAnnealing::meanCostMs));
    for (int rank = 0; rank < searches.size() / 2; rank++) {
      searches.get(searches.size() - 1 - rank).follow(searches.get(rank));
    }
  }
}
