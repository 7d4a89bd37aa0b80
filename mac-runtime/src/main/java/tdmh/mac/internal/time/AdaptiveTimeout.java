package tdmh.mac.internal.time;

/** Tracks runs of missed frames from one sender, to set an adaptive timeout. */
public final class AdaptiveTimeout {
  private static final int MAX_TIMEOUT_FACTOR = 4;
  private static final int RECEPTIONS_TO_FORGET = 256;

  private int longest;
  private int receptionsSinceGap;

  /** The sender was heard, after this many misses in a row. */
  public void ended(int misses) {
    if (misses > 0) {
      longest = Math.max(longest, misses);
      receptionsSinceGap = 0;
    } else if (++receptionsSinceGap == RECEPTIONS_TO_FORGET) {
      longest = 0;
    }
  }

  /**
   * The misses in a row after which the sender counts as lost, given the number for a steady
   * sender.
   */
  public int timeout(int usual) {
    return Math.min(MAX_TIMEOUT_FACTOR * usual, usual + 2 * longest);
  }
}
