package tdmh.solver.internal.portfolio;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import tdmh.solver.internal.localsearch.SearchContext;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.SolveTask;
import tdmh.solver.internal.packing.PackingSearch;

/**
 * Gives every worker to a {@link PackingSearch} for a while, whenever the other searches have
 * stalled. It gains one stream at a time, so they are quicker for as long as they gain at all.
 */
final class PackingJobs {
  private static final double ROUND_UNITS = 200;

  /** A turn ends after this much work for each stream without a gain, or else after the most. */
  private static final double FRUITLESS_UNITS_PER_STREAM = 30;

  private static final double MOST_FRUITLESS_UNITS = 6_000;

  /** With more streams, the other searches go on gaining for longer. */
  private static final int STREAMS_PER_STALLED_ROUND = 200;

  /** After a turn, the other searches get enough rounds for a restart and for CP-SAT. */
  private static final int ROUNDS_BETWEEN_TURNS = 6;

  private final Incumbent incumbent;
  private final int workerCount;
  private final SplittableRandom seeds;
  private final boolean applies;
  private final List<PackingSearch> searches = new ArrayList<>();
  private int patience;
  private int stalledRounds;
  private long weight;

  PackingJobs(Incumbent incumbent, int workerCount, long seed) {
    this.incumbent = incumbent;
    this.workerCount = workerCount;
    seeds = new SplittableRandom(seed);
    SolveTask task = incumbent.best().task();
    applies = PackingSearch.suits(task) && !SearchWorkers.isLarge(task);
    patience = 1 + incumbent.candidates().size() / STREAMS_PER_STALLED_ROUND;
    weight = incumbent.best().weight();
  }

  /**
   * Call this before each round of the other searches. A small problem gets its first turn at once.
   */
  void takeTurnIfStalled(Budget budget) {
    stalledRounds = hasGained() ? 0 : stalledRounds + 1;
    if (!applies || stalledRounds < patience) {
      return;
    }
    double fruitlessUnits =
        Math.min(MOST_FRUITLESS_UNITS, FRUITLESS_UNITS_PER_STREAM * incumbent.candidates().size());
    for (int fruitless = 0;
        fruitless * ROUND_UNITS < fruitlessUnits
            && !budget.isOver()
            && !incumbent.isAdmissionSettled();
        fruitless = hasGained() ? 0 : fruitless + 1) {
      round(budget);
    }
    stalledRounds = 0;
    patience = Math.max(patience, ROUNDS_BETWEEN_TURNS);
  }

  private boolean hasGained() {
    long before = weight;
    weight = incumbent.best().weight();
    return weight > before;
  }

  private void round(Budget budget) {
    Plan best = incumbent.best();
    while (searches.size() < workerCount) {
      searches.add(new PackingSearch(best, seeds.nextLong()));
    }
    SearchContext context = incumbent.admissionContext();
    new ParallelRound(incumbent, context.goal())
        .run(
            searches,
            (search, share) -> {
              search.offer(best);
              search.admit(context, share);
              return search.best();
            },
            budget.atMost(ROUND_UNITS),
            budget);
  }
}
