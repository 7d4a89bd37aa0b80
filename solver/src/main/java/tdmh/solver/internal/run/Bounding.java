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
      if (budget.isOver()
          || screening.surelySuffice(demand.deadlineSlots(), demand)
          || demand.deadlineSlots() == 0) {
        continue;
      }
      if (needsMoreThan(demand.deadlineSlots(), demand, budget)) {
        boolean lacksSlots = Solo.lacksSlots(instance, demand, budget);
        standing.exclude(Map.of(demand, Screening.failsAlone(demand, lacksSlots)));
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
      if (budget.isOver()) {
        break;
      }
      Placement placement = plan.get(demand);
      long reachedMs =
          placement == null ? demand.spec().deadlineMs() : placement.latencyMs(instance.network());
      for (int slots = screening.leastSlots(demand);
          demand.period().leastSpanMs(slots) < reachedMs
              && !screening.surelySuffice(slots, demand)
              && needsMoreThan(slots, demand, budget);
          slots++) {
        standing.boundLatency(demand, demand.period().leastSpanMs(slots + 1));
      }
    }
    sumLatencyBounds();
  }

  /** Whether it is proved; a place found instead is kept for the search to start from. */
  private boolean needsMoreThan(int slots, Demand demand, Budget budget) {
    Budget share = budget.atMost(SOLO_UNITS);
    Solo.Finding finding = Solo.search(instance, demand, slots, share);
    budget.charge(share);
    finding.placement().ifPresent(placement -> standing.witness(demand, placement));
    return finding.impossible();
  }

  private void sumLatencyBounds() {
    long weight = standing.best().weight();
    standing.boundObjective(
        LeastCost.ofWeight(standing.candidates(), standing::leastLatencyMs, weight), weight);
  }
}
