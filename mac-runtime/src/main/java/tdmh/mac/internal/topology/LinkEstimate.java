package tdmh.mac.internal.topology;

import tdmh.mac.internal.wire.TurnCounts;

/**
 * Bounds on a usable link's reliability: Wilson score intervals of the turns that its ends have
 * counted. A presumed value holds until the counts contradict it.
 *
 * @param presumed the surveyed reliability, or else the least that a strong signal stands for
 */
public record LinkEstimate(double presumed, boolean surveyed, TurnCounts one, TurnCounts other) {
  private static final double CONTRADICTING_ERRORS = 3;
  private static final double ASYMMETRIC_ERRORS = 2;

  /** The reliability is at least this, with a margin of so many standard errors. */
  public double atLeast(double errors) {
    double measured = bound(counts(), -errors);
    return isContradicted() ? measured : Math.max(presumed, measured);
  }

  /** The reliability is at most this, likewise. */
  public double atMost(double errors) {
    double measured = surveyed && !isContradicted() ? 0 : bound(counts(), errors);
    return Math.max(atLeast(errors), measured);
  }

  private boolean isContradicted() {
    return bound(counts(), CONTRADICTING_ERRORS) < presumed;
  }

  /** Both directions together, unless one is clearly worse. */
  private TurnCounts counts() {
    if (bound(one, ASYMMETRIC_ERRORS) < bound(other, -ASYMMETRIC_ERRORS)) {
      return one;
    }
    return bound(other, ASYMMETRIC_ERRORS) < bound(one, -ASYMMETRIC_ERRORS)
        ? other
        : one.plus(other);
  }

  /** The upper end of the interval for positive {@code errors}, and else the lower. */
  private static double bound(TurnCounts counts, double errors) {
    double turns = counts.turns();
    if (counts.misses() == 0 && errors > 0) {
      return 1;
    }
    if (turns == 0) {
      return 0;
    }
    double heard = turns - counts.misses();
    double squared = errors * errors;
    double spread = errors * Math.sqrt(heard * counts.misses() / turns + squared / 4);
    return (heard + squared / 2 + spread) / (turns + squared);
  }
}
