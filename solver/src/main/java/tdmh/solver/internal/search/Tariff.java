package tdmh.solver.internal.search;

import tdmh.solver.internal.core.CheapestRoutes;
import tdmh.solver.internal.core.Mesh;

/**
 * What the search pays for its choices.
 *
 * @param routes the cost of each arc, and the cheapest routes under those costs
 * @param rowPrices the cost of barring one more slot of an occupancy row
 * @param spanCostPerMs the cost of a millisecond of latency
 * @param moveCost the cost of a hop that an established stream did not have before
 */
@SuppressWarnings("ArrayRecordComponent") // Read in the innermost loop; never changed or compared.
record Tariff(CheapestRoutes routes, float[] rowPrices, float spanCostPerMs, float moveCost) {
  Tariff withSpanCostPerMs(float cost) {
    return new Tariff(routes, rowPrices, cost, moveCost);
  }

  /** What a hop would pay if none of the rows that it bars were barred already. */
  float unsharedPrice(Mesh mesh, int arc) {
    float price = 0;
    for (int node : mesh.earshot(mesh.head(arc))) {
      price += rowPrices[Occupancy.sendRow(node)];
    }
    for (int node : mesh.earshot(mesh.tail(arc))) {
      price += rowPrices[Occupancy.receiveRow(node)];
    }
    return price;
  }
}
