package tdmh.solver.internal.explain;

import java.util.List;
import tdmh.models.Schedule;
import tdmh.models.StreamSpec;

/**
 * What the analysis of a problem found.
 *
 * @param schedule the best schedule of the problem as it is
 * @param repairs changed sets of streams that fit, each different from the others
 */
public record Diagnosis(
    Schedule schedule, List<InfeasibleSet> infeasibleSets, List<Repair> repairs) {
  /**
   * Streams, by id, that are proved not to fit together.
   *
   * @param minimal whether the rest was shown to fit with any one of them left out
   */
  public record InfeasibleSet(List<String> streams, String reason, boolean minimal) {}

  /** The problem's streams, some relaxed or removed, with a schedule that holds them all. */
  public record Repair(List<StreamSpec> streams, Schedule schedule) {}
}
