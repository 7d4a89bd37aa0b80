package tdmh.solver.internal.cpsat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import tdmh.solver.internal.model.ConflictModel;

/**
 * Covers every conflict among some arcs with maximal cliques, by a greedy edge clique cover: a pair
 * that no clique holds yet starts one, which takes in arcs until no more fit. Few large cliques
 * make a smaller model than many small ones, and a tighter linear relaxation. The cover need not be
 * the least. Growing a clique costs one intersection of bitsets for each of its arcs.
 */
final class CliqueCover {
  private CliqueCover() {}

  /** Each two of the arcs that conflict are together in a clique, and each arc is in one. */
  static List<int[]> of(int[] arcs, ConflictModel conflicts) {
    BitSet[] rivals = new BitSet[arcs.length];
    BitSet[] uncovered = new BitSet[arcs.length];
    for (int one = 0; one < arcs.length; one++) {
      BitSet all = conflicts.conflictsOf(arcs[one]);
      rivals[one] = new BitSet();
      for (int other = 0; other < arcs.length; other++) {
        rivals[one].set(other, all.get(arcs[other]));
      }
      uncovered[one] = (BitSet) rivals[one].clone();
      uncovered[one].set(one);
    }
    List<int[]> cliques = new ArrayList<>();
    for (int first = 0; first < arcs.length; first++) {
      while (!uncovered[first].isEmpty()) {
        BitSet clique = grow(first, rivals, uncovered);
        clique.stream().forEach(member -> uncovered[member].andNot(clique));
        cliques.add(clique.stream().map(member -> arcs[member]).toArray());
      }
    }
    return cliques;
  }

  /** Prefers arcs whose conflict with the first, or else with any member, is not covered yet. */
  private static BitSet grow(int first, BitSet[] rivals, BitSet[] uncovered) {
    BitSet clique = new BitSet();
    BitSet fitting = (BitSet) rivals[first].clone();
    BitSet gaining = new BitSet();
    for (int next = first; next >= 0; ) {
      clique.set(next);
      fitting.and(rivals[next]);
      gaining.or(uncovered[next]);
      gaining.and(fitting);
      next = (gaining.isEmpty() ? fitting : gaining).nextSetBit(0);
    }
    return clique;
  }
}
