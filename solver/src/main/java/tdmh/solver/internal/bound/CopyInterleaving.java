package tdmh.solver.internal.bound;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.ConflictModel;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.RoutingGraph;

/**
 * Decides whether up to three copies of a packet can reach one destination in so many slots of an
 * empty network. It tries every way to move them, slot by slot and depth first, and remembers the
 * states that fail.
 *
 * <p>Without a spatial pair a state is only where the copies are. With one it also holds the relays
 * that the pair has used, and is searched only if it succeeds without that rule.
 */
final class CopyInterleaving {
  static final int MOST_COPIES = 3;

  private static final int WAITS = -1;
  private static final int STEPS_PER_STATE = 80;
  private static final int STEPS_PER_ARC = 6;

  /**
   * Where the copies are, with so many slots left.
   *
   * @param used the {@link #mark marks} of the spatial pair, which is the first two copies
   */
  private record State(long places, int slots, @Nullable BitSet used) {}

  private final RoutingGraph graph;
  private final ConflictModel conflicts;
  private final int nodeCount;
  private final short[] hopsToSink;
  private final int copies;
  private final boolean spatial;
  private final Budget budget;
  private final Map<State, Boolean> known = new HashMap<>();
  private boolean gaveUp;

  CopyInterleaving(Instance instance, RouteRelaxation.Need need, Budget budget) {
    this.budget = budget;
    graph = need.graph();
    conflicts = instance.conflicts();
    nodeCount = instance.mesh().nodeCount();
    hopsToSink = graph.hopsToSink();
    copies = Math.min(MOST_COPIES, need.copies());
    spatial = need.spatial() && !graph.hasFixedRoutes();
  }

  /** True also if the budget ends first. */
  boolean mayFit(int slots) {
    int[] places = new int[copies];
    Arrays.fill(places, graph.source());
    return fits(places, slots, spatial ? new BitSet() : null);
  }

  /** Whether the budget ended in some search. */
  boolean gaveUp() {
    return gaveUp;
  }

  private boolean fits(int[] places, int slots, @Nullable BitSet used) {
    if (slots == 0) {
      return Arrays.stream(places).allMatch(place -> place == graph.sink());
    }
    if (used != null && !fits(places, slots, null)) {
      return false;
    }
    budget.spend(STEPS_PER_STATE);
    State state = new State(key(places, used == null), slots, used);
    Boolean answer = known.get(state);
    if (answer == null) {
      gaveUp = gaveUp || budget.isOver();
      answer = gaveUp || moveFrom(0, new int[copies], places, slots, used);
      known.put(state, answer);
    }
    return answer;
  }

  private long key(int[] places, boolean copiesAreAlike) {
    int[] ordered = places.clone();
    if (copiesAreAlike) {
      Arrays.sort(ordered);
    }
    long key = 0;
    for (int place : ordered) {
      key = key * nodeCount + place;
    }
    return key;
  }

  /** Chooses this slot's arc for one copy and all after it; those before it have theirs. */
  private boolean moveFrom(int copy, int[] arcs, int[] places, int slots, @Nullable BitSet used) {
    if (copy == copies) {
      return arrive(arcs, places, slots - 1, used);
    }
    if (places[copy] != graph.sink()) {
      int[] onward = graph.arcsOut(places[copy]);
      budget.spend((long) STEPS_PER_ARC * onward.length);
      for (int arc : onward) {
        int next = graph.head(arc);
        arcs[copy] = arc;
        if (hopsToSink[next] < slots
            && next != graph.source()
            && isFree(copy, arcs)
            && keepsApart(copy, arc, used)
            && moveFrom(copy + 1, arcs, places, slots, used)) {
          return true;
        }
      }
    }
    arcs[copy] = WAITS;
    return hopsToSink[places[copy]] < slots && moveFrom(copy + 1, arcs, places, slots, used);
  }

  /** With several channels, only a shared radio is sure to keep two hops apart. */
  private boolean isFree(int copy, int[] arcs) {
    for (int other = 0; other < copy; other++) {
      if (arcs[other] != WAITS
          && (conflicts.offsetCount() == 1
              ? conflicts.conflict(arcs[copy], arcs[other])
              : conflicts.shareRadio(arcs[copy], arcs[other]))) {
        return false;
      }
    }
    return true;
  }

  /** A copy gains nothing by returning to a relay of its own, so that is barred too. */
  private boolean keepsApart(int copy, int arc, @Nullable BitSet used) {
    return used == null || copy > 1 || mark(arc) < 0 || !used.get(mark(arc));
  }

  /** What a hop takes from the other of the pair: its relay, or else the arc that needs none. */
  private int mark(int arc) {
    if (graph.head(arc) != graph.sink()) {
      return graph.head(arc);
    }
    return graph.tail(arc) == graph.source() ? nodeCount + arc : -1;
  }

  private boolean arrive(int[] arcs, int[] places, int slots, @Nullable BitSet used) {
    int[] next = places.clone();
    BitSet marks = used == null ? null : (BitSet) used.clone();
    for (int copy = 0; copy < copies; copy++) {
      if (arcs[copy] != WAITS) {
        next[copy] = graph.head(arcs[copy]);
        if (marks != null && copy < 2 && mark(arcs[copy]) >= 0) {
          marks.set(mark(arcs[copy]));
        }
      }
    }
    return fits(next, slots, marks);
  }
}
