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
 * @param remedies alternatives, the one with the fewest changes first, but more channels last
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
   * @param minimal whether the rest was shown to fit with any one of them left out, together with
   *     the streams that chains tie it to
   */
  public record Conflict(List<String> streams, String reason, boolean minimal) {
    /** Copies the list. */
    public Conflict {
      streams = List.copyOf(streams);
    }
  }

  /** A stream as it is, and as it would have to be; it is removed if there is no {@code after}. */
  public record Change(StreamSpec before, Optional<StreamSpec> after) {}

  /** The part of a problem that a setting belongs to. */
  public enum Scope {
    CHAIN,
    NODE,
    NETWORK
  }

  /**
   * A setting outside the streams, as it is and as it would have to be.
   *
   * @param id the chain's or node's; empty for the network
   * @param field its name in a problem file
   * @param before a number, or for {@code channels} a list of them
   */
  public record SettingChange(Scope scope, String id, String field, Object before, Object after) {}

  /**
   * Changes, the problem that they give, and a schedule that holds all of its streams. A chain is
   * removed only together with all its streams.
   */
  public record Remedy(
      List<Change> changes, Problem problem, Schedule schedule, List<SettingChange> settings) {
    /** Copies the lists. */
    public Remedy {
      changes = List.copyOf(changes);
      settings = List.copyOf(settings);
    }

    /** A remedy that changes only streams. */
    public Remedy(List<Change> changes, Problem problem, Schedule schedule) {
      this(changes, problem, schedule, List.of());
    }
  }
}
