package tdmh.solver.internal.portfolio;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.localsearch.LocalSearch;
import tdmh.solver.internal.localsearch.SearchContext;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.SolveTask;

/** Runs one local search on each core, in rounds. One core may run a bound or CP-SAT instead. */
final class SearchWorkers {
  /** The number of workers under a work limit, where the result must not depend on the machine. */
  private static final int REPRODUCIBLE_WORKERS = 2;

  /** The heap memory that one worker may need on a large network. */
  private static final long BYTES_PER_LARGE_WORKER = 400L << 20;

  private static final int LARGE_NETWORK_NODES = 500;

  /**
   * Admission or refinement: the context for each round, the search to run, and its restart policy,
   * if any.
   */
  record SearchPhase(
      Supplier<SearchContext> context, Step step, @Nullable RestartPolicy restarts) {}

  /** {@link LocalSearch#admit} or {@link LocalSearch#refine}. */
  @FunctionalInterface
  interface Step {
    void run(LocalSearch search, SearchContext context, Budget budget);
  }

  private final SolveTask task;
  private final SplittableRandom seeds;
  private final int workerCount;
  private final List<LocalSearch> searches = new ArrayList<>();

  SearchWorkers(SolveTask task, long seed, boolean reproducible) {
    this.task = task;
    seeds = new SplittableRandom(seed);
    Runtime machine = Runtime.getRuntime();
    long affordable =
        isLarge(task) ? machine.maxMemory() / BYTES_PER_LARGE_WORKER : Integer.MAX_VALUE;
    workerCount =
        reproducible
            ? REPRODUCIBLE_WORKERS
            : (int) Math.max(1, Math.min(machine.availableProcessors(), affordable));
  }

  /** Whether the searches take so much memory that their number must be kept small. */
  static boolean isLarge(SolveTask task) {
    return task.mesh().nodeCount() > LARGE_NETWORK_NODES;
  }

  int count() {
    return workerCount;
  }

  /** The first search, for work on the calling thread. */
  LocalSearch first() {
    return search(0);
  }

  /**
   * Frees the searches' memory. New ones start from the incumbent's best plan in their next round.
   */
  void release() {
    searches.clear();
  }

  /** Sets every search back to the incumbent's best plan. */
  void syncToIncumbent(Incumbent incumbent) {
    searches.forEach(search -> search.adopt(incumbent.best()));
  }

  /** Searches on every worker for up to {@code units}. */
  void search(Incumbent incumbent, SearchPhase phase, double units, Budget budget) {
    round(incumbent, phase, budget.atMost(units), null, budget);
  }

  /**
   * Runs a job within {@code allowance}, a part of the budget, while the other workers search:
   * until the job ends, or for {@code units} where work is counted and timing must not matter.
   */
  void beside(
      Incumbent incumbent,
      SearchPhase phase,
      double units,
      Budget allowance,
      Consumer<Budget> job,
      Budget budget) {
    round(incumbent, phase, allowance, new ParallelRound.SideJob(job, units), budget);
  }

  private void round(
      Incumbent incumbent,
      SearchPhase phase,
      Budget allowance,
      ParallelRound.@Nullable SideJob job,
      Budget budget) {
    SearchContext context = phase.context.get();
    RestartPolicy.Move spare =
        phase.restarts == null || job != null
            ? RestartPolicy.Move.FOLLOW_BEST
            : phase.restarts.nextRound(incumbent.best().weight());
    List<Function<Budget, Plan>> parts = new ArrayList<>();
    Plan best = incumbent.best();
    for (int worker = 0; worker < (job == null ? workerCount : workerCount - 1); worker++) {
      RestartPolicy.Move move = worker % 2 == 0 ? RestartPolicy.Move.FOLLOW_BEST : spare;
      LocalSearch search =
          move == RestartPolicy.Move.START_AFRESH ? freshSearch(worker) : search(worker);
      parts.add(
          share -> {
            if (move == RestartPolicy.Move.START_AFRESH) {
              search.construct(context.candidates(), share);
            } else if (move == RestartPolicy.Move.FOLLOW_BEST
                && best.score().beats(search.best().score())) {
              search.adopt(best);
            }
            phase.step.run(search, context, share);
            return search.best();
          });
    }
    new ParallelRound(incumbent, context.goal(), job)
        .run(parts, Function::apply, allowance, budget);
  }

  private LocalSearch search(int worker) {
    while (searches.size() <= worker) {
      searches.add(new LocalSearch(task, seeds.nextLong()));
    }
    return searches.get(worker);
  }

  private LocalSearch freshSearch(int worker) {
    searches.set(worker, new LocalSearch(task, seeds.nextLong()));
    return searches.get(worker);
  }
}
