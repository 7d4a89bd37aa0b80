package tdmh.solver.internal.model;

import java.util.List;
import java.util.OptionalLong;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.SolveOptions;

/**
 * What is to be solved: a problem, an objective, and the schedule that ran before.
 *
 * @param wantedWeight if given, admission only decides whether this much fits
 */
public record SolveTask(
    Instance instance, Objective objective, PreviousSchedule previous, OptionalLong wantedWeight) {
  public static SolveTask of(Problem problem, SolveOptions options) {
    Instance instance = new Instance(problem);
    return new SolveTask(
        instance,
        options.objective(),
        options
            .previous()
            .map(previous -> PreviousSchedule.of(instance, previous))
            .orElseGet(PreviousSchedule::none),
        OptionalLong.empty());
  }

  public static SolveTask fromScratch(Instance instance, Objective objective) {
    return new SolveTask(instance, objective, PreviousSchedule.none(), OptionalLong.empty());
  }

  public static SolveTask allOrNothing(Instance instance) {
    return admitting(instance, instance.totalWeight());
  }

  /** Stops as soon as this weight is admitted, or is proved not to fit. */
  public static SolveTask admitting(Instance instance, long weight) {
    return new SolveTask(
        instance, Objective.ADMIT, PreviousSchedule.none(), OptionalLong.of(weight));
  }

  public Mesh mesh() {
    return instance.mesh();
  }

  public ConflictModel conflicts() {
    return instance.conflicts();
  }

  public List<Demand> demands() {
    return instance.demands();
  }
}
