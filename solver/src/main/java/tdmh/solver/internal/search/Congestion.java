package tdmh.solver.internal.search;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import tdmh.solver.internal.core.CheapestRoutes;
import tdmh.solver.internal.core.Demand;
import tdmh.solver.internal.core.Instance;
import tdmh.solver.internal.core.Mesh;
import tdmh.solver.internal.core.Period;
import tdmh.solver.internal.core.Placement;
import tdmh.solver.internal.core.Plan;
import tdmh.solver.internal.core.Track;

/**
 * Prices that rise where the network is crowded, so that routes avoid it and slots pack tightly
 * there.
 */
final class Congestion {
  /** The price of an idle row; the fullest costs 1. */
  private static final double FLOOR = 0.02;

  private static final double STEEPNESS = 6;

  /** How much of its old price a row keeps at each look. */
  private static final double MEMORY = 0.7;

  /** How much of an arc's cost comes from the bound's prices, once there are any. */
  private static final double SCARCITY_SHARE = 0.7;

  private final Instance instance;
  private final Mesh mesh;
  private final float[] rowPrices;
  private double[] scarcity = new double[0];

  /** Starts from the load that every stream would cause on a shortest route. */
  Congestion(Instance instance) {
    this.instance = instance;
    mesh = instance.mesh();
    double[] flow = new double[mesh.arcCount()];
    for (Demand demand : instance.demands()) {
      short[] hops = mesh.hopsTo(demand.dst());
      for (int node = demand.src(); node != demand.dst() && hops[node] != Mesh.UNREACHABLE; ) {
        int arc = closerArc(node, hops, demand.index());
        flow[arc] += (double) demand.copies() * demand.repetitions();
        node = mesh.head(arc);
      }
    }
    double[] load = new double[2 * mesh.nodeCount()];
    for (int arc = 0; arc < flow.length; arc++) {
      for (int node : mesh.earshot(mesh.head(arc))) {
        load[Occupancy.sendRow(node)] += flow[arc];
      }
      for (int node : mesh.earshot(mesh.tail(arc))) {
        load[Occupancy.receiveRow(node)] += flow[arc];
      }
    }
    double greatest = Math.max(1, Arrays.stream(load).max().orElse(0));
    rowPrices = new float[load.length];
    for (int row = 0; row < load.length; row++) {
      rowPrices[row] = (float) (FLOOR + StrictMath.pow(load[row] / greatest, 2));
    }
  }

  /** Moves the prices towards how full each row is now, and takes up the bound's arc prices. */
  void observe(Occupancy occupancy, List<Double> arcScarcity) {
    scarcity = arcScarcity.stream().mapToDouble(price -> price).toArray();
    Period longest = Collections.max(instance.periods(), Comparator.comparingInt(Period::slots));
    double[] shares = new double[rowPrices.length];
    Arrays.setAll(shares, row -> occupancy.barredShare(row, longest));
    double fullest = Arrays.stream(shares).max().orElse(0);
    for (int row = 0; row < rowPrices.length; row++) {
      double price = FLOOR + StrictMath.exp(STEEPNESS * (shares[row] - fullest));
      rowPrices[row] = (float) (MEMORY * rowPrices[row] + (1 - MEMORY) * price);
    }
  }

  /** Prices scaled so that a hop of the plan, or else an average arc, costs 1. */
  Tariff tariff(Plan plan, float moveCost) {
    double[] heard = new double[rowPrices.length];
    for (int node = 0; node < mesh.nodeCount(); node++) {
      for (int near : mesh.earshot(node)) {
        heard[Occupancy.sendRow(node)] += rowPrices[Occupancy.sendRow(near)];
        heard[Occupancy.receiveRow(node)] += rowPrices[Occupancy.receiveRow(near)];
      }
    }
    double[] costs = new double[mesh.arcCount()];
    Arrays.setAll(
        costs,
        arc ->
            heard[Occupancy.sendRow(mesh.head(arc))] + heard[Occupancy.receiveRow(mesh.tail(arc))]);
    double mean = meanOverHops(costs, plan);
    double meanScarcity = scarcity.length == 0 ? 0 : meanOverHops(scarcity, plan);
    for (int arc = 0; arc < costs.length; arc++) {
      costs[arc] /= mean;
      if (meanScarcity > 0) {
        costs[arc] += SCARCITY_SHARE * (scarcity[arc] / meanScarcity - costs[arc]);
      }
    }
    float[] scaled = new float[rowPrices.length];
    for (int row = 0; row < scaled.length; row++) {
      scaled[row] = (float) (rowPrices[row] / mean);
    }
    return new Tariff(new CheapestRoutes(mesh, costs), scaled, 0, moveCost);
  }

  private double meanOverHops(double[] arcValues, Plan plan) {
    double sum = 0;
    double hops = 0;
    for (Demand demand : instance.demands()) {
      Placement placement = plan.get(demand);
      for (Track track : placement == null ? List.<Track>of() : placement.tracks()) {
        for (int arc : track.arcs()) {
          sum += arcValues[arc] * demand.repetitions();
          hops += demand.repetitions();
        }
      }
    }
    return hops > 0 ? sum / hops : Arrays.stream(arcValues).average().orElse(1);
  }

  /** Different streams take different shortest routes, which spreads the estimate. */
  private int closerArc(int node, short[] hops, int variety) {
    int[] arcs = mesh.arcsOut(node);
    int at = variety % arcs.length;
    while (hops[mesh.head(arcs[at])] >= hops[node]) {
      at = (at + 1) % arcs.length;
    }
    return arcs[at];
  }
}
