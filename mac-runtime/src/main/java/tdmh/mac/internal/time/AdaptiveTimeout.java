package tdmh.mac.internal.time;

/** The silences that a sender has come back from, which tell how long it is worth waiting for. */
public final class AdaptiveTimeout {
  private static final int MOST_PATIENCE_FACTOR = 4;
  private static final int HEARINGS_TO_FORGET = 256;

  private int longest;
  private int hearingsSinceGap;

  /** The sender was heard, after this many misses in a row. */
  public void ended(int misses) {
    if (misses > 0) {
      longest = Math.max(longest, misses);
      hearingsSinceGap = 0;
    } else if (++hearingsSinceGap == HEARINGS_TO_FORGET) {
      longest = 0;
    }
  }

  /** How many misses in a row to bear, if {@code usual} is the number for a steady sender. */
  public int patience(int usual) {
    return Math.min(MOST_PATIENCE_FACTOR * usual, usual + 2 * longest);
  }
}
