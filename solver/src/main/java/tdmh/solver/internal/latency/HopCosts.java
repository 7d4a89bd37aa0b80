package tdmh.solver.internal.latency;

import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.ScheduledPath;

/**
 * What a hop costs the group that is being moved, in milliseconds of latency.
 *
 * @param perHop the cost of any hop, for the room that it takes
 * @param perWeight the cost of each unit of weight that the hop overlaps
 */
record HopCosts(OverlapTable table, Period period, double perHop, double perWeight) {
  double of(int slotInPeriod, int arc, int offset) {
    return perHop + perWeight * table.weight(period, slotInPeriod, arc, offset);
  }

  double of(ScheduledPath path) {
    double cost = 0;
    for (int hop = 0; hop < path.hops(); hop++) {
      cost += of(path.slot(hop) % period.slots(), path.arc(hop), path.offset(hop));
    }
    return cost;
  }
}
