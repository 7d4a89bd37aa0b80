package tdmh.solver.internal.localsearch;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.ConflictModel;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.NodeLimits;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.RoutingGraph;
import tdmh.solver.internal.model.ScheduledPath;

/**
 * Prices for the rows of the {@link ConflictModel} that rise where the network is crowded, so that
 * routes avoid those places and slots pack tightly there. A price is exponential in the row's load
 * and smoothed over time. It only steers the search. A node that is near its limits has a price
 * too. An update reads every row of the occupancy once.
 */
final class CongestionPrices {
  /** The price of an idle row; the fullest costs 1. */
  private static final double FLOOR = 0.02;

  private static final double STEEPNESS = 6;

  /** How much of its old price a row keeps at each look. */
  private static final double MEMORY = 0.7;

  /** How much of an arc's cost comes from the bound's prices, once there are any. */
  private static final double DUAL_PRICE_SHARE = 0.7;

  /** What a hop pays at a node that is at its limit; a typical hop costs 1. */
  private static final double FULL_NODE_PRICE = 1;

  private final Instance instance;
  private final Mesh mesh;
  private final ConflictModel conflicts;
  private final float[] rowPrices;
  private final double[] limitPrices;
  private double[] dualPrices = new double[0];

  /** Starts from the load that every stream would cause on a shortest route. */
  CongestionPrices(Instance instance) {
    this.instance = instance;
    mesh = instance.mesh();
    conflicts = instance.conflicts();
    double[] flow = new double[mesh.arcCount()];
    for (Demand demand : instance.demands()) {
      demand.graphs().forEach(graph -> addShortestRoute(demand, graph, flow));
    }
    limitPrices = new double[mesh.nodeCount()];
    for (int node : instance.limits().limitedNodes()) {
      double slots = conflicts.radioClique(node).stream().mapToDouble(arc -> flow[arc]).sum();
      limitPrices[node] = limitPrice(slots / (instance.limits().maxRadioSlots(node) + 1));
    }
    double[] load = new double[conflicts.rowCount()];
    for (int arc = 0; arc < flow.length; arc++) {
      for (int row : conflicts.rowsBlockedByReceiver(arc)) {
        load[row] += flow[arc];
      }
      for (int row : conflicts.rowsBlockedBySender(arc)) {
        load[row] += flow[arc];
      }
    }
    double greatest = Math.max(1, Arrays.stream(load).max().orElse(0));
    rowPrices = new float[load.length];
    for (int row = 0; row < load.length; row++) {
      rowPrices[row] = (float) (FLOOR + StrictMath.pow(load[row] / greatest, 2));
    }
  }

  /** Moves the prices towards how full each row is now, and takes up the bound's arc prices. */
  void observe(WorkingPlan workingPlan, List<Double> arcDualPrices) {
    Occupancy occupancy = workingPlan.occupancy();
    Plan plan = workingPlan.plan();
    NodeLimits limits = instance.limits();
    for (int node : limits.limitedNodes()) {
      double used =
          Math.max(
              (plan.radioSlots(node) + 1.0) / (limits.maxRadioSlots(node) + 1),
              (plan.cells(node) + 1.0) / (limits.maxCells(node) + 1));
      limitPrices[node] = MEMORY * limitPrices[node] + (1 - MEMORY) * limitPrice(used);
    }
    dualPrices = arcDualPrices.stream().mapToDouble(price -> price).toArray();
    Period longest = Collections.max(instance.periods(), Comparator.comparingInt(Period::slots));
    double[] shares = new double[rowPrices.length];
    Arrays.setAll(shares, row -> occupancy.blockedShare(row, longest));
    double fullest = Arrays.stream(shares).max().orElse(0);
    for (int row = 0; row < rowPrices.length; row++) {
      double price = FLOOR + StrictMath.exp(STEEPNESS * (shares[row] - fullest));
      rowPrices[row] = (float) (MEMORY * rowPrices[row] + (1 - MEMORY) * price);
    }
  }

  /** Prices scaled so that a hop of the plan, or else an average arc, costs 1. */
  InsertionCosts pricing(Plan plan, float moveCost) {
    double[] costs = conflicts.blockedRowPrices(rowPrices);
    double mean = meanOverHops(costs, plan);
    double meanDualPrice = dualPrices.length == 0 ? 0 : meanOverHops(dualPrices, plan);
    for (int arc = 0; arc < costs.length; arc++) {
      costs[arc] /= mean;
      if (meanDualPrice > 0) {
        costs[arc] += DUAL_PRICE_SHARE * (dualPrices[arc] / meanDualPrice - costs[arc]);
      }
      costs[arc] += limitPrices[mesh.tail(arc)] + limitPrices[mesh.head(arc)];
    }
    float[] scaled = new float[rowPrices.length];
    for (int row = 0; row < scaled.length; row++) {
      scaled[row] = (float) (rowPrices[row] / mean);
    }
    return new InsertionCosts(new CheapestRoutes(mesh, costs), scaled, 0, moveCost);
  }

  private double meanOverHops(double[] arcValues, Plan plan) {
    double sum = 0;
    double hops = 0;
    for (Demand demand : instance.demands()) {
      Placement placement = plan.get(demand);
      for (ScheduledPath path : placement == null ? List.<ScheduledPath>of() : placement.paths()) {
        for (int arc : path.arcs()) {
          sum += arcValues[arc] * demand.repetitions();
          hops += demand.repetitions();
        }
      }
    }
    return hops > 0 ? sum / hops : Arrays.stream(arcValues).average().orElse(1);
  }

  private static double limitPrice(double usedShare) {
    return FULL_NODE_PRICE * StrictMath.exp(STEEPNESS * (Math.min(1, usedShare) - 1));
  }

  private static void addShortestRoute(Demand demand, RoutingGraph graph, double[] flow) {
    short[] hops = graph.hopsToSink();
    for (int node = graph.source();
        node != graph.sink() && hops[node] != RoutingGraph.UNREACHABLE; ) {
      int arc = closerArc(graph, node, hops, demand.index());
      flow[arc] += (double) demand.copies() * demand.repetitions();
      node = graph.head(arc);
    }
  }

  /** Different streams take different shortest routes, which spreads the estimate. */
  private static int closerArc(RoutingGraph graph, int node, short[] hops, int variety) {
    int[] arcs = graph.arcsOut(node);
    int at = variety % arcs.length;
    while (hops[graph.head(arcs[at])] >= hops[node]) {
      at = (at + 1) % arcs.length;
    }
    return arcs[at];
  }
}
