package tdmh.solver.internal.portfolio;

import java.util.HashSet;
import java.util.Set;
import tdmh.models.Objective;
import tdmh.solver.internal.bound.CliqueSeparator;
import tdmh.solver.internal.bound.LatencyRelaxation;
import tdmh.solver.internal.bound.ObjectiveBounds;
import tdmh.solver.internal.bound.Presolve;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.SolveTask;

/** Bounds latency and radio time, and records the results in the {@link Incumbent}. */
final class ObjectiveJobs {
  private static final double SINGLE_STREAM_SHARE = 0.8;
  private static final double SHORT_INTERLEAVING_UNITS = 5;
  private static final double LONG_INTERLEAVING_UNITS = 100;

  private final Incumbent incumbent;
  private final SolveTask task;
  private final Instance instance;
  private final Presolve presolve;
  private final BoundJobs bounds;

  /** The streams whose least latency in an empty network is known. */
  private final Set<Demand> exactAlone = new HashSet<>();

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
      interleaveCopies(SHORT_INTERLEAVING_UNITS, budget);
      sumLatencyBounds();
    }
  }

  /** Bounds each stream's latency alone, and then adds the contention between streams. */
  void boundLatencyFully(Budget budget) {
    Budget share = budget.share(SINGLE_STREAM_SHARE);
    interleaveCopies(LONG_INTERLEAVING_UNITS, share);
    askExactModel(share);
    budget.charge(share);
    sumLatencyBounds();
    if (!incumbent.isRefined() && CliqueSeparator.suits(instance)) {
      long weight = incumbent.best().weight();
      incumbent.boundObjective(
          LatencyRelaxation.boundMs(
              instance, incumbent.candidates(), incumbent::leastLatencyMs, weight, budget),
          weight);
    }
  }

  private void interleaveCopies(double unitsPerStream, Budget budget) {
    for (Demand demand : CheapestRoutes.byDestination(incumbent.candidates())) {
      if (!budget.isOver() && mayRise(demand)) {
        Budget share = budget.atMost(unitsPerStream);
        Presolve.InterleavedSlots slots = presolve.interleavedSlots(demand, share);
        budget.charge(share);
        incumbent.boundLatency(demand, demand.period().leastSpanMs(slots.least()));
        if (slots.exact()) {
          exactAlone.add(demand);
        }
      }
    }
  }

  /** The exact model knows every rule, but takes far longer. */
  private void askExactModel(Budget budget) {
    for (Demand demand : incumbent.candidates()) {
      for (int slots = 1; !budget.isOver() && mayRise(demand); slots++) {
        if (demand.period().leastSpanMs(slots) >= incumbent.leastLatencyMs(demand)) {
          if (presolve.surelySuffice(slots, demand)
              || !bounds.needsMoreThan(slots, demand, budget)) {
            break;
          }
          incumbent.boundLatency(demand, demand.period().leastSpanMs(slots + 1));
        }
      }
    }
  }

  private boolean mayRise(Demand demand) {
    Placement placement = incumbent.best().get(demand);
    long reachedMs =
        placement == null ? demand.spec().deadlineMs() : placement.latencyMs(instance.network());
    return !exactAlone.contains(demand) && incumbent.leastLatencyMs(demand) < reachedMs;
  }

  private void sumLatencyBounds() {
    long weight = incumbent.best().weight();
    incumbent.boundObjective(
        ObjectiveBounds.latencyMs(
            instance, incumbent.candidates(), incumbent::leastLatencyMs, weight),
        weight);
  }
}
