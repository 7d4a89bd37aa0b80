package tdmh.solver.internal.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tdmh.models.Objective;
import tdmh.models.Rejection;
import tdmh.solver.internal.bound.BusiestEndpoint;
import tdmh.solver.internal.bound.FlowRelaxation;
import tdmh.solver.internal.bound.LeastCost;
import tdmh.solver.internal.bound.Screening;
import tdmh.solver.internal.bound.Toll;
import tdmh.solver.internal.bound.WholeStreams;
import tdmh.solver.internal.core.Budget;
import tdmh.solver.internal.core.CheapestRoutes;
import tdmh.solver.internal.core.Demand;
import tdmh.solver.internal.core.Instance;
import tdmh.solver.internal.core.Placement;
import tdmh.solver.internal.core.Plan;
import tdmh.solver.internal.core.Task;
import tdmh.solver.internal.exact.Solo;

/** The jobs that prove things about a {@link Standing}: impossible streams, and bounds. */
final class Bounding {
  private static final double SOLO_UNITS = 1_000;

  private final Standing standing;
  private final Task task;
  private final Instance instance;
  private final Screening screening;
  private List<Toll> caps = List.of();

  Bounding(Standing standing) {
    this.standing = standing;
    task = standing.best().task();
    instance = task.instance();
    screening = new Screening(instance);
  }

  /** What needs no native library: simple obstacles, and the busiest endpoint. */
  void screen(Budget budget) {
    Map<Demand, Rejection> impossible = new HashMap<>();
    for (Demand demand : CheapestRoutes.byDestination(standing.leftOut())) {
      if (!budget.isOver()) {
        screening.obstacle(demand).ifPresent(rejection -> impossible.put(demand, rejection));
      }
    }
    standing.exclude(impossible);
    if (!standing.isAdmissionSettled()) {
      standing.boundWeight(BusiestEndpoint.bound(instance, standing.candidates(), budget).weight());
    }
  }

  /** Asks the exact model about each stream left out that may not fit even alone. */
  void trySolos(Budget budget) {
    for (Demand demand : standing.leftOut()) {
      if (budget.isOver() || screening.surelyFitsAlone(demand)) {
        continue;
      }
      Solo.Finding finding = solo(demand, demand.spec().deadlineMs(), Objective.ADMIT, budget);
      finding.placement().ifPresent(placement -> standing.witness(demand, placement));
      if (finding.leastLatencyMs() > demand.spec().deadlineMs()) {
        standing.exclude(Map.of(demand, Screening.failsAlone(demand)));
      }
    }
  }

  void relaxFlows(Budget budget) {
    FlowRelaxation.Result result = FlowRelaxation.solve(instance, standing.candidates(), budget);
    caps = result.caps();
    standing.boundWeight(result.bound().weight());
    standing.adviseScarcity(result.bound().meanArcPrices());
  }

  boolean canRelaxWholeStreams() {
    return !caps.isEmpty()
        && WholeStreams.isSmall(task.mesh(), standing.candidates())
        && standing.best().weight() < standing.weightBound();
  }

  void relaxWholeStreams(Budget budget) {
    standing.boundWeight(
        WholeStreams.bound(
            task.mesh(),
            standing.candidates(),
            caps,
            standing.best().weight(),
            standing.weightBound(),
            budget));
  }

  /** Bounds latency or radio time without a native library. */
  void boundObjective(Budget budget) {
    long weight = standing.best().weight();
    if (task.objective() == Objective.ENERGY) {
      standing.boundObjective(
          LeastCost.busiestRadioSlots(task.mesh(), standing.candidates(), weight, budget)
              * instance.network().slotMs(),
          weight);
    } else if (task.objective() == Objective.LATENCY) {
      for (Demand demand : CheapestRoutes.byDestination(standing.candidates())) {
        if (!budget.isInterrupted()) {
          standing.boundLatency(demand, screening.leastLatencyMs(demand));
        }
      }
      sumLatencyBounds();
    }
  }

  /** Copies get in one another's way, so their least latency takes the exact model to find. */
  void boundSoloLatencies(Budget budget) {
    Plan plan = standing.best();
    for (Demand demand : standing.candidates()) {
      Placement placement = plan.get(demand);
      long latencyMs = placement == null ? 0 : placement.latencyMs(instance.network());
      if (latencyMs > standing.leastLatencyMs(demand)
          && (demand.copies() > 1 || demand.spec().minDelivery() > 0)) {
        long limitMs = Math.min(latencyMs - 1, screening.sequentialLatencyMs(demand));
        standing.boundLatency(
            demand, solo(demand, (int) limitMs, Objective.LATENCY, budget).leastLatencyMs());
      }
    }
    sumLatencyBounds();
  }

  private Solo.Finding solo(Demand demand, int limitMs, Objective objective, Budget budget) {
    Budget share = budget.atMost(SOLO_UNITS);
    Solo.Finding finding = Solo.search(instance, demand, limitMs, objective, share);
    budget.charge(share);
    return finding;
  }

  private void sumLatencyBounds() {
    long weight = standing.best().weight();
    standing.boundObjective(
        LeastCost.ofWeight(standing.candidates(), standing::leastLatencyMs, weight), weight);
  }
}
