package tdmh.solver.internal.core;

import java.util.List;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.SolveOptions;

/**
 * What is to be solved: a problem, an objective, and the schedule that ran before.
 *
 * @param allOrNothing whether to stop as soon as it is proved that not every stream fits
 */
public record Task(Instance instance, Objective objective, History history, boolean allOrNothing) {
  public static Task of(Problem problem, SolveOptions options) {
    Instance instance = new Instance(problem);
    return new Task(
        instance,
        options.objective(),
        options.previous().map(previous -> History.of(instance, previous)).orElseGet(History::none),
        false);
  }

  public static Task fromScratch(Instance instance, Objective objective) {
    return new Task(instance, objective, History.none(), false);
  }

  public static Task allOrNothing(Instance instance) {
    return new Task(instance, Objective.ADMIT, History.none(), true);
  }

  public Mesh mesh() {
    return instance.mesh();
  }

  public List<Demand> demands() {
    return instance.demands();
  }
}
