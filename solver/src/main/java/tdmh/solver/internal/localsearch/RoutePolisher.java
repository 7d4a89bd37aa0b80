package tdmh.solver.internal.localsearch;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tdmh.models.NetworkConfig;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.model.Score;
import tdmh.solver.internal.model.SolveTask;

/**
 * A final greedy pass that moves each stream to more reliable and shorter routes, and shortens its
 * waits. It uses free slots only, never lowers the plan's score, and costs a few insertions for
 * each stream.
 */
final class RoutePolisher {
  /** One more hop is worth it where it avoids about 2% of loss. */
  private static final double HOPS_PER_LOSS = 50;

  /** So small that no gain in latency pays for a worse route. */
  private static final float SPAN_COST_PER_MS = 1e-4f;

  private static final double TIE = 1e-9;

  private final WorkingPlan workingPlan;
  private final Inserter inserter;
  private final SolveTask task;
  private final InsertionCosts pricing;

  RoutePolisher(WorkingPlan workingPlan, Inserter inserter) {
    this.workingPlan = workingPlan;
    this.inserter = inserter;
    task = workingPlan.plan().task();
    Mesh mesh = task.mesh();
    pricing =
        new InsertionCosts(
            CheapestRoutes.byCost(mesh, arc -> 1 + HOPS_PER_LOSS * mesh.loss(arc)),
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
    List<int[]> ideal = pricing.routes().forStream(demand);
    double idealCost = pricing.routes().cost(ideal) + TIE;
    if (offer(demand, now -> inserter.onRoutes(demand, ideal, pricing, false))) {
      return;
    }
    for (int copy = 0; copy < demand.copies() && cost(placed(demand)) > idealCost; copy++) {
      int rerouted = copy;
      offer(demand, now -> inserter.find(demand, now.without(rerouted), pricing, false));
    }
    offer(
        demand,
        now ->
            inserter.onRoutes(
                demand, now.paths().stream().map(ScheduledPath::arcs).toList(), pricing, false));
  }

  /** Takes the stream out, and puts it back where {@code alternative} says if that is better. */
  private boolean offer(Demand demand, Function<Placement, @Nullable Placement> alternative) {
    Score score = workingPlan.plan().score();
    Placement now = placed(demand);
    workingPlan.remove(demand);
    Placement offered = alternative.apply(now);
    if (offered != null && isBetter(offered, now)) {
      workingPlan.place(demand, offered, 0);
      if (!score.beats(workingPlan.plan().score())) {
        return true;
      }
      workingPlan.remove(demand);
    }
    workingPlan.place(demand, now, 0);
    return false;
  }

  private boolean isBetter(Placement offered, Placement now) {
    double gain = cost(now) - cost(offered);
    NetworkConfig network = task.instance().network();
    return gain > TIE || (gain >= -TIE && offered.latencyMs(network) < now.latencyMs(network));
  }

  private Placement placed(Demand demand) {
    return Objects.requireNonNull(workingPlan.plan().get(demand));
  }

  private double cost(Placement placement) {
    return placement.arcs().mapToDouble(pricing.routes()::arcCost).sum();
  }
}
