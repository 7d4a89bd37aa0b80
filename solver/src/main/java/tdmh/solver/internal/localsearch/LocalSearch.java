package tdmh.solver.internal.localsearch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tdmh.models.Objective;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.SolveTask;

/**
 * One thread's search: greedy construction, then {@link EjectionChains} with the acceptance rule of
 * simulated annealing at a fixed temperature.
 *
 * <p>Every plan that it returns is valid, and its best plan never gets worse unless it adopts
 * another. It proves nothing, and runs until its goal is met or its budget ends.
 */
public final class LocalSearch {
  /** A moved hop costs more than a detour of a few hops, and less than ejecting a stream twice. */
  private static final float MOVE_COST = 4f;

  /** Prices are kept for at least this many times the work that recomputing them takes. */
  private static final int EPOCH_PER_RENEWAL = 8;

  /**
   * Under the objective admit, refining ends after so many fruitless chains for each moved stream.
   */
  private static final int PATIENCE_PER_MOVED_STREAM = 6;

  private final SolveTask task;
  private final SplittableRandom random;
  private final WorkingPlan workingPlan;
  private final Inserter inserter;
  private final GroupInserter groups;
  private final EjectionChains chains;
  private final CongestionPrices congestion;
  private final float moveCost;
  private Plan best;
  private @Nullable SearchObjective objective;
  private List<Object> objectiveBasis = List.of();
  private long epochEnd;
  private long pastPricingSteps;

  public LocalSearch(SolveTask task, long seed) {
    this.task = task;
    random = new SplittableRandom(seed);
    workingPlan = new WorkingPlan(task);
    inserter = new Inserter(task, workingPlan.occupancy(), random);
    groups = new GroupInserter(workingPlan, inserter, random);
    chains = new EjectionChains(workingPlan, groups, random);
    congestion = new CongestionPrices(task.instance());
    moveCost = task.previous().isEmpty() ? 0 : MOVE_COST;
    best = workingPlan.plan().copy();
  }

  public Plan best() {
    return best;
  }

  /** Continues from this plan, and discards the best one so far. */
  public void adopt(Plan plan) {
    workingPlan.adopt(plan);
    best = plan;
    objectiveBasis = List.of();
  }

  /**
   * Adds streams to the best plan in free slots only: established ones where they were, then the
   * other established ones, then the rest, those that are worth most for their room first.
   */
  public Plan construct(List<Demand> demands, Budget budget) {
    workingPlan.adopt(best);
    List<Demand> out = new ArrayList<>();
    for (DemandGroup group : task.instance().groupsOf(demands)) {
      if (!workingPlan.plan().has(group)) {
        workingPlan.place(group, groups.unchanged(group, task.previous()::paths), 0);
      }
      if (!workingPlan.plan().has(group)) {
        out.addAll(group.demands());
      }
    }
    InsertionCosts pricing = congestion.pricing(workingPlan.plan(), moveCost);
    double[] room = new double[task.instance().groups().size()];
    for (Demand demand : CheapestRoutes.byDestination(out)) {
      room[task.instance().groupOf(demand).index()] +=
          budget.isOver() ? 1 : leastRoom(demand, pricing);
    }
    List<DemandGroup> waiting = new ArrayList<>(task.instance().groupsOf(out));
    waiting.sort(
        Comparator.comparing((DemandGroup group) -> !task.previous().isEstablished(group))
            .thenComparingDouble(group -> -group.weight() / room[group.index()]));
    for (DemandGroup group : waiting) {
      if (Double.isFinite(room[group.index()]) && !budget.isOver()) {
        workingPlan.place(group, groups.find(group, task.previous()::paths, pricing, false), 0);
      }
    }
    best = workingPlan.plan().copy();
    return best;
  }

  /** Searches for more weight until the context's goal is met or the budget ends. */
  public void admit(SearchContext context, Budget budget) {
    search(
        List.of(
            AdmissionObjective.class,
            context.candidates().size(),
            context.dualPrices(),
            context.witnesses().size()),
        () -> {
          congestion.observe(workingPlan, context.dualPrices());
          return new AdmissionObjective(
              workingPlan.plan(),
              congestion.pricing(workingPlan.plan(), moveCost),
              inserter.deliveryRoutes(),
              context,
              budget);
        },
        Long.MAX_VALUE,
        context,
        budget);
  }

  /** Searches for fewer moved hops and a better objective, at the same weight. */
  public void refine(SearchContext context, Budget budget) {
    long patience =
        task.objective() == Objective.ADMIT
            ? PATIENCE_PER_MOVED_STREAM * (long) best.avoidablyMoved().size()
            : Long.MAX_VALUE;
    search(
        List.of(RefinementObjective.class, context.leastLatencyMs()),
        () -> new RefinementObjective(workingPlan.plan(), context, moveCost, random),
        patience,
        context,
        budget);
  }

  /** The best plan on better routes, with a score that is no worse. */
  public Plan polish(Budget budget) {
    workingPlan.adopt(best);
    new RoutePolisher(workingPlan, inserter).run(budget);
    best = workingPlan.plan().copy();
    return best;
  }

  /**
   * Runs ejection chains. The objective and its prices are rebuilt only when {@code basis}, the
   * inputs that they came from, changes or their epoch ends.
   */
  private void search(
      List<Object> basis,
      Supplier<SearchObjective> objectives,
      long patience,
      SearchContext context,
      Budget budget) {
    long fruitless = 0;
    while (!budget.isOver() && fruitless++ < patience && !context.goal().test(best)) {
      long before = steps();
      if (objective == null || before >= epochEnd || !basis.equals(objectiveBasis)) {
        pastPricingSteps += objective == null ? 0 : objective.pricing().routes().steps();
        objective = objectives.get();
        epochEnd =
            before
                + Math.max(
                    objective.epochUnits() * Budget.STEPS_PER_UNIT,
                    EPOCH_PER_RENEWAL * Math.max(steps() - before, renewalSteps()));
      }
      objectiveBasis = basis;
      Optional<SearchObjective.ChainStart> start = objective.nextChain(workingPlan.plan(), random);
      if (start.isEmpty()) {
        return;
      }
      chains.run(start.get(), objective, budget::isInterrupted);
      if (workingPlan.plan().score().beats(best.score())) {
        best = workingPlan.plan().copy();
        fruitless = 0;
      }
      budget.spend(steps() - before + task.demands().size() + task.mesh().nodeCount());
    }
  }

  /** Roughly what growing every destination's tree anew costs. */
  private long renewalSteps() {
    return (long) Math.min(task.demands().size(), task.mesh().nodeCount()) * task.mesh().arcCount();
  }

  private long steps() {
    return groups.steps()
        + workingPlan.steps()
        + pastPricingSteps
        + (objective == null ? 0 : objective.pricing().routes().steps());
  }

  private double leastRoom(Demand demand, InsertionCosts pricing) {
    double hopCosts = demand.graphs().stream().mapToDouble(pricing.routes()::leastCost).sum();
    return hopCosts * inserter.deliveryRoutes().likelyCopies(demand) * demand.repetitions();
  }
}
