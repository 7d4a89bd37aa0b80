package tdmh.solver.internal.portfolio;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Plan;
import tdmh.support.Daemons;

/**
 * Runs searches side by side for one round. Their plans reach the {@link Incumbent} only afterwards
 * and in a fixed order, so a work limit gives the same result each time.
 */
final class ParallelRound {
  private ParallelRound() {}

  /**
   * Each search gets what is left of the budget. Under a time limit, all end once one meets the
   * goal.
   */
  static <S> void run(
      List<S> searches,
      BiFunction<S, Budget, Plan> search,
      Predicate<Plan> goal,
      Incumbent incumbent,
      Budget budget) {
    AtomicBoolean reached = new AtomicBoolean();
    Plan[] plans = new Plan[searches.size()];
    Budget[] shares = new Budget[plans.length];
    List<CompletableFuture<Void>> running = new ArrayList<>();
    for (S each : searches) {
      int worker = running.size();
      shares[worker] = budget.until(() -> !budget.countsWork() && reached.get());
      running.add(
          CompletableFuture.runAsync(
              () -> {
                plans[worker] = search.apply(each, shares[worker]);
                reached.compareAndSet(false, goal.test(plans[worker]));
              },
              work -> Daemons.start("tdmh-search", work)));
    }
    running.forEach(SearchWorkers::await);
    List.of(plans).forEach(incumbent::offer);
    budget.charge(shares);
    // A round that found nothing to do still counts, so that a loop of them ends.
    budget.spend(Budget.STEPS_PER_UNIT);
  }
}
