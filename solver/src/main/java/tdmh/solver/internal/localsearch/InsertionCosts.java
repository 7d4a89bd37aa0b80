package tdmh.solver.internal.localsearch;

import java.util.List;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.ConflictModel;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.ScheduledPath;

/**
 * The costs by which the search compares routes and slots for a stream that it inserts.
 *
 * @param routes the cost of each arc, and the cheapest routes under those costs
 * @param rowPrices the cost of blocking one more slot of an occupancy row
 * @param spanCostPerMs the cost of a millisecond of latency
 * @param moveCost the cost of a hop that an established stream did not have before
 */
@SuppressWarnings("ArrayRecordComponent") // Read in the innermost loop; never changed or compared.
record InsertionCosts(
    CheapestRoutes routes, float[] rowPrices, float spanCostPerMs, float moveCost) {
  InsertionCosts withSpanCostPerMs(float cost) {
    return new InsertionCosts(routes, rowPrices, cost, moveCost);
  }

  /** The cost of a placement's arcs, so many times; a hop that paths share counts once. */
  double routeCost(Demand demand, Placement placement, int times) {
    List<ScheduledPath> paths = placement.paths();
    double cost = 0;
    for (int index = 0; index < paths.size(); index++) {
      ScheduledPath path = paths.get(index);
      cost += times * routes.cost(path.arcs());
      for (int hop = 0; demand.isMulticast() && hop < path.hops(); hop++) {
        int arc = path.arc(hop);
        int slot = path.slot(hop);
        boolean isShared =
            paths.subList(0, index).stream()
                .anyMatch(other -> other.hopIn(slot) >= 0 && other.arc(other.hopIn(slot)) == arc);
        cost -= isShared ? times * routes.arcCost(arc) : 0;
      }
    }
    return cost;
  }

  /** What a hop would pay if none of the rows that it blocks were blocked already. */
  float unsharedPrice(ConflictModel conflicts, Mesh mesh, int arc) {
    float price =
        conflicts.radioPrice(mesh.tail(arc), rowPrices)
            + conflicts.radioPrice(mesh.head(arc), rowPrices);
    for (int row : conflicts.rowsBlockedByReceiver(arc)) {
      price += rowPrices[row];
    }
    for (int row : conflicts.rowsBlockedBySender(arc)) {
      price += rowPrices[row];
    }
    return price;
  }
}
