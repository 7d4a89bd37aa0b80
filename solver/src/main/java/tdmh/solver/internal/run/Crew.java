package tdmh.solver.internal.run;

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
import tdmh.solver.internal.core.Budget;
import tdmh.solver.internal.core.Plan;
import tdmh.solver.internal.core.Task;
import tdmh.solver.internal.search.Brief;
import tdmh.solver.internal.search.LocalSearch;

/**
 * Local searches on all cores, run in rounds; one core may do another job meanwhile. Plans are
 * exchanged only between rounds and in a fixed order, so counted work gives the same result each
 * time.
 */
final class Crew implements AutoCloseable {
  /** The result of counted work must not depend on the machine. */
  private static final int REPRODUCIBLE_LANES = 2;

  /** What a search of a large network can need. */
  private static final long BYTES_PER_LARGE_LANE = 400L << 20;

  private static final int LARGE_NETWORK_NODES = 500;

  /** One kind of search: how to brief it, how to run it, and whether it may start afresh. */
  record Errand(Supplier<Brief> brief, Step step, @Nullable Restarts restarts) {}

  /** {@link LocalSearch#admit} or {@link LocalSearch#refine}. */
  @FunctionalInterface
  interface Step {
    void run(LocalSearch search, Brief brief, Budget budget);
  }

  private final Task task;
  private final SplittableRandom seeds;
  private final int lanes;
  private final List<LocalSearch> searches = new ArrayList<>();
  private final ExecutorService threads = Executors.newCachedThreadPool(Crew::daemon);

  Crew(Task task, long seed, boolean reproducible) {
    this.task = task;
    seeds = new SplittableRandom(seed);
    Runtime machine = Runtime.getRuntime();
    long affordable =
        task.mesh().nodeCount() > LARGE_NETWORK_NODES
            ? machine.maxMemory() / BYTES_PER_LARGE_LANE
            : Integer.MAX_VALUE;
    lanes =
        reproducible
            ? REPRODUCIBLE_LANES
            : (int) Math.max(1, Math.min(machine.availableProcessors(), affordable));
  }

  /** The first search, for work on the calling thread. */
  LocalSearch lead() {
    return search(0);
  }

  /** Sets every search back to the standing's best plan. */
  void regroup(Standing standing) {
    searches.forEach(search -> search.adopt(standing.best()));
  }

  /** Searches on every lane for up to {@code units}. */
  void search(Standing standing, Errand errand, double units, Budget budget) {
    round(standing, errand, units, budget.atMost(units), null, budget);
  }

  /**
   * Runs a job within {@code allowance}, a part of the budget, while the other lanes search: until
   * the job ends, or for {@code units} where work is counted and timing must not matter.
   */
  void beside(
      Standing standing,
      Errand errand,
      double units,
      Budget allowance,
      Consumer<Budget> job,
      Budget budget) {
    round(standing, errand, units, allowance, job, budget);
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }

  private void round(
      Standing standing,
      Errand errand,
      double units,
      Budget allowance,
      @Nullable Consumer<Budget> job,
      Budget budget) {
    Brief brief = errand.brief.get();
    AtomicBoolean over = new AtomicBoolean();
    BooleanSupplier ended = budget.countsWork() ? () -> false : over::get;
    Restarts.Move spare =
        errand.restarts == null || job != null
            ? Restarts.Move.FOLLOW_BEST
            : errand.restarts.nextRound(standing.best().weight());
    List<LocalSearch> working = new ArrayList<>();
    List<Budget> shares = new ArrayList<>();
    List<CompletableFuture<Void>> running = new ArrayList<>();
    Plan best = standing.best();
    for (int lane = 0; lane < (job == null ? lanes : lanes - 1); lane++) {
      Restarts.Move move = lane % 2 == 0 ? Restarts.Move.FOLLOW_BEST : spare;
      LocalSearch search = move == Restarts.Move.START_AFRESH ? freshSearch(lane) : search(lane);
      working.add(search);
      Budget share =
          (job != null && budget.countsWork() ? allowance.atMost(units) : allowance).until(ended);
      shares.add(share);
      running.add(
          CompletableFuture.runAsync(
              () -> {
                if (move == Restarts.Move.START_AFRESH) {
                  search.construct(brief.candidates(), share);
                } else if (move == Restarts.Move.FOLLOW_BEST
                    && best.score().beats(search.best().score())) {
                  search.adopt(best);
                }
                errand.step.run(search, brief, share);
                over.compareAndSet(false, brief.goal().test(search.best()));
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
      running.forEach(Crew::await);
    }
    working.forEach(search -> standing.offer(search.best()));
    budget.charge(shares.toArray(Budget[]::new));
    // A round that found nothing to do still counts, so that a loop of them ends.
    budget.spend(Budget.STEPS_PER_UNIT);
  }

  private LocalSearch search(int lane) {
    while (searches.size() <= lane) {
      searches.add(new LocalSearch(task, seeds.nextLong()));
    }
    return searches.get(lane);
  }

  private LocalSearch freshSearch(int lane) {
    searches.set(lane, new LocalSearch(task, seeds.nextLong()));
    return searches.get(lane);
  }

  private static void await(CompletableFuture<Void> lane) {
    try {
      lane.join();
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
