package tdmh.solver.internal.portfolio;

import tdmh.models.Objective;
import tdmh.solver.internal.bound.LatencyRelaxation;
import tdmh.solver.internal.bound.ObjectiveBounds;
import tdmh.solver.internal.bound.Presolve;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.SolveTask;

/** Bounds latency and radio time, and records the results in the {@link Incumbent}. */
final class ObjectiveJobs {
  private static final double SINGLE_STREAM_SHARE = 0.8;

  private final Incumbent incumbent;
  private final SolveTask task;
  private final Instance instance;
  private final Presolve presolve;
  private final BoundJobs bounds;

  ObjectiveJobs(Incumbent incumbent, BoundJobs bounds) {
    this.incumbent = incumbent;
    this.bounds = bounds;
    task = incumbent.best().task();
    instance = task.instance();
    presolve = new Presolve(instance);
  }

  /** Bounds latency or radio time without a native library. */
  void boundObjective(Budget budget) {
    long weight = incumbent.best().weight();
    if (task.objective() == Objective.ENERGY) {
      incumbent.boundObjective(
          ObjectiveBounds.energyMs(instance, incumbent.candidates(), weight, budget), weight);
    } else if (task.objective() == Objective.LATENCY) {
      for (Demand demand : CheapestRoutes.byDestination(incumbent.candidates())) {
        if (!budget.isInterrupted()) {
          incumbent.boundLatency(demand, presolve.leastLatencyMs(demand));
        }
      }
      sumLatencyBounds();
    }
  }

  /** Bounds each stream's latency alone, and then adds the contention between streams. */
  void boundLatencyFully(Budget budget) {
    Budget share = budget.share(SINGLE_STREAM_SHARE);
    boundSingleStreamLatencies(share);
    budget.charge(share);
    if (!incumbent.isRefined() && !SearchWorkers.isLarge(task)) {
      long weight = incumbent.best().weight();
      incumbent.boundObjective(
          LatencyRelaxation.boundMs(
              instance, incumbent.candidates(), incumbent::leastLatencyMs, weight, budget),
          weight);
    }
  }

  /** The exact model counts the conflicts between a stream's own copies. */
  private void boundSingleStreamLatencies(Budget budget) {
    Plan plan = incumbent.best();
    for (Demand demand : incumbent.candidates()) {
      if (budget.isOver()) {
        break;
      }
      Placement placement = plan.get(demand);
      long reachedMs =
          placement == null ? demand.spec().deadlineMs() : placement.latencyMs(instance.network());
      for (int slots = presolve.leastSlots(demand);
          demand.period().leastSpanMs(slots) < reachedMs
              && !presolve.surelySuffice(slots, demand)
              && bounds.needsMoreThan(slots, demand, budget);
          slots++) {
        incumbent.boundLatency(demand, demand.period().leastSpanMs(slots + 1));
      }
    }
    sumLatencyBounds();
  }

  private void sumLatencyBounds() {
    long weight = incumbent.best().weight();
    incumbent.boundObjective(
        ObjectiveBounds.latencyMs(
            instance, incumbent.candidates(), incumbent::leastLatencyMs, weight),
        weight);
  }
}
