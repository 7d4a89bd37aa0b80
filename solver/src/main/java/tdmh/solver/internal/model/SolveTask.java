package tdmh.solver.internal.model;

import java.util.List;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.SolveOptions;

/**
 * What is to be solved: a problem, an objective, and the schedule that ran before.
 *
 * @param allOrNothing whether to stop as soon as it is proved that not every stream fits
 */
public record SolveTask(
    Instance instance, Objective objective, PreviousSchedule previous, boolean allOrNothing) {
  public static SolveTask of(Problem problem, SolveOptions options) {
    Instance instance = new Instance(problem);
    return new SolveTask(
        instance,
        options.objective(),
        options
            .previous()
            .map(previous -> PreviousSchedule.of(instance, previous))
            .orElseGet(PreviousSchedule::none),
        false);
  }

  public static SolveTask fromScratch(Instance instance, Objective objective) {
    return new SolveTask(instance, objective, PreviousSchedule.none(), false);
  }

  public static SolveTask allOrNothing(Instance instance) {
    return new SolveTask(instance, Objective.ADMIT, PreviousSchedule.none(), true);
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
