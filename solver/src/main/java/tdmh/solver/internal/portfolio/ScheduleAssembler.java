package tdmh.solver.internal.portfolio;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import tdmh.models.Objective;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.SolveResult;
import tdmh.solver.internal.bound.BottleneckFinder;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;

/** Converts the incumbent to a {@code Schedule}. The status is {@code OPTIMAL} only if proved. */
final class ScheduleAssembler {
  private ScheduleAssembler() {}

  static Schedule toSchedule(Incumbent incumbent, Budget budget) {
    Plan plan = incumbent.best();
    List<ScheduledStream> streams = new ArrayList<>();
    for (Demand demand : plan.task().demands()) {
      Placement placement = plan.get(demand);
      if (placement != null) {
        streams.add(placement.toStream(demand, plan.task().mesh()));
      }
    }
    return new Schedule(streams, rejections(incumbent, budget), Optional.of(result(incumbent)));
  }

  private static List<Rejection> rejections(Incumbent incumbent, Budget budget) {
    Plan plan = incumbent.best();
    List<Demand> rejected = plan.rejected();
    if (rejected.isEmpty()) {
      return List.of();
    }
    BottleneckFinder bottlenecks = new BottleneckFinder(plan);
    Map<Demand, Rejection> reasons = new TreeMap<>(Comparator.comparingInt(Demand::index));
    for (Demand demand : CheapestRoutes.byDestination(rejected)) {
      reasons.put(
          demand,
          incumbent
              .obstacle(demand)
              .orElseGet(
                  () ->
                      noRoom(
                          incumbent,
                          demand,
                          budget.isOver() ? Optional.empty() : bottlenecks.describe(demand))));
    }
    return List.copyOf(reasons.values());
  }

  private static Rejection noRoom(Incumbent incumbent, Demand demand, Optional<String> bottleneck) {
    DemandGroup group = incumbent.best().task().instance().groupOf(demand);
    boolean proved = incumbent.best().weight() + group.weight() > incumbent.weightBound();
    String verdict =
        proved
            ? "Proved impossible beside the admitted streams."
            : "Not found in time; not proved impossible.";
    return new Rejection(
        demand.spec().id(),
        bottleneck.map(text -> text + " ").orElse("") + verdict,
        bottleneck.isPresent() ? Rejection.Cause.SATURATED : Rejection.Cause.UNSPECIFIED,
        proved);
  }

  private static SolveResult result(Incumbent incumbent) {
    Plan plan = incumbent.best();
    Instance instance = plan.task().instance();
    Objective objective = plan.task().objective();
    long costMs = plan.score().objectiveMs();
    if (incumbent.objectiveBoundMs() > costMs) {
      throw new IllegalStateException(
          "A plan costs " + costMs + " ms, below the bound " + incumbent.objectiveBoundMs());
    }
    boolean optimal =
        plan.weight() == incumbent.weightBound() && costMs == incumbent.objectiveBoundMs();
    BigDecimal weightBound = instance.weightOf(incumbent.weightBound());
    return new SolveResult(
        optimal ? SolveResult.Status.OPTIMAL : SolveResult.Status.FEASIBLE,
        objective,
        objective == Objective.ADMIT
            ? instance.weightOf(plan.weight())
            : BigDecimal.valueOf(costMs),
        objective == Objective.ADMIT
            ? weightBound
            : BigDecimal.valueOf(incumbent.objectiveBoundMs()),
        Optional.of(weightBound),
        Optional.of(incumbent.certifier().certificate()));
  }
}
