package tdmh.solver.internal.localsearch;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.model.Score;
import tdmh.solver.internal.model.SolveTask;

/**
 * A final greedy pass that moves each stream to more reliable and shorter routes, and shortens its
 * waits. Under {@code redundancy: auto} the fewest transmissions come first. It uses free slots
 * only, never lowers the plan's score, and costs a few insertions for each stream.
 */
final class RoutePolisher {
  /** One more hop is worth it where it avoids about 2% of loss. */
  private static final double HOPS_PER_LOSS = 50;

  /** Where the stream's target is met anyway, loss only breaks ties. */
  private static final double AUTO_HOPS_PER_LOSS = 0.01;

  /** So small that no gain in latency pays for a worse route. */
  private static final float SPAN_COST_PER_MS = 1e-4f;

  private static final double TIE = 1e-9;

  private final WorkingPlan workingPlan;
  private final Inserter inserter;
  private final SolveTask task;
  private final ChainTiming timing;
  private final InsertionCosts usualPricing;
  private final InsertionCosts autoPricing;

  RoutePolisher(WorkingPlan workingPlan, Inserter inserter) {
    this.workingPlan = workingPlan;
    this.inserter = inserter;
    task = workingPlan.plan().task();
    timing = new ChainTiming(task.instance());
    usualPricing = pricing(task, HOPS_PER_LOSS);
    autoPricing = pricing(task, AUTO_HOPS_PER_LOSS);
  }

  private static InsertionCosts pricing(SolveTask task, double hopsPerLoss) {
    Mesh mesh = task.mesh();
    return new InsertionCosts(
        CheapestRoutes.byCost(mesh, arc -> 1 + hopsPerLoss * mesh.loss(arc)),
        new float[task.conflicts().rowCount()],
        SPAN_COST_PER_MS,
        0);
  }

  void run(Budget budget) {
    for (Demand demand : CheapestRoutes.byDestination(task.demands())) {
      Placement now = workingPlan.plan().get(demand);
      boolean settled =
          now == null
              || (task.previous().isEstablished(demand)
                  && task.previous().movedHops(demand, now) == 0);
      if (!settled && !budget.isOver()) {
        polish(demand);
      }
    }
  }

  private void polish(Demand demand) {
    TimeWindow window =
        timing.window(demand, other -> other.equals(demand) ? null : workingPlan.plan().get(other));
    if (window == null) {
      return;
    }
    Insertion insertion = new Insertion(workingPlan, demand, window, false);
    InsertionCosts pricing = pricing(demand);
    List<int[]> ideal = pricing.routes().forStream(demand);
    double idealCost = demand.isMulticast() ? 0 : pricing.routes().cost(ideal) + TIE;
    if (offer(demand, now -> inserter.onRoutes(insertion, ideal, pricing))) {
      return;
    }
    if (DeliveryRoutes.appliesTo(demand)) {
      offer(demand, now -> inserter.find(insertion, List.of(), pricing));
    }
    for (int path = 0;
        path < placed(demand).paths().size() && cost(demand, placed(demand)) > idealCost;
        path++) {
      int rerouted = path;
      offer(demand, now -> inserter.find(insertion, now.without(rerouted), pricing));
    }
    offer(
        demand,
        now ->
            inserter.onRoutes(
                insertion, now.paths().stream().map(ScheduledPath::arcs).toList(), pricing));
  }

  /** Takes the stream out, and puts it back where {@code alternative} says if that is better. */
  private boolean offer(Demand demand, Function<Placement, @Nullable Placement> alternative) {
    Plan plan = workingPlan.plan();
    Score score = plan.score();
    long latencyMs = plan.latencySumMs();
    Placement now = placed(demand);
    workingPlan.remove(demand);
    Placement offered = alternative.apply(now);
    double gain = offered == null ? -1 : cost(demand, now) - cost(demand, offered);
    if (offered != null && gain >= -TIE) {
      workingPlan.place(demand, offered, 0);
      if ((gain > TIE || plan.latencySumMs() < latencyMs)
          && timing.slackMs(demand, plan::get) >= 0
          && !score.beats(plan.score())) {
        return true;
      }
      workingPlan.remove(demand);
    }
    workingPlan.place(demand, now, 0);
    return false;
  }

  private Placement placed(Demand demand) {
    return Objects.requireNonNull(workingPlan.plan().get(demand));
  }

  private InsertionCosts pricing(Demand demand) {
    return demand.maxCopies() > demand.copies() ? autoPricing : usualPricing;
  }

  private double cost(Demand demand, Placement placement) {
    return pricing(demand).routeCost(demand, placement, 1);
  }
}
