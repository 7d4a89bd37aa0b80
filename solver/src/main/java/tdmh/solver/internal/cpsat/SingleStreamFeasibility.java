package tdmh.solver.internal.cpsat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import tdmh.models.Objective;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.SolveTask;

/**
 * Decides with the {@link ExactModel} whether one stream, alone in the network, fits in a given
 * number of slots. Alone, only the order of its slots matters, so the model is offered just the
 * densest run of that many. Both answers are exact; there is none if the model is too large or the
 * budget ends.
 */
public final class SingleStreamFeasibility {
  private static final long MAX_BOOLEANS = 60_000;

  /** A place for the stream, or a proof that there is none, or neither. */
  public record Finding(Optional<Placement> placement, boolean impossible) {}

  private SingleStreamFeasibility() {}

  /** Whether a stream that fits nowhere is proved not to even without its {@code minDelivery}. */
  public static boolean lacksSlots(Instance instance, Demand demand, Budget budget) {
    if (demand.spec().minDelivery() == 0) {
      return true;
    }
    Instance lenient = instance.withStreams(List.of(demand.spec().withMinDelivery(0)));
    return search(lenient, lenient.demands().get(0), demand.deadlineSlots(), budget).impossible();
  }

  /** Tries {@code slotCount} open slots, which the stream's deadline must be able to hold. */
  public static Finding search(Instance instance, Demand demand, int slotCount, Budget budget) {
    Mesh mesh = instance.mesh();
    int[] run =
        demand.period().densestRun(Math.min(slotCount, demand.copies() * (mesh.nodeCount() - 1)));
    int spanMs = (int) instance.network().spanMs(run[0], run[run.length - 1]);
    Instance alone = instance.withStreams(List.of(demand.spec().withDeadlineMs(spanMs)));
    SlotDomains domains =
        (stream, arc) ->
            stream.graph().mayUse(arc, run.length)
                ? Arrays.stream(
                        run,
                        stream.graph().hopsBefore(arc),
                        run.length - stream.graph().hopsAfter(arc))
                    .map(slot -> slot % stream.period().slots())
                    .toArray()
                : new int[0];
    if (budget.isOver() || !domains.fits(mesh, alone.demands(), MAX_BOOLEANS, budget)) {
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
