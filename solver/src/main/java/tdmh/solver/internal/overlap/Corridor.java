package tdmh.solver.internal.overlap;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Some routes of a stream as an acyclic graph. Its vertices have ranks, from 0 for the source to
 * the sink's, and every arc leads to a higher rank. The arcs are numbered in the order of their
 * heads.
 */
public final class Corridor {
  private final int[] arcs;
  private final int[] tailRanks;

  /** For each rank, the number of the first arc beyond those that enter it. */
  private final int[] arcEnds;

  private final int[] leavingArcs;

  /** By arc, the hops of the shortest route that takes it. */
  private final int[] leastHops;

  Corridor(int[] arcs, int[] tailRanks, int[] arcEnds) {
    this.arcs = arcs;
    this.tailRanks = tailRanks;
    this.arcEnds = arcEnds;
    leavingArcs = new int[arcEnds.length - 1];
    for (int index = 0; index < arcs.length; index++) {
      leavingArcs[tailRanks[index]] = arcs[index];
    }
    leastHops = countLeastHops();
  }

  private int[] countLeastHops() {
    int[] before = new int[arcEnds.length];
    int[] after = new int[arcEnds.length];
    Arrays.fill(before, 1, before.length, arcEnds.length);
    Arrays.fill(after, 0, sinkRank(), arcEnds.length);
    for (int rank = 1; rank <= sinkRank(); rank++) {
      for (int index = firstInto(rank); index < endInto(rank); index++) {
        before[rank] = Math.min(before[rank], before[tailRanks[index]] + 1);
      }
    }
    int[] hops = new int[arcs.length];
    for (int rank = sinkRank(); rank > 0; rank--) {
      for (int index = firstInto(rank); index < endInto(rank); index++) {
        after[tailRanks[index]] = Math.min(after[tailRanks[index]], after[rank] + 1);
        hops[index] = before[tailRanks[index]] + 1 + after[rank];
      }
    }
    return hops;
  }

  /** The corridor that holds this route alone. */
  public static Corridor of(int[] route) {
    return new Corridor(
        route,
        IntStream.range(0, route.length).toArray(),
        IntStream.rangeClosed(0, route.length).toArray());
  }

  public boolean holds(int[] route) {
    int hop = 0;
    for (int index = 0; index < arcs.length && hop < route.length; index++) {
      hop += arcs[index] == route[hop] ? 1 : 0;
    }
    return hop == route.length;
  }

  public int sinkRank() {
    return arcEnds.length - 1;
  }

  /** One of the arcs that enter a vertex other than the source. */
  public int anArcInto(int rank) {
    return arcs[firstInto(rank)];
  }

  /** One of the arcs that leave a vertex other than the sink. */
  public int anArcOutOf(int rank) {
    return leavingArcs[rank];
  }

  int arcCount() {
    return arcs.length;
  }

  int firstInto(int rank) {
    return arcEnds[rank - 1];
  }

  int endInto(int rank) {
    return arcEnds[rank];
  }

  int arc(int index) {
    return arcs[index];
  }

  int leastHops(int index) {
    return leastHops[index];
  }

  int tailRank(int index) {
    return tailRanks[index];
  }
}
