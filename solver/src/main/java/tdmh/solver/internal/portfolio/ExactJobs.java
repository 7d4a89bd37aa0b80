package tdmh.solver.internal.portfolio;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.cpsat.AdmissionNeighbourhoods;
import tdmh.solver.internal.cpsat.ExactModel;
import tdmh.solver.internal.cpsat.LargeNeighbourhoodSearch;
import tdmh.solver.internal.cpsat.SlotDomains;
import tdmh.solver.internal.localsearch.SearchContext;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.SolveTask;

/**
 * Runs CP-SAT on the whole problem or on neighbourhoods, and records its results in the {@link
 * Incumbent}.
 */
final class ExactJobs {
  private static final double ROUND_UNITS = 300;
  private static final int ROUNDS_PER_EXACT_STEP = 3;

  private final List<AdmissionNeighbourhoods> searches = new ArrayList<>();
  private final Incumbent incumbent;
  private final SolveTask task;
  private final long seed;
  private @Nullable LargeNeighbourhoodSearch neighbourhoods;
  private int rounds;

  ExactJobs(Incumbent incumbent, long seed) {
    this.incumbent = incumbent;
    this.seed = seed;
    task = incumbent.best().task();
  }

  boolean fitsWhole(long booleans, Budget budget) {
    return SlotDomains.complete().fits(task.instance(), incumbent.candidates(), booleans, budget);
  }

  /** Solves for all candidates over all routes. */
  void solveWhole(Budget budget, int threads) {
    if (budget.isOver()) {
      return;
    }
    ExactModel.Outcome outcome =
        new ExactModel(incumbent.best(), incumbent.candidates(), SlotDomains.complete())
            .withKnownBounds(incumbent.weightBound(), incumbent::leastLatencyMs)
            .solve(budget, threads, seed);
    incumbent.offer(outcome.plan());
    // With established streams ranked first, the model's bounds are not about all schedules.
    if (task.previous().isEmpty()) {
      incumbent.boundWeight(outcome.weightBound());
      incumbent.boundObjective(outcome.objectiveBoundMs(), outcome.plan().weight());
    }
    if (outcome.exhausted()) {
      incumbent.markOptimal();
    }
  }

  /** Solves neighbourhoods of streams left out on one core, until admission is settled. */
  void admitNearby(Budget budget) {
    admitNearby(budget, 1);
  }

  /**
   * Runs so many searches side by side. They exchange plans only between rounds and in a fixed
   * order, so a work limit gives the same result each time.
   */
  void admitNearby(Budget budget, int workers) {
    while (!budget.isOver() && !incumbent.isAdmissionSettled()) {
      while (searches.size() < workers) {
        searches.add(new AdmissionNeighbourhoods(incumbent.best(), seed + searches.size()));
      }
      round(searches.subList(0, workers), budget);
      // Candidate routes neither mix routes to reach a target nor aim at shared frames.
      List<Demand> intricate =
          incumbent.leftOut().stream()
              .filter(demand -> demand.isMulticast() || demand.spec().minDelivery() > 0)
              .toList();
      if (++rounds % ROUNDS_PER_EXACT_STEP == 0 && !intricate.isEmpty() && !budget.isOver()) {
        improve(intricate, budget);
      }
    }
  }

  /** Solves neighbourhoods of any stream, until nothing is left to refine. */
  void refineNearby(Budget budget) {
    while (!budget.isOver() && !incumbent.isRefined()) {
      improve(incumbent.candidates(), budget);
    }
  }

  private void round(List<AdmissionNeighbourhoods> working, Budget budget) {
    SearchContext context = incumbent.admissionContext();
    boolean mightAllFit = incumbent.mightAllFit();
    working.forEach(search -> search.offer(incumbent.best()));
    new ParallelRound(incumbent, context.goal())
        .run(
            working,
            (search, share) -> {
              search.admit(context, mightAllFit, ROUND_UNITS, share);
              return search.best();
            },
            budget,
            budget);
  }

  private void improve(List<Demand> seeds, Budget budget) {
    if (neighbourhoods == null) {
      neighbourhoods = new LargeNeighbourhoodSearch(task, seed);
    }
    incumbent.offer(neighbourhoods.improve(incumbent.best(), seeds, budget));
  }
}
