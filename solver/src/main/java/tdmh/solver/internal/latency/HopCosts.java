package tdmh.solver.internal.latency;

import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.overlap.PenaltyTable;

/**
 * What a hop costs the group that is being moved, in milliseconds of latency.
 *
 * @param perHop the cost of any hop, for the room that it takes
 * @param perPenalty the cost of each unit of its penalty
 */
record HopCosts(PenaltyTable table, Period period, double perHop, double perPenalty) {
  /** The cost of so many hops, whose penalties have this sum. */
  double of(int hops, long penalties) {
    return perHop * hops + perPenalty * (double) penalties;
  }

  double penaltiesOf(ScheduledPath path) {
    return perPenalty * (double) table.penalty(period, path);
  }
}
