package tdmh.solver.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tdmh.models.Objective;
import tdmh.solver.internal.core.Budget;
import tdmh.solver.internal.core.CheapestRoutes;
import tdmh.solver.internal.core.Demand;
import tdmh.solver.internal.core.Placement;
import tdmh.solver.internal.core.Plan;
import tdmh.solver.internal.core.Task;

/** One thread's search: a timetable, the means to change it, and the best plan it has held. */
public final class LocalSearch {
  /**
   * A moved hop costs more than the detour of a few hops, and less than pushing a stream aside
   * twice.
   */
  private static final float MOVE_COST = 4f;

  /** A judge lasts at least this many times as long as replacing it takes. */
  private static final int EPOCH_PER_RENEWAL = 8;

  /**
   * Under the objective admit, refining ends after so many fruitless chains for each moved stream.
   */
  private static final int PATIENCE_PER_MOVED_STREAM = 6;

  private final Task task;
  private final SplittableRandom random;
  private final Timetable timetable;
  private final Inserter inserter;
  private final EjectionChains chains;
  private final Congestion congestion;
  private final float moveCost;
  private Plan best;
  private @Nullable Judge judge;
  private List<Object> judgeBasis = List.of();
  private long epochEnd;
  private long pastTariffSteps;

  public LocalSearch(Task task, long seed) {
    this.task = task;
    random = new SplittableRandom(seed);
    timetable = new Timetable(task);
    inserter = new Inserter(task, timetable.occupancy(), random);
    chains = new EjectionChains(timetable, inserter, random);
    congestion = new Congestion(task.instance());
    moveCost = task.history().isEmpty() ? 0 : MOVE_COST;
    best = timetable.plan().copy();
  }

  public Plan best() {
    return best;
  }

  /** Goes on from this plan, forgetting its own. */
  public void adopt(Plan plan) {
    timetable.adopt(plan);
    best = plan;
    judgeBasis = List.of();
  }

  /**
   * Adds streams to the best plan in free slots only: established ones where they were, then the
   * other established ones, then the rest, those that are worth most for their room first.
   */
  public Plan construct(List<Demand> demands, Budget budget) {
    timetable.adopt(best);
    List<Demand> out = new ArrayList<>();
    for (Demand demand : demands) {
      if (!timetable.plan().has(demand)
          && !place(demand, inserter.unchanged(demand, task.history().tracks(demand)))) {
        out.add(demand);
      }
    }
    Tariff tariff = congestion.tariff(timetable.plan(), moveCost);
    double[] urgency = new double[task.demands().size()];
    for (Demand demand : CheapestRoutes.byDestination(out)) {
      double hopCosts = budget.isOver() ? 1 : tariff.routes().costsTo(demand.dst())[demand.src()];
      urgency[demand.index()] =
          demand.weight() / (hopCosts * demand.copies() * demand.repetitions());
    }
    out.sort(
        Comparator.comparing((Demand demand) -> !task.history().isEstablished(demand))
            .thenComparingDouble(demand -> -urgency[demand.index()]));
    for (Demand demand : out) {
      if (urgency[demand.index()] > 0 && !budget.isOver()) {
        place(demand, inserter.find(demand, task.history().tracks(demand), tariff, false));
      }
    }
    best = timetable.plan().copy();
    return best;
  }

  /** Searches for more weight until the brief's goal is met or the budget ends. */
  public void admit(Brief brief, Budget budget) {
    search(
        List.of(
            AdmissionJudge.class,
            brief.candidates().size(),
            brief.scarcity(),
            brief.witnesses().size()),
        () -> {
          congestion.observe(timetable.occupancy(), brief.scarcity());
          return new AdmissionJudge(
              timetable.plan(), congestion.tariff(timetable.plan(), moveCost), brief, budget);
        },
        Long.MAX_VALUE,
        brief,
        budget);
  }

  /** Searches for fewer moved hops and a better objective, at the same weight. */
  public void refine(Brief brief, Budget budget) {
    long patience =
        task.objective() == Objective.ADMIT
            ? PATIENCE_PER_MOVED_STREAM * (long) best.avoidablyMoved().size()
            : Long.MAX_VALUE;
    search(
        List.of(RefinementJudge.class, brief.leastLatencyMs()),
        () -> new RefinementJudge(timetable.plan(), brief, moveCost, random),
        patience,
        brief,
        budget);
  }

  /** The best plan on better routes, with a score that is no worse. */
  public Plan polish(Budget budget) {
    timetable.adopt(best);
    new Polisher(timetable, inserter).run(budget);
    best = timetable.plan().copy();
    return best;
  }

  /**
   * The judge is kept from round to round while {@code basis} stays the same and its epoch lasts.
   */
  private void search(
      List<Object> basis, Supplier<Judge> judges, long patience, Brief brief, Budget budget) {
    long fruitless = 0;
    while (!budget.isOver() && fruitless++ < patience && !brief.goal().test(best)) {
      long before = steps();
      if (judge == null || before >= epochEnd || !basis.equals(judgeBasis)) {
        pastTariffSteps += judge == null ? 0 : judge.tariff().routes().steps();
        judge = judges.get();
        epochEnd =
            before
                + Math.max(
                    judge.epochUnits() * Budget.STEPS_PER_UNIT,
                    EPOCH_PER_RENEWAL * Math.max(steps() - before, renewalSteps()));
      }
      judgeBasis = basis;
      Optional<Judge.Opening> opening = judge.open(timetable.plan(), random);
      if (opening.isEmpty()) {
        return;
      }
      chains.run(opening.get(), judge, budget::isInterrupted);
      if (timetable.plan().score().beats(best.score())) {
        best = timetable.plan().copy();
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
    return inserter.steps()
        + timetable.steps()
        + pastTariffSteps
        + (judge == null ? 0 : judge.tariff().routes().steps());
  }

  private boolean place(Demand demand, @Nullable Placement placement) {
    if (placement != null) {
      timetable.place(demand, placement, 0);
    }
    return placement != null;
  }
}
