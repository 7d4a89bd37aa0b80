package tdmh.solver.internal.latency;

import java.util.List;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.overlap.Corridor;
import tdmh.solver.internal.overlap.PathCosts;
import tdmh.solver.internal.overlap.PenaltyTable;

/** {@link HopCosts} and {@link SpanCosts} in the whole units of penalty that a search counts in. */
final class LatencyPathCosts implements PathCosts {
  /** With more for each end of a path, its sum could be taken for a closed slot. */
  private static final int GREATEST_END_COST = PenaltyTable.SHAREABLE / 4;

  private static final int SLOPE_FRACTION_BITS = 8;

  /**
   * How far a search may stray from the cheapest and shortest path.
   *
   * @param noiseMs the most that chance adds to the cost of a hop
   * @param limitMs no path is wanted that costs more
   */
  record Leeway(double noiseMs, double limitMs, int mostHops) {}

  private final SpanCosts span;
  private final SlotRanks open;
  private final List<ScheduledPath> shareablePaths;
  private final double unitsPerMs;
  private final int perHop;
  private final int noise;
  private final int limit;
  private final int mostHops;

  LatencyPathCosts(
      HopCosts hops,
      SpanCosts span,
      SlotRanks open,
      Leeway leeway,
      List<ScheduledPath> shareablePaths) {
    mostHops = leeway.mostHops;
    this.span = span;
    this.open = open;
    this.shareablePaths = shareablePaths;
    unitsPerMs =
        Math.min(
            1 / hops.perPenalty(),
            GREATEST_END_COST
                / (2.0 * open.periodMs() * Math.max(span.perEarlyMs(), span.perLateMs())));
    perHop = (int) (unitsPerMs * hops.perHop());
    noise = (int) (unitsPerMs * leeway.noiseMs);
    limit = (int) Math.min(PenaltyTable.SHAREABLE, unitsPerMs * leeway.limitMs + 1);
  }

  @Override
  public int limit() {
    return limit;
  }

  @Override
  public int mostHops() {
    return mostHops;
  }

  @Override
  public int ofArc(int arc) {
    return perHop;
  }

  @Override
  public int noise() {
    return noise;
  }

  @Override
  public void addSending(Corridor corridor, int rank, int[] costs) {
    if (rank == 0) {
      addRamp(costs, span.freeFromMs(), -span.perEarlyMs());
    }
  }

  @Override
  public int ofRelaying(Corridor corridor, int rank, int slot) {
    return 0;
  }

  @Override
  public void addReceiving(Corridor corridor, int rank, int[] costs) {
    if (rank == corridor.sinkRank()) {
      addRamp(costs, span.freeUntilMs(), span.perLateMs());
    }
  }

  @Override
  public List<ScheduledPath> shareablePaths() {
    return shareablePaths;
  }

  /** Adds the slope times each slot's distance from a time, where that is positive. */
  private void addRamp(int[] costs, long zeroMs, double perMs) {
    int[] startsMs = open.slotStartsMs();
    int at = Math.floorMod(span.firstSlot(), startsMs.length);
    long shiftMs =
        (long) Math.floorDiv(span.firstSlot(), startsMs.length) * open.periodMs() - zeroMs;
    long slope = (long) (perMs * unitsPerMs * (1 << SLOPE_FRACTION_BITS));
    for (int left = Math.min(startsMs.length, span.lastSlot() - span.firstSlot() + 1);
        left > 0;
        left--) {
      costs[at] += (int) Math.max(0, (slope * (startsMs[at] + shiftMs)) >> SLOPE_FRACTION_BITS);
      if (++at == startsMs.length) {
        at = 0;
        shiftMs += open.periodMs();
      }
    }
  }
}
