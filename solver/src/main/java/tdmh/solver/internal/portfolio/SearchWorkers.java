package tdmh.solver.internal.portfolio;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.localsearch.LocalSearch;
import tdmh.solver.internal.localsearch.SearchContext;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.SolveTask;

/**
 * Runs one local search on each core, in rounds. One core may run a bound or CP-SAT instead. Plans
 * are exchanged only between rounds and in a fixed order, so a work limit gives the same result
 * each time.
 */
final class SearchWorkers implements AutoCloseable {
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
  private final ExecutorService threads = Executors.newCachedThreadPool(SearchWorkers::daemon);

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
    round(incumbent, phase, units, budget.atMost(units), null, budget);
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
    round(incumbent, phase, units, allowance, job, budget);
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }

  private void round(
      Incumbent incumbent,
      SearchPhase phase,
      double units,
      Budget allowance,
      @Nullable Consumer<Budget> job,
      Budget budget) {
    SearchContext context = phase.context.get();
    AtomicBoolean over = new AtomicBoolean();
    BooleanSupplier ended = budget.countsWork() ? () -> false : over::get;
    RestartPolicy.Move spare =
        phase.restarts == null || job != null
            ? RestartPolicy.Move.FOLLOW_BEST
            : phase.restarts.nextRound(incumbent.best().weight());
    List<LocalSearch> working = new ArrayList<>();
    List<Budget> shares = new ArrayList<>();
    List<CompletableFuture<Void>> running = new ArrayList<>();
    Plan best = incumbent.best();
    for (int worker = 0; worker < (job == null ? workerCount : workerCount - 1); worker++) {
      RestartPolicy.Move move = worker % 2 == 0 ? RestartPolicy.Move.FOLLOW_BEST : spare;
      LocalSearch search =
          move == RestartPolicy.Move.START_AFRESH ? freshSearch(worker) : search(worker);
      working.add(search);
      Budget share =
          (job != null && budget.countsWork() ? allowance.atMost(units) : allowance).until(ended);
      shares.add(share);
      running.add(
          CompletableFuture.runAsync(
              () -> {
                if (move == RestartPolicy.Move.START_AFRESH) {
                  search.construct(context.candidates(), share);
                } else if (move == RestartPolicy.Move.FOLLOW_BEST
                    && best.score().beats(search.best().score())) {
                  search.adopt(best);
                }
                phase.step.run(search, context, share);
                over.compareAndSet(false, context.goal().test(search.best()));
              },
              threads));
    }
    try {
      if (job != null) {
        shares.add(allowance.until(ended));
        job.accept(shares.get(shares.size() - 1));
      }
    } finally {
      over.compareAndSet(false, job != null);
      running.forEach(SearchWorkers::await);
    }
    working.forEach(search -> incumbent.offer(search.best()));
    budget.charge(shares.toArray(Budget[]::new));
    // A round that found nothing to do still counts, so that a loop of them ends.
    budget.spend(Budget.STEPS_PER_UNIT);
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

  static void await(CompletableFuture<Void> worker) {
    try {
      worker.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error fatal) {
        throw fatal;
      }
      throw e;
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "tdmh-search");
    thread.setDaemon(true);
    return thread;
  }
}
