package tdmh.solver.internal.bound;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.ConflictModel;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;

/**
 * Finds cliques that carry more traffic than there are slots. A clique is a set of arcs of which no
 * two can share a slot and a channel offset.
 *
 * <p>This is a randomised greedy heuristic for the maximum-weight clique: every set that it returns
 * is a clique, but it may miss an overloaded one. It grows three cliques from each arc that carries
 * flow, each in O(clique size × arcs).
 */
public final class CliqueSeparator {
  private static final int TRIES_PER_SEED = 3;
  private static final double OVERLOAD = 1.0005;
  private static final int CLIQUES_PER_ROUND = 100;
  private static final int SUITABLE_ARCS = 10_000;

  private final Instance instance;
  private final ConflictModel model;
  private final @Nullable BitSet[] conflicts;
  private final SplittableRandom random = new SplittableRandom(0);
  private long steps;

  /** Whether its memory, which grows with the square of the arcs, stays small. */
  public static boolean suits(Instance instance) {
    return instance.mesh().arcCount() <= SUITABLE_ARCS;
  }

  public CliqueSeparator(Instance instance) {
    this.instance = instance;
    model = instance.conflicts();
    conflicts = new BitSet[instance.mesh().arcCount()];
  }

  /** A heavy clique around one arc, of arcs that carry flow. */
  BitSet heaviestAround(int arc, double[] flow) {
    return grow(arc, conflictsOf(arc), flow, 0, 0);
  }

  /**
   * The cliques and radios that a flow overloads; each arc's flow is a share of the pool's slots.
   * With one channel a node's arcs are part of some clique, so radios need no rows of their own.
   */
  List<Capacity> exceededBy(double[] flow, SlotPool pool, Budget budget) {
    Mesh mesh = instance.mesh();
    int channels = instance.conflicts().offsetCount();
    List<Capacity> exceeded = new ArrayList<>();
    if (channels > 1) {
      double[] loads = new double[mesh.nodeCount()];
      for (int arc = 0; arc < flow.length; arc++) {
        loads[mesh.tail(arc)] += flow[arc];
        loads[mesh.head(arc)] += flow[arc];
      }
      IntStream.range(0, loads.length)
          .filter(node -> loads[node] > OVERLOAD)
          .forEach(node -> exceeded.add(Capacity.ofRadio(instance, node, pool)));
    }
    for (BitSet clique : overloaded(flow, channels * OVERLOAD, CLIQUES_PER_ROUND, budget)) {
      exceeded.add(Capacity.ofClique(instance, clique, pool));
    }
    return exceeded;
  }

  /** Maximal cliques whose flow exceeds {@code capacity}, heaviest first, found greedily. */
  public List<BitSet> overloaded(double[] flow, double capacity, int most, Budget budget) {
    BitSet carrying = new BitSet();
    IntStream.range(0, flow.length).filter(arc -> flow[arc] > 0).forEach(carrying::set);
    Map<BitSet, Double> loads = new LinkedHashMap<>();
    for (int seed = carrying.nextSetBit(0);
        seed >= 0 && !budget.isInterrupted();
        seed = carrying.nextSetBit(seed + 1)) {
      for (int attempt = 0; attempt < TRIES_PER_SEED; attempt++) {
        BitSet clique = grow(seed, carrying, flow, capacity, attempt);
        double load = load(clique, flow);
        if (load > capacity) {
          loads.put(clique, load);
        }
      }
    }
    List<BitSet> chosen = new ArrayList<>();
    BitSet covered = new BitSet();
    for (BitSet clique :
        loads.keySet().stream().sorted(Comparator.comparing(loads::get).reversed()).toList()) {
      BitSet fresh = (BitSet) clique.clone();
      fresh.andNot(covered);
      // Near copies of a chosen clique would swell the program and add little.
      if (!fresh.isEmpty() && chosen.size() < most) {
        covered.or(clique);
        chosen.add(maximal(clique));
      }
    }
    budget.spend(steps);
    steps = 0;
    return chosen;
  }

  private BitSet grow(int seed, BitSet carrying, double[] flow, double capacity, int attempt) {
    BitSet clique = new BitSet();
    BitSet candidates = (BitSet) carrying.clone();
    double load = 0;
    for (int next = seed; next >= 0; ) {
      clique.set(next);
      load += flow[next];
      candidates.and(conflictsOf(next));
      next = -1;
      double best = 0;
      double reachable = load;
      for (int arc = candidates.nextSetBit(0); arc >= 0; arc = candidates.nextSetBit(arc + 1)) {
        double appeal = attempt == 0 ? flow[arc] : flow[arc] * random.nextDouble();
        reachable += flow[arc];
        steps += 4;
        if (appeal > best) {
          best = appeal;
          next = arc;
        }
      }
      next = reachable > capacity ? next : -1;
    }
    return clique;
  }

  /**
   * Extends a clique with idle arcs, best connected first. Otherwise the flow would move onto them.
   */
  private BitSet maximal(BitSet core) {
    BitSet clique = (BitSet) core.clone();
    BitSet candidates = (BitSet) conflictsOf(core.nextSetBit(0)).clone();
    core.stream().forEach(arc -> candidates.and(conflictsOf(arc)));
    int[] order =
        candidates.stream()
            .boxed()
            .map(arc -> new int[] {arc, sharedWith(candidates, arc)})
            .sorted(Comparator.comparingInt(pair -> -pair[1]))
            .mapToInt(pair -> pair[0])
            .toArray();
    for (int arc : order) {
      if (candidates.get(arc)) {
        clique.set(arc);
        candidates.and(conflictsOf(arc));
      }
    }
    return clique;
  }

  private int sharedWith(BitSet candidates, int arc) {
    BitSet shared = (BitSet) candidates.clone();
    shared.and(conflictsOf(arc));
    steps += 2L * (conflicts.length / Long.SIZE + 8);
    return shared.cardinality();
  }

  private BitSet conflictsOf(int arc) {
    BitSet known = conflicts[arc];
    if (known == null) {
      known = model.conflictsOf(arc);
      conflicts[arc] = known;
    }
    return known;
  }

  static double load(BitSet arcs, double[] flow) {
    double load = 0;
    for (int arc = arcs.nextSetBit(0); arc >= 0; arc = arcs.nextSetBit(arc + 1)) {
      load += flow[arc];
    }
    return load;
  }
}
