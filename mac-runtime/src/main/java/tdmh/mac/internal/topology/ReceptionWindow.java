package tdmh.mac.internal.topology;

import tdmh.mac.internal.wire.TurnCounts;

/**
 * Which of one neighbour's latest turns were missed. When the newest turns differ from the older
 * ones by more than chance, as judged by a likelihood-ratio test (G-test), the older ones are
 * dropped. So a steady link is measured precisely, and a change still shows soon.
 */
final class ReceptionWindow {
  /** One test in about 130,000 of a steady link exceeds this. */
  private static final double SIGNIFICANT_G = 20;

  private static final int TURNS_BETWEEN_TESTS = 4;
  private static final int WINDOW_GROWTH = 4;

  /** A set bit is a miss, and the lowest bit is the newest turn. */
  private final long[] missed = new long[TurnCounts.MOST_TURNS / Long.SIZE];

  private int turns;
  private int untested;

  /** Records a turn, and says whether the link has changed. */
  boolean record(boolean heard) {
    for (int word = missed.length - 1; word > 0; word--) {
      missed[word] = missed[word] << 1 | missed[word - 1] >>> (Long.SIZE - 1);
    }
    missed[0] = missed[0] << 1 | (heard ? 0 : 1);
    turns = Math.min(TurnCounts.MOST_TURNS, turns + 1);
    untested = (untested + 1) % TURNS_BETWEEN_TESTS;
    return untested == 0 && dropOutdatedTurns();
  }

  /** The counts of the longest window that a report can carry. */
  TurnCounts counts() {
    int window = Integer.highestOneBit(turns);
    return window < TurnCounts.FEWEST_TURNS
        ? TurnCounts.NONE
        : new TurnCounts(window, misses(window));
  }

  private boolean dropOutdatedTurns() {
    int all = misses(turns);
    for (int recent = TurnCounts.FEWEST_TURNS; all > 0 && recent < turns; recent *= WINDOW_GROWTH) {
      int lately = misses(recent);
      double apart = logLikelihood(lately, recent) + logLikelihood(all - lately, turns - recent);
      if (2 * (apart - logLikelihood(all, turns)) > SIGNIFICANT_G) {
        turns = recent;
        return true;
      }
    }
    return false;
  }

  private int misses(int newest) {
    int count = 0;
    for (int word = 0, left = newest; left > 0; word++, left -= Long.SIZE) {
      count += Long.bitCount(left >= Long.SIZE ? missed[word] : missed[word] & ((1L << left) - 1));
    }
    return count;
  }

  private static double logLikelihood(int misses, int turns) {
    double rate = (double) misses / turns;
    return misses == 0 || misses == turns
        ? 0
        : misses * StrictMath.log(rate) + (turns - misses) * StrictMath.log(1 - rate);
  }
}
