package tdmh.solver.internal.portfolio;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Plan;
import tdmh.support.Daemons;

/**
 * Runs searches side by side for one round. Their plans reach the {@link Incumbent} only afterwards
 * and in a fixed order, so a work limit gives the same result each time.
 *
 * @param goal under a time limit, all searches end once one meets it
 */
record ParallelRound(Incumbent incumbent, Predicate<Plan> goal, @Nullable SideJob job) {
  /**
   * Work for the calling thread, such as a bound. The searches run until it ends.
   *
   * @param searchUnits how long they run instead where work is counted and timing must not matter
   */
  record SideJob(Consumer<Budget> work, double searchUnits) {}

  ParallelRound(Incumbent incumbent, Predicate<Plan> goal) {
    this(incumbent, goal, null);
  }

  /**
   * Each search takes a step within the allowance, a part of the budget, and returns its best plan.
   */
  <S> void run(
      List<S> searches, BiFunction<S, Budget, Plan> step, Budget allowance, Budget budget) {
    AtomicBoolean over = new AtomicBoolean();
    BooleanSupplier ended = budget.countsWork() ? () -> false : over::get;
    List<Budget> shares = new ArrayList<>();
    List<CompletableFuture<Plan>> running = new ArrayList<>();
    for (S search : searches) {
      Budget share =
          (job != null && budget.countsWork() ? allowance.atMost(job.searchUnits) : allowance)
              .until(ended);
      shares.add(share);
      running.add(
          CompletableFuture.supplyAsync(
              () -> {
                Plan plan = step.apply(search, share);
                over.compareAndSet(false, goal.test(plan));
                return plan;
              },
              work -> Daemons.start("tdmh-search", work)));
    }
    List<Plan> plans;
    try {
      if (job != null) {
        shares.add(allowance.until(ended));
        job.work.accept(shares.get(shares.size() - 1));
      }
    } finally {
      over.compareAndSet(false, job != null);
      plans = running.stream().map(ParallelRound::await).toList();
    }
    plans.forEach(incumbent::offer);
    budget.charge(shares.toArray(Budget[]::new));
    // A round that found nothing to do still counts, so that a loop of them ends.
    budget.spend(Budget.STEPS_PER_UNIT);
  }

  private static Plan await(CompletableFuture<Plan> worker) {
    try {
      return worker.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error fatal) {
        throw fatal;
      }
      throw e;
    }
  }
}
