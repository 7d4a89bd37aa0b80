package tdmh.solver.internal.latency;

import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.RoutingGraph;
import tdmh.solver.internal.model.ScheduledPath;

/**
 * Finds the route and the slots of one path together, as a shortest path in the time-expanded
 * graph. It goes through the slots in order, and drops every partial path that cannot end below the
 * given limit. The result is the cheapest up to random noise, at a cost of O(slots × arcs) at most.
 */
final class TimedPathSearch {
  private static final int STEPS_PER_ARC = 3;
  private static final int STEPS_PER_VERTEX = 8;

  /** A partial path: its last hop, and the one before. */
  private record Label(int arc, int rank, int offset, double cost, @Nullable Label before) {}

  /**
   * The routes on offer.
   *
   * @param maxHops arcs that no route of this many hops uses are left out
   */
  record Routes(RoutingGraph graph, int maxHops, IntPredicate allowsArc) {}

  private final Instance instance;
  private final OwnHops own;
  private final SplittableRandom random;
  private final IdentityHashMap<RoutingGraph, int[][]> onwardArcs = new IdentityHashMap<>();
  private final @Nullable Label[] labels;
  private final double[] costs;
  private final int[] reached;
  private final @Nullable Label[] leaving;
  private int reachedCount;
  private double limit;
  private @Nullable Label best;
  private long steps;

  TimedPathSearch(Instance instance, OwnHops own, SplittableRandom random) {
    this.instance = instance;
    this.own = own;
    this.random = random;
    int nodes = instance.mesh().nodeCount();
    labels = new Label[nodes];
    leaving = new Label[nodes];
    reached = new int[nodes];
    costs = new double[nodes];
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
  }

  long steps() {
    return steps;
  }

  /**
   * The cheapest path that costs less than {@code below}, if each hop costs up to {@code noise}
   * more.
   */
  @Nullable ScheduledPath find(
      Routes routes, SlotRanks open, SpanCosts span, HopCosts hops, double noise, double below) {
    Sweep sweep = new Sweep(routes, hops, noise, span.perLateMs() * instance.network().slotMs());
    limit = below;
    best = null;
    int inPeriod = Math.floorMod(span.firstRank(), open.count());
    long periodStartMs = open.startMs(span.firstRank() - inPeriod) - open.startMs(0);
    for (int rank = span.firstRank(); rank <= span.lastRank(); rank++) {
      long startMs = periodStartMs + open.startMs(inPeriod);
      sweep.advance(rank, open.slotInPeriod(inPeriod), startMs, span);
      if (++inPeriod == open.count()) {
        inPeriod = 0;
        periodStartMs += open.startMs(open.count()) - open.startMs(0);
      }
    }
    while (reachedCount > 0) {
      costs[reached[--reachedCount]] = Double.POSITIVE_INFINITY;
    }
    return best == null ? null : toPath(best, open);
  }

  private static ScheduledPath toPath(Label last, SlotRanks open) {
    int hops = 0;
    for (Label label = last; label != null; label = label.before) {
      hops++;
    }
    int[] arcs = new int[hops];
    int[] slots = new int[hops];
    int[] offsets = new int[hops];
    for (Label label = last; label != null; label = label.before) {
      arcs[--hops] = label.arc;
      slots[hops] = open.slot(label.rank);
      offsets[hops] = label.offset;
    }
    return new ScheduledPath(arcs, slots, offsets);
  }

  /** One search's pass through time. */
  private final class Sweep {
    private final Routes routes;
    private final RoutingGraph graph;
    private final HopCosts hops;
    private final double noise;
    private final double perLateSlot;
    private final short[] hopsToSink;
    private final short[] hopsFromSource;
    private final int[][] onward;
    private final int offsets = instance.conflicts().offsetCount();
    private int rank;
    private int slot;
    private long startMs;
    private double endCost;
    private double freeSlots;

    Sweep(Routes routes, HopCosts hops, double noise, double perLateSlot) {
      this.routes = routes;
      this.hops = hops;
      this.noise = noise;
      this.perLateSlot = perLateSlot;
      graph = routes.graph;
      hopsToSink = graph.hopsToSink();
      hopsFromSource = graph.hopsFromSource();
      onward = onwardArcs.computeIfAbsent(graph, unused -> new int[labels.length][]);
    }

    void advance(int nextRank, int slotInPeriod, long nextStartMs, SpanCosts span) {
      rank = nextRank;
      slot = slotInPeriod;
      startMs = nextStartMs;
      endCost = span.ofEnd(startMs);
      // Before the free time ends, later hops may cost no latency at all.
      freeSlots = startMs < span.freeUntilMs() ? 0 : perLateSlot;
      int kept = 0;
      for (int index = 0; index < reachedCount; index++) {
        int vertex = reached[index];
        if (costs[vertex] + stillToPay(vertex) - freeSlots < limit) {
          leaving[kept] = labels[vertex];
          reached[kept++] = vertex;
        } else {
          costs[vertex] = Double.POSITIVE_INFINITY;
        }
      }
      reachedCount = kept;
      steps += STEPS_PER_VERTEX * (kept + 2L);
      for (int index = 0; index < kept; index++) {
        Label label = Objects.requireNonNull(leaving[index]);
        leave(reached[index], label, label.cost);
      }
      leave(graph.source(), null, span.ofStart(startMs));
    }

    /** The least further cost of a path that arrives at the vertex in this slot. */
    private double stillToPay(int vertex) {
      return endCost + hopsToSink[vertex] * (hops.perHop() + freeSlots);
    }

    private void leave(int vertex, @Nullable Label before, double paid) {
      int[] arcs = onwardArcs(vertex);
      double least = paid + hops.perHop();
      if (vertex != graph.source() && arcs.length > 0) {
        least = paid + hops.leastFromSender(slot, arcs[0]);
      }
      for (int arc : arcs) {
        int next = graph.head(arc);
        double rest = stillToPay(next);
        if (least + rest >= limit
            || hopsFromSource[vertex] + 1 + hopsToSink[next] > routes.maxHops) {
          break;
        }
        steps += STEPS_PER_ARC * (long) offsets;
        for (int offset = 0; offset < offsets; offset++) {
          double cost = paid + hops.of(slot, arc, offset);
          if (cost + rest < limit
              && cost < costs[next]
              && routes.allowsArc.test(arc)
              && own.allow(slot, arc, offset)) {
            arrive(next, arc, offset, cost + noise * random.nextDouble(), before);
          }
        }
      }
    }

    private void arrive(int vertex, int arc, int offset, double cost, @Nullable Label before) {
      steps += STEPS_PER_VERTEX;
      if (vertex == graph.sink()) {
        if (cost + endCost < limit) {
          limit = cost + endCost;
          best = new Label(arc, rank, offset, cost, before);
        }
      } else if (cost < costs[vertex]) {
        if (costs[vertex] == Double.POSITIVE_INFINITY) {
          reached[reachedCount++] = vertex;
        }
        costs[vertex] = cost;
        labels[vertex] = new Label(arc, rank, offset, cost, before);
      }
    }

    /** Those that lead nearest to the sink come first. */
    private int[] onwardArcs(int vertex) {
      if (onward[vertex] == null) {
        onward[vertex] =
            Arrays.stream(graph.arcsOut(vertex))
                .filter(arc -> graph.head(arc) != graph.source())
                .boxed()
                .sorted(Comparator.comparingInt(graph::hopsAfter))
                .mapToInt(Integer::intValue)
                .toArray();
      }
      return onward[vertex];
    }
  }
}
