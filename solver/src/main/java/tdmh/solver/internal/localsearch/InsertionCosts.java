package tdmh.solver.internal.localsearch;

import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.ConflictModel;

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

  /** What a hop would pay if none of the rows that it blocks were blocked already. */
  float unsharedPrice(ConflictModel conflicts, int arc) {
    float price = 0;
    for (int row : conflicts.rowsBlockedByReceiver(arc)) {
      price += rowPrices[row];
    }
    for (int row : conflicts.rowsBlockedBySender(arc)) {
      price += rowPrices[row];
    }
    return price;
  }
}
