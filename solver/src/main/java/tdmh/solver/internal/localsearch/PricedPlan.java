package tdmh.solver.internal.localsearch;

import java.util.List;
import java.util.SplittableRandom;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.model.SolveTask;

/**
 * A {@link WorkingPlan} with its {@link CongestionPrices}, for a search outside this package. It
 * says what routes and slots cost and who is in the way, and places nothing by itself.
 */
public final class PricedPlan {
  private final WorkingPlan workingPlan;
  private final CongestionPrices congestion;
  private final SlotCosts slotCosts;
  private InsertionCosts pricing;

  public PricedPlan(SolveTask task, SplittableRandom random) {
    workingPlan = new WorkingPlan(task);
    congestion = new CongestionPrices(task.instance());
    slotCosts = new SlotCosts(task, workingPlan.occupancy(), random);
    pricing = congestion.pricing(workingPlan.plan(), 0);
  }

  public WorkingPlan workingPlan() {
    return workingPlan;
  }

  /** Moves the prices towards how crowded the plan is, and towards the bound's arc prices. */
  public void reprice(List<Double> dualPrices) {
    congestion.observe(workingPlan, dualPrices);
    pricing = congestion.pricing(workingPlan.plan(), 0);
  }

  /** The prices of arcs, on a scale where a typical hop costs 1. */
  public CheapestRoutes routes() {
    return pricing.routes();
  }

  /**
   * What a hop costs in each of {@code count} slots, of at most one period. A slot that cannot be
   * used costs infinity. So does a taken one, unless {@code ejecting} is set.
   */
  public float[] slotCosts(Demand demand, int arc, int from, int count, boolean ejecting) {
    float[] costs = new float[count];
    slotCosts.fill(costs, from, count, arc, demand, pricing, ejecting);
    return costs;
  }

  /** The placed groups that a hop in this open slot collides with, at its least crowded offset. */
  public List<DemandGroup> blockers(DemandGroup group, int arc, int slot) {
    Period period = group.first().period();
    int offset = workingPlan.occupancy().cheapestOffset(arc, period, slot % period.slots());
    ScheduledPath hop = new ScheduledPath(new int[] {arc}, new int[] {slot}, new int[] {offset});
    return workingPlan.collidingGroups(group, List.of(new Placement(List.of(hop))));
  }

  /** The work done so far. */
  public long steps() {
    return workingPlan.steps() + slotCosts.steps();
  }
}
