package tdmh.solver.internal.run;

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
import tdmh.solver.internal.bound.Saturation;
import tdmh.solver.internal.core.Budget;
import tdmh.solver.internal.core.CheapestRoutes;
import tdmh.solver.internal.core.Demand;
import tdmh.solver.internal.core.Instance;
import tdmh.solver.internal.core.Placement;
import tdmh.solver.internal.core.Plan;

/** Words a standing as a schedule, claiming no more than is proved. */
final class Findings {
  private Findings() {}

  static Schedule toSchedule(Standing standing, Budget budget) {
    Plan plan = standing.best();
    List<ScheduledStream> streams = new ArrayList<>();
    for (Demand demand : plan.task().demands()) {
      Placement placement = plan.get(demand);
      if (placement != null) {
        streams.add(placement.toStream(demand, plan.task().mesh()));
      }
    }
    return new Schedule(streams, rejections(standing, budget), Optional.of(result(standing)));
  }

  private static List<Rejection> rejections(Standing standing, Budget budget) {
    Plan plan = standing.best();
    List<Demand> rejected = plan.rejected();
    if (rejected.isEmpty()) {
      return List.of();
    }
    Saturation saturation = new Saturation(plan);
    Map<Demand, Rejection> reasons = new TreeMap<>(Comparator.comparingInt(Demand::index));
    for (Demand demand : CheapestRoutes.byDestination(rejected)) {
      reasons.put(
          demand,
          standing
              .obstacle(demand)
              .orElseGet(
                  () ->
                      noRoom(
                          standing,
                          demand,
                          budget.isOver() ? Optional.empty() : saturation.describe(demand))));
    }
    return List.copyOf(reasons.values());
  }

  private static Rejection noRoom(Standing standing, Demand demand, Optional<String> bottleneck) {
    boolean proved = standing.best().weight() + demand.weight() > standing.weightBound();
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

  private static SolveResult result(Standing standing) {
    Plan plan = standing.best();
    Instance instance = plan.task().instance();
    Objective objective = plan.task().objective();
    long costMs = plan.score().objectiveMs();
    if (standing.objectiveBoundMs() > costMs) {
      throw new IllegalStateException(
          "A plan costs " + costMs + " ms, below the bound " + standing.objectiveBoundMs());
    }
    boolean optimal =
        plan.weight() == standing.weightBound() && costMs == standing.objectiveBoundMs();
    BigDecimal weightBound = instance.weightOf(standing.weightBound());
    return new SolveResult(
        optimal ? SolveResult.Status.OPTIMAL : SolveResult.Status.FEASIBLE,
        objective,
        objective == Objective.ADMIT
            ? instance.weightOf(plan.weight())
            : BigDecimal.valueOf(costMs),
        objective == Objective.ADMIT
            ? weightBound
            : BigDecimal.valueOf(standing.objectiveBoundMs()),
        Optional.of(weightBound));
  }
}
