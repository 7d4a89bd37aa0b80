package tdmh.solver.internal.cpsat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import tdmh.models.NodeId;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.SolveTask;

/**
 * Decides with the {@link ExactModel} whether one stream, alone in the network and without its
 * chains, fits in a given number of slots. Alone, only the order of its slots matters, so the model
 * is offered just the densest run of that many. Both answers are exact; there is none if the model
 * is too large or the budget ends.
 */
public final class SingleStreamFeasibility {
  private static final long MAX_BOOLEANS = 60_000;

  /** A place for the stream, or a proof that there is none, or neither. */
  public record Finding(Optional<Placement> placement, boolean impossible) {}

  /** What a stream that fits nowhere is short of. */
  public enum Shortage {
    SLOTS,
    DELIVERY,
    NODE_LIMITS
  }

  private SingleStreamFeasibility() {}

  /** Blames a stream's node limits or its target, unless it is proved to fail without them too. */
  public static Shortage blame(Instance instance, Demand demand, Budget budget) {
    StreamSpec spec = demand.spec();
    Instance unlimited = instance.withStreams(List.of(spec));
    if (!instance.limits().isEmpty()) {
      Problem alone = unlimited.problem();
      unlimited = new Instance(alone.withTopology(withoutNodeLimits(alone.topology())));
    }
    if (!instance.limits().isEmpty() && !failsAlone(unlimited, budget)) {
      return Shortage.NODE_LIMITS;
    }
    StreamSpec lenient =
        spec.withMinDelivery(0)
            .withRedundancy(
                spec.redundancy() == Redundancy.AUTO ? Redundancy.NONE : spec.redundancy());
    return lenient.equals(spec) || failsAlone(unlimited.withStreams(List.of(lenient)), budget)
        ? Shortage.SLOTS
        : Shortage.DELIVERY;
  }

  /** The topology without any node's {@code maxDutyCycle} and {@code maxCells}. */
  public static Topology withoutNodeLimits(Topology topology) {
    Topology.Builder unlimited = topology.toBuilder();
    for (NodeId node : topology.nodes()) {
      unlimited.settings(
          node,
          topology
              .settings(node)
              .withMaxCells(OptionalInt.empty())
              .withMaxDutyCycle(OptionalDouble.empty()));
    }
    return unlimited.build();
  }

  /** Tries {@code slotCount} open slots, which the stream's deadline must be able to hold. */
  public static Finding search(Instance instance, Demand demand, int slotCount, Budget budget) {
    StreamSpec spec = demand.spec();
    int mostPaths = spec.redundancy().maxCopies() * spec.destinations().size();
    int[] run =
        demand
            .period()
            .densestRun(Math.min(slotCount, mostPaths * (instance.mesh().nodeCount() - 1)));
    int spanMs = (int) instance.network().spanMs(run[0], run[run.length - 1]);
    Instance alone = instance.withStreams(List.of(spec.withDeadlineMs(spanMs)));
    // A slot holds at most one hop of each path, so further offsets would stay unused.
    int offsets = Math.min(mostPaths, instance.network().channels().size());
    SlotDomains domains =
        (path, arc) ->
            path.mayUse(arc, run.length)
                ? SlotDomains.cellsOf(
                    Arrays.stream(run, path.hopsBefore(arc), run.length - path.hopsAfter(arc))
                        .map(slot -> slot % demand.period().slots()),
                    offsets)
                : List.of();
    return solve(alone, domains, budget);
  }

  /** Whether streams that chains tie together are proved not to fit even an empty network. */
  public static boolean failsAlone(Instance instance, DemandGroup group, Budget budget) {
    Instance alone = instance.withStreams(group.demands().stream().map(Demand::spec).toList());
    return solve(alone, SlotDomains.complete(), budget).impossible();
  }

  private static boolean failsAlone(Instance alone, Budget budget) {
    Demand demand = alone.demands().get(0);
    return search(alone, demand, demand.deadlineSlots(), budget).impossible();
  }

  private static Finding solve(Instance alone, SlotDomains domains, Budget budget) {
    if (budget.isOver() || !domains.fits(alone, alone.demands(), MAX_BOOLEANS, budget)) {
      return new Finding(Optional.empty(), false);
    }
    ExactModel.Outcome outcome =
        new ExactModel(
                new Plan(SolveTask.fromScratch(alone, Objective.ADMIT)), alone.demands(), domains)
            .solve(budget, 1, 0);
    return new Finding(
        Optional.ofNullable(outcome.plan().get(alone.demands().get(0))),
        outcome.weightBound() == 0);
  }
}
