package tdmh.solver.internal.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.IntStream;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Topology;

/** How much each node's radio time counts under {@link tdmh.models.Objective#ENERGY}. */
public final class Batteries {
  private static final double DEFAULT_MAH = 2400;

  private final int slotMs;

  /** Each node's charge; 0 if it runs on no battery. */
  private final double[] chargesMah;

  private final double largestMah;

  Batteries(Problem problem, Mesh mesh) {
    slotMs = problem.network().slotMs();
    chargesMah = new double[mesh.nodeCount()];
    Arrays.setAll(chargesMah, node -> chargeMah(problem.topology(), mesh.name(node)));
    largestMah = Arrays.stream(chargesMah).max().orElse(0);
  }

  /** The largest battery's charge over this node's, so at least 1; or 0 if it has no battery. */
  public double factor(int node) {
    return chargesMah[node] == 0 ? 0 : largestMah / chargesMah[node];
  }

  /** The node's radio time times its {@link #factor}, exactly, rounded up to a millisecond. */
  public long scaledMs(int node, long radioSlots) {
    if (chargesMah[node] == 0) {
      return 0;
    }
    return chargesMah[node] == largestMah
        ? radioSlots * slotMs
        : BigDecimal.valueOf(radioSlots * slotMs)
            .multiply(BigDecimal.valueOf(largestMah))
            .divide(BigDecimal.valueOf(chargesMah[node]), 0, RoundingMode.CEILING)
            .longValueExact();
  }

  /** The most radio slots that keep the node within this {@link #scaledMs}; it has a battery. */
  public long mostRadioSlots(int node, long limitMs) {
    return BigDecimal.valueOf(limitMs)
        .multiply(BigDecimal.valueOf(chargesMah[node]))
        .divide(
            BigDecimal.valueOf(largestMah).multiply(BigDecimal.valueOf(slotMs)),
            0,
            RoundingMode.FLOOR)
        .longValueExact();
  }

  /** The nodes that run on a battery. */
  public IntStream nodes() {
    return IntStream.range(0, chargesMah.length).filter(node -> chargesMah[node] > 0);
  }

  /** The least {@link #scaledMs} above this one that any node can have. */
  public long nextAboveMs(long limitMs) {
    return nodes()
        .mapToLong(node -> scaledMs(node, mostRadioSlots(node, limitMs) + 1))
        .min()
        .orElseThrow();
  }

  /** The greatest {@link #scaledMs} up to this one that any node can have. */
  public long reachableMs(long limitMs) {
    return nodes()
        .mapToLong(node -> scaledMs(node, mostRadioSlots(node, limitMs)))
        .max()
        .orElseThrow();
  }

  /** The greatest {@link #scaledMs} of any node. */
  long worstScaledMs(long[] radioSlots) {
    long worstMs = 0;
    for (int node = 0; node < radioSlots.length; node++) {
      // The exact figure is slow, so it is skipped where the rough one is clearly not the worst.
      if (radioSlots[node] * slotMs * factor(node) > worstMs - 1) {
        worstMs = Math.max(worstMs, scaledMs(node, radioSlots[node]));
      }
    }
    return worstMs;
  }

  private static double chargeMah(Topology topology, NodeId node) {
    return topology.isBatteryPowered(node)
        ? topology.settings(node).batteryMah().orElse(DEFAULT_MAH)
        : 0;
  }
}
