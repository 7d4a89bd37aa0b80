package tdmh.solver.internal.packing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.bound.CliqueSeparator;
import tdmh.solver.internal.localsearch.SearchContext;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.model.SolveTask;

/**
 * Admits more weight where ejection chains have stalled. It places a set of streams that outweighs
 * the best plan, lets them collide, and runs a {@link CollisionRepair}.
 *
 * <p>A hop of a short period hardly moves in a full network, because it would collide with many
 * others anywhere else. So after a repair has failed, the longest periods are taken out and the
 * rest undergo a {@link Compaction}, at the prices that the repair has taught. Then the cycle
 * repeats.
 *
 * <p>Every plan that it returns is valid and no worse than those it was offered. It proves nothing.
 */
public final class PackingSearch {
  /** Rows times slots of a data superframe. Beyond this a cycle takes too long to be of use. */
  private static final long MAX_CELLS = 500_000;

  /** The greatest share of all transmissions that may be taken out for a compaction. */
  private static final double MAX_SHARE_SET_ASIDE = 0.6;

  /** The weight of a path that is packed already, so that new paths give way to it at first. */
  private static final double PACKED_WEIGHT = 30;

  /** What a typical hop pays for its arc when the streams set aside return, as a weight. */
  private static final double REFILL_ARC_COST = 0.6;

  /** The counted steps run in tight loops, so each takes this share of a usual step's time. */
  private static final double TIME_PER_STEP = 0.6;

  private static final int STEPS_PER_MOVE = 300;

  private final PackingTools tools;
  private final Instance instance;
  private final CollidingPlan plan;
  private final StreamSelection selection;
  private final Map<Demand, List<ScheduledPath>> setAside = new LinkedHashMap<>();
  private Set<Demand> chosen = Set.of();
  private @Nullable PackingPhase phase;
  private Plan best;

  /** The task must {@link #suits suit} the search. */
  public PackingSearch(Plan start, long seed) {
    best = start;
    instance = start.task().instance();
    tools = PackingTools.of(instance, seed);
    plan = tools.plan();
    selection = new StreamSelection(instance.demands().size());
  }

  /** The search knows one channel, and of a plant's rules only gateways and relays. */
  public static boolean suits(SolveTask task) {
    Instance instance = task.instance();
    return task.previous().isEmpty()
        && instance.conflicts().offsetCount() == 1
        && instance.limits().isEmpty()
        && instance.chains().isEmpty()
        && CliqueSeparator.suits(instance)
        && (long) instance.conflicts().rowCount() * instance.problem().dataSuperframeSlots()
            <= MAX_CELLS
        && instance.demands().stream()
            .noneMatch(
                demand ->
                    demand.isMulticast()
                        || demand.spec().minDelivery() > 0
                        || demand.graph().hasFixedRoutes());
  }

  public Plan best() {
    return best;
  }

  /** Goes on from this plan if it admits more than the best so far. */
  public void offer(Plan other) {
    if (other.weight() > best.weight()) {
      best = other;
      phase = null;
    }
  }

  /** Searches until the context's goal is met or the budget ends; the next call resumes. */
  public void admit(SearchContext context, Budget budget) {
    tools.prices().setDualPrices(context.dualPrices());
    while (!budget.isOver() && !context.goal().test(best)) {
      long before = tools.steps();
      if (phase == null) {
        phase = startFromBest(context, budget);
      } else if (!phase.step(budget)) {
        phase = phase instanceof Compaction ? refill() : afterRepair(context);
      }
      budget.spend((long) (TIME_PER_STEP * (tools.steps() - before)) + STEPS_PER_MOVE);
    }
  }

  private PackingPhase startFromBest(SearchContext context, Budget budget) {
    plan.endCompaction();
    setAside.clear();
    instance.demands().forEach(plan::remove);
    for (Demand demand : instance.demands()) {
      plan.copiesOf(demand).forEach(copy -> copy.weight = PACKED_WEIGHT);
      Placement placement = best.get(demand);
      if (placement != null) {
        plan.place(demand, placement.paths());
      }
    }
    tools.prices().update(plan.arcLoads(), budget);
    tools.search().weighPrices(CollisionRepair.ARC_COST_SHARE * PACKED_WEIGHT);
    selection.forgetFailures();
    choose(context);
    return new CollisionRepair(tools);
  }

  /** Null if the repair has given a better plan, from which the search starts again. */
  private @Nullable PackingPhase afterRepair(SearchContext context) {
    if (plan.collisions() == 0 && keepIfBetter()) {
      return null;
    }
    choose(context);
    List<Period> periods = periodsToCompact();
    for (Demand demand : chosen) {
      if (plan.has(demand) && !periods.contains(demand.period())) {
        setAside.put(demand, plan.remove(demand));
      }
    }
    return new Compaction(tools, periods);
  }

  private PackingPhase refill() {
    plan.placedPaths().forEach(copy -> plan.reweigh(copy, PACKED_WEIGHT));
    tools.search().weighPrices(REFILL_ARC_COST);
    setAside.forEach(
        (demand, former) -> {
          plan.copiesOf(demand).forEach(copy -> copy.weight = 1);
          if (!tools.moves().insert(demand)) {
            plan.place(demand, former);
          }
        });
    setAside.clear();
    return new CollisionRepair(tools);
  }

  /** Brings the plan to a new choice of streams, as far as they have paths. */
  private void choose(SearchContext context) {
    chosen =
        new LinkedHashSet<>(selection.beyond(best, context.candidates(), tools.prices().routes()));
    instance.demands().stream().filter(demand -> !chosen.contains(demand)).forEach(plan::remove);
    for (Demand demand : chosen) {
      if (!plan.has(demand) && !tools.moves().insert(demand)) {
        selection.setBack(demand);
      }
    }
  }

  private boolean keepIfBetter() {
    Plan found = new Plan(best.task());
    for (Demand demand : chosen) {
      if (plan.has(demand)) {
        List<ScheduledPath> paths =
            plan.copiesOf(demand).stream().map(WeightedPath::placed).toList();
        found.set(demand, Placement.normalised(paths, demand.period()));
      }
    }
    boolean better = found.weight() > best.weight();
    best = better ? found : best;
    return better;
  }

  /** The periods that stay in the plan: all but as many of the longest as may be set aside. */
  private List<Period> periodsToCompact() {
    List<Period> periods = new ArrayList<>(instance.periods());
    periods.sort(Comparator.comparingInt(Period::slots));
    double[] loads = new double[periods.size()];
    double total = 0;
    for (WeightedPath copy : plan.placedPaths()) {
      double load = (double) copy.placed().hops() * copy.demand.repetitions();
      loads[periods.indexOf(copy.demand.period())] += load;
      total += load;
    }
    int kept = periods.size();
    for (double aside = loads[kept - 1]; kept > 1 && aside <= MAX_SHARE_SET_ASIDE * total; ) {
      kept--;
      aside += loads[kept - 1];
    }
    return periods.subList(0, kept);
  }
}
