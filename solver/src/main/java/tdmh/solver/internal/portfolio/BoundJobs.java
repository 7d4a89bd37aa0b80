package tdmh.solver.internal.portfolio;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import tdmh.models.Rejection;
import tdmh.solver.internal.bound.BoundTree;
import tdmh.solver.internal.bound.BranchAndPrice;
import tdmh.solver.internal.bound.EndpointBound;
import tdmh.solver.internal.bound.FlowRelaxation;
import tdmh.solver.internal.bound.IntegerFlowRelaxation;
import tdmh.solver.internal.bound.Multiplier;
import tdmh.solver.internal.bound.Obstacles;
import tdmh.solver.internal.bound.Presolve;
import tdmh.solver.internal.cpsat.SingleStreamFeasibility;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.SolveTask;

/**
 * Runs the proofs of impossible streams and the bounds on weight, and records their results in the
 * {@link Incumbent}.
 */
final class BoundJobs {
  private static final double SINGLE_STREAM_UNITS = 1_000;
  private static final double BRANCHING_SHARE = 0.5;

  private final Incumbent incumbent;
  private final SolveTask task;
  private final Instance instance;
  private final Presolve presolve;
  private List<Multiplier> caps = List.of();

  BoundJobs(Incumbent incumbent) {
    this.incumbent = incumbent;
    task = incumbent.best().task();
    instance = task.instance();
    presolve = new Presolve(instance);
  }

  /** Runs the checks that need no native library: {@link Presolve} and {@link EndpointBound}. */
  void presolve(Budget budget) {
    Map<Demand, Rejection> impossible = new HashMap<>();
    for (DemandGroup group : instance.groupsOf(CheapestRoutes.byDestination(incumbent.leftOut()))) {
      if (!budget.isOver()) {
        impossible.putAll(presolve.obstacles(group));
      }
    }
    incumbent.exclude(impossible);
    incumbent.certifier().exclude(impossible);
    if (!incumbent.isAdmissionSettled()) {
      certify(new BoundTree(EndpointBound.bound(instance, incumbent.candidates(), budget)), budget);
    }
  }

  /** Asks the exact model about each stream and group left out that may not fit even alone. */
  void checkSingleStreams(Budget budget) {
    Obstacles obstacles = new Obstacles(instance);
    for (Demand demand : incumbent.leftOut()) {
      if (!budget.isOver()
          && demand.deadlineSlots() > 0
          && !presolve.surelySuffice(demand.deadlineSlots(), demand)
          && needsMoreThan(demand.deadlineSlots(), demand, budget)) {
        SingleStreamFeasibility.Shortage shortage =
            SingleStreamFeasibility.blame(instance, demand, budget);
        incumbent.exclude(Map.of(demand, obstacles.failsAlone(demand, shortage)));
      }
    }
    for (DemandGroup group : instance.groupsOf(incumbent.leftOut())) {
      Budget share = budget.atMost(SINGLE_STREAM_UNITS);
      if (!group.chains().isEmpty()
          && !share.isOver()
          && SingleStreamFeasibility.failsAlone(instance, group, share)) {
        incumbent.exclude(
            group.demands().stream()
                .collect(Collectors.toMap(demand -> demand, obstacles::failsWithGroup)));
      }
      budget.charge(share);
    }
  }

  void relaxFlows(Budget budget) {
    FlowRelaxation.Result result = FlowRelaxation.solve(instance, incumbent.candidates(), budget);
    caps = result.caps();
    certify(new BoundTree(result.bound()), budget);
    incumbent.setDualPrices(result.bound().meanArcPrices());
  }

  boolean canRelaxIntegerFlows() {
    return (BranchAndPrice.suits(instance, incumbent.candidates()) || suitsIntegerProgram())
        && incumbent.weightToBeat() < incumbent.weightBound();
  }

  /** Branches first, because the verifier can check that, and then asks CP-SAT. */
  void relaxIntegerFlows(Budget budget) {
    List<Demand> candidates = incumbent.candidates();
    long reached = incumbent.weightToBeat();
    if (BranchAndPrice.suits(instance, candidates)) {
      Budget share = budget.share(BRANCHING_SHARE);
      certify(BranchAndPrice.bound(instance, candidates, reached, share), budget);
      budget.charge(share);
    }
    if (reached < incumbent.weightBound() && suitsIntegerProgram()) {
      incumbent.boundWeight(
          IntegerFlowRelaxation.bound(
              instance, candidates, caps, reached, incumbent.weightBound(), budget));
    }
  }

  private boolean suitsIntegerProgram() {
    return !caps.isEmpty() && IntegerFlowRelaxation.isSmall(task.mesh(), incumbent.candidates());
  }

  private void certify(BoundTree bound, Budget budget) {
    incumbent.boundWeight(bound.weight());
    incumbent.certifier().offer(bound, budget);
  }

  /**
   * Whether the stream is proved to need more slots than this. A placement found instead is kept
   * for the search to start from.
   */
  boolean needsMoreThan(int slots, Demand demand, Budget budget) {
    Budget share = budget.atMost(SINGLE_STREAM_UNITS);
    SingleStreamFeasibility.Finding finding =
        SingleStreamFeasibility.search(instance, demand, slots, share);
    budget.charge(share);
    finding.placement().ifPresent(placement -> incumbent.witness(demand, placement));
    return finding.impossible();
  }
}
