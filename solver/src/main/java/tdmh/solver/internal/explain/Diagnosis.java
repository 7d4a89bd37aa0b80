package tdmh.solver.internal.explain;

import java.util.List;
import tdmh.models.Problem;
import tdmh.models.Schedule;

/**
 * What the analysis of a problem found.
 *
 * @param schedule the best schedule of the problem as it is
 * @param repairs changed problems that fit, each different from the others
 */
public record Diagnosis(
    Schedule schedule, List<InfeasibleSet> infeasibleSets, List<Repair> repairs) {
  /**
   * Streams, by id, that are proved not to fit together.
   *
   * @param minimal whether the rest was shown to fit with any one group of them left out
   */
  public record InfeasibleSet(List<String> streams, String reason, boolean minimal) {}

  /** The problem with some streams or limits changed, and a schedule that holds all its streams. */
  public record Repair(Problem problem, Schedule schedule) {}
}
