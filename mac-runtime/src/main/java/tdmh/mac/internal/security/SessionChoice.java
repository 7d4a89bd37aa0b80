package tdmh.mac.internal.security;

import java.util.HashMap;
import java.util.Map;

/**
 * Chooses which authentic sync flood a searching node follows, so that replayed floods cannot keep
 * it from the real one for ever.
 *
 * <p>The node follows the first flood of any session that has not failed it. A session fails when
 * the node leaves it unconfirmed. Before it tries such a session again, the node listens long
 * enough to hear the real flood too. It then follows only a session that has failed least often,
 * and only that session's latest time: a replay can be late, but never early.
 */
public final class SessionChoice {
  /** The clocks of two nodes differ in rate by less than one part in this many. */
  private static final long DRIFT_DIVISOR = 5_000;

  /** What was heard is forgotten after this many scans, in case the local clock has jumped. */
  private static final int REMEMBERED_SCANS = 3;

  private final long scanNanos;
  private final long toleranceNanos;
  private final Map<Long, Integer> failures = new HashMap<>();
  private final Map<Long, Sighting> latest = new HashMap<>();

  /** A flood that came at one local time, and said that its session began at another. */
  private record Sighting(long heardNanos, long originNanos) {}

  /**
   * Starts with no failures.
   *
   * @param scanNanos how long a search takes to hear the real flood, if it is not lost
   * @param toleranceNanos how far the copies of one flood may disagree about the time
   */
  public SessionChoice(long scanNanos, long toleranceNanos) {
    this.scanNanos = scanNanos;
    this.toleranceNanos = toleranceNanos;
  }

  /** Notes a flood, and says whether to follow it. */
  public boolean follows(long sessionId, long originNanos, long nowNanos, long searchedNanos) {
    latest.values().removeIf(old -> nowNanos - old.heardNanos > REMEMBERED_SCANS * scanNanos);
    Sighting best = latest.get(sessionId);
    long lateNanos = best == null ? 0 : originNanos - best.originNanos;
    if (best != null && lateNanos > toleranceNanos + (nowNanos - best.heardNanos) / DRIFT_DIVISOR) {
      return false;
    }
    latest.put(sessionId, new Sighting(nowNanos, originNanos));
    int failed = failuresOf(sessionId);
    return failed == 0
        || (searchedNanos >= scanNanos
            && latest.keySet().stream().allMatch(other -> failuresOf(other) >= failed));
  }

  /** The node has left a session, after the master confirmed its time or before. */
  public void left(long sessionId, boolean confirmed) {
    latest.clear();
    if (confirmed) {
      failures.clear();
    } else {
      failures.merge(sessionId, 1, Integer::sum);
    }
  }

  private int failuresOf(long sessionId) {
    return failures.getOrDefault(sessionId, 0);
  }
}
