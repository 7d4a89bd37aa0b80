package tdmh.solver.internal.latency;

/**
 * The ranks of {@link SlotRanks} that a path may use, and what its two ends add to the latency.
 *
 * @param freeFromMs starting before this time costs {@code perEarlyMs} for each millisecond
 * @param freeUntilMs a last slot that starts after this time costs {@code perLateMs} for each
 */
record SpanCosts(
    int firstRank,
    int lastRank,
    long freeFromMs,
    long freeUntilMs,
    double perEarlyMs,
    double perLateMs) {
  double ofStart(long startMs) {
    return perEarlyMs * (double) Math.max(0, freeFromMs - startMs);
  }

  double ofEnd(long lastStartMs) {
    return perLateMs * (double) Math.max(0, lastStartMs - freeUntilMs);
  }
}
