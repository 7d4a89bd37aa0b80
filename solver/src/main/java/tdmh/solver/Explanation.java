package tdmh.solver;

import java.util.List;
import java.util.Optional;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.StreamSpec;

/**
 * Why a problem does not fit, and what would make it fit.
 *
 * @param schedule the best schedule found for the problem as it is
 * @param conflicts sets of streams that are proved not to fit together; none if no proof was found
 * @param remedies alternatives, the one that changes the fewest streams first
 */
public record Explanation(Schedule schedule, List<Conflict> conflicts, List<Remedy> remedies) {
  /** Copies the lists. */
  public Explanation {
    conflicts = List.copyOf(conflicts);
    remedies = List.copyOf(remedies);
  }

  /**
   * Streams that cannot all fit, as a solve of just these streams has confirmed.
   *
   * @param minimal whether the rest was shown to fit with any one of them left out
   */
  public record Conflict(List<String> streams, String reason, boolean minimal) {
    /** Copies the list. */
    public Conflict {
      streams = List.copyOf(streams);
    }
  }

  /** A stream as it is, and as it would have to be; it is removed if there is no {@code after}. */
  public record Change(StreamSpec before, Optional<StreamSpec> after) {}

  /** Changes, the problem that they give, and a schedule that holds all of its streams. */
  public record Remedy(List<Change> changes, Problem problem, Schedule schedule) {
    /** Copies the list. */
    public Remedy {
      changes = List.copyOf(changes);
    }
  }
}
