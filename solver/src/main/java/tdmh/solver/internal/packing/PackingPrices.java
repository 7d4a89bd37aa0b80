package tdmh.solver.internal.packing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.bound.CliqueSeparator;
import tdmh.solver.internal.bound.SlotPool;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.ConflictModel;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;

/**
 * Prices for arcs that rise where paths keep colliding. They mix an arc's price in the bound, the
 * recent collisions near it and the load near it, so that a typical hop of the plan costs 1. On top
 * comes a price for each clique that was recently overloaded, since no choice of slots can mend
 * that.
 */
final class PackingPrices {
  private static final double FLOOR = 0.01;
  private static final double DUAL_PRICE_SHARE = 0.6;

  /** Of what the bound's prices leave. */
  private static final double COLLISION_SHARE = 0.95;

  /** How much of its collisions and overloads an arc remembers after each update. */
  private static final double MEMORY = 0.98;

  private static final double PRICE_PER_OVERLOAD = 0.3;
  private static final int CLIQUES_PER_UPDATE = 10;

  /** A row's price grows with the load that needs it to this power. */
  private static final double LOAD_EXPONENT = 0.7;

  private final Mesh mesh;
  private final ConflictModel conflicts;
  private final CliqueSeparator cliques;
  private final long dataSlots;
  private final @Nullable BitSet[] rivalArcs;
  private final double[] collisions;
  private final double[] overloadPrices;
  private double[] dualPrices = {};
  private double[] loads;
  private CheapestRoutes routes;
  private long steps;

  PackingPrices(Instance instance) {
    mesh = instance.mesh();
    conflicts = instance.conflicts();
    cliques = new CliqueSeparator(instance);
    dataSlots = SlotPool.allOf(instance).stream().mapToLong(SlotPool::slots).max().orElse(0);
    rivalArcs = new BitSet[mesh.arcCount()];
    collisions = new double[mesh.arcCount()];
    overloadPrices = new double[mesh.arcCount()];
    loads = new double[mesh.arcCount()];
    routes = CheapestRoutes.byCost(mesh, arc -> 1);
  }

  long steps() {
    return steps + routes.steps();
  }

  /** The price of each arc, and the cheapest routes at those prices. */
  CheapestRoutes routes() {
    return routes;
  }

  void countCollision(int arc) {
    collisions[arc]++;
  }

  /** Takes up the bound's price for each arc, or an empty list if it has none. */
  void setDualPrices(List<Double> arcPrices) {
    dualPrices = arcPrices.stream().mapToDouble(price -> price).toArray();
  }

  /** Sets the prices anew, for a plan with these transmissions on each arc. */
  void update(double[] arcLoads, Budget budget) {
    loads = arcLoads;
    for (BitSet clique :
        cliques.overloaded(loads, (double) dataSlots, CLIQUES_PER_UPDATE, budget)) {
      clique.stream().forEach(arc -> overloadPrices[arc] += PRICE_PER_OVERLOAD);
    }
    double[] prices = Arrays.stream(overloadPrices).map(price -> FLOOR + price).toArray();
    double rest = 1 - mixIn(prices, dualPrices, DUAL_PRICE_SHARE);
    rest -= mixIn(prices, nearEachArc(collisions), rest * COLLISION_SHARE);
    mixIn(prices, nearEachArc(loads), rest);
    Arrays.setAll(collisions, arc -> MEMORY * collisions[arc]);
    Arrays.setAll(overloadPrices, arc -> MEMORY * overloadPrices[arc]);
    steps += routes.steps();
    routes = new CheapestRoutes(mesh, prices);
  }

  /**
   * Prices for the rows of the conflict model, by the traffic that needs each and what it pays. The
   * rows that a typical hop blocks cost {@code typical} together.
   */
  int[] rowPrices(int typical) {
    float[] needs = new float[conflicts.rowCount()];
    for (int arc = 0; arc < loads.length; arc++) {
      double price = routes.arcCost(arc);
      float need = (float) (StrictMath.pow(loads[arc], LOAD_EXPONENT) * price * price);
      needs[conflicts.senderRow(arc)] += need;
      needs[conflicts.receiverRow(arc)] += need;
    }
    double mean = meanOverHops(conflicts.blockedRowPrices(needs));
    int[] prices = new int[needs.length];
    Arrays.setAll(prices, row -> mean > 0 ? (int) (typical * needs[row] / mean) : 0);
    return prices;
  }

  /** Adds the values so that a typical hop pays {@code share}; returns 0 instead if none pays. */
  private double mixIn(double[] prices, double[] values, double share) {
    double mean = meanOverHops(values);
    if (mean <= 0) {
      return 0;
    }
    Arrays.setAll(prices, arc -> prices[arc] + share * values[arc] / mean);
    return share;
  }

  private double meanOverHops(double[] values) {
    double sum = 0;
    for (int arc = 0; arc < values.length; arc++) {
      sum += values[arc] * loads[arc];
    }
    return sum / Math.max(1, Arrays.stream(loads).sum());
  }

  /** For each arc, the sum of the amounts on itself and on the arcs that it conflicts with. */
  private double[] nearEachArc(double[] amounts) {
    double[] sums = amounts.clone();
    for (int arc = 0; arc < amounts.length; arc++) {
      if (amounts[arc] > 0) {
        BitSet rivals = rivalArcs[arc] == null ? conflicts.conflictsOf(arc) : rivalArcs[arc];
        rivalArcs[arc] = rivals;
        for (int rival = rivals.nextSetBit(0); rival >= 0; rival = rivals.nextSetBit(rival + 1)) {
          sums[rival] += amounts[arc];
          steps += 2;
        }
      }
    }
    return sums;
  }
}
