package tdmh.solver.internal.latency;

import java.util.Arrays;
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
  private final IdentityHashMap<RoutingGraph, OnwardArcs[]> onwardByGraph = new IdentityHashMap<>();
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
    private final OnwardArcs[] onward;
    private final int source;
    private final int sink;
    private double perHopAhead;
    private final int offsets = instance.conflicts().offsetCount();
    private final int[] entries;
    private final double perHop;
    private final double perWeight;
    private int firstEntry;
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
      entries = hops.table().entries(hops.period());
      perHop = hops.perHop();
      perWeight = hops.perWeight();
      graph = routes.graph;
      hopsToSink = graph.hopsToSink();
      onward = onwardByGraph.computeIfAbsent(graph, unused -> new OnwardArcs[labels.length]);
      source = graph.source();
      sink = graph.sink();
    }

    void advance(int nextRank, int slotInPeriod, long nextStartMs, SpanCosts span) {
      rank = nextRank;
      slot = slotInPeriod;
      firstEntry = hops.table().firstEntry(slot);
      startMs = nextStartMs;
      endCost = span.ofEnd(startMs);
      // Before the free time ends, later hops may cost no latency at all.
      freeSlots = startMs < span.freeUntilMs() ? 0 : perLateSlot;
      perHopAhead = perHop + freeSlots;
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
      leave(source, null, span.ofStart(startMs));
    }

    /** The least further cost of a path that arrives at the vertex in this slot. */
    private double stillToPay(int vertex) {
      return endCost + hopsToSink[vertex] * perHopAhead;
    }

    private void leave(int vertex, @Nullable Label before, double paid) {
      OnwardArcs out = onwardArcs(vertex);
      double free = paid + perHop;
      double least =
          out.senderRow == OnwardArcs.NO_ROW
              ? free
              : free + perWeight * entries[firstEntry + out.senderRow];
      int mostHopsAfter = routes.maxHops - 1 - out.hopsFromSource;
      int from = 0;
      for (int ring = 0; ring < out.ringEnds.length; ring++) {
        int hopsAfter = out.leastHopsAfter + ring;
        double rest = endCost + hopsAfter * perHopAhead;
        if (least + rest >= limit || hopsAfter > mostHopsAfter) {
          return;
        }
        int to = out.ringEnds[ring];
        steps += STEPS_PER_ARC * (long) (to - from);
        for (; from < to; from++) {
          double atLeast = free + perWeight * entries[firstEntry + out.receiverRows[from]];
          double toBeat = costs[out.heads[from]];
          if (atLeast + rest < limit && atLeast < toBeat && least < toBeat) {
            take(out.arcs[from], out.heads[from], paid, rest, before);
          }
        }
      }
    }

    private void take(int arc, int next, double paid, double rest, @Nullable Label before) {
      for (int offset = 0; offset < offsets; offset++) {
        steps += STEPS_PER_ARC;
        double cost = paid + hops.of(slot, arc, offset);
        if (cost < costs[next]
            && cost + rest < limit
            && routes.allowsArc.test(arc)
            && own.allow(slot, arc, offset)) {
          arrive(next, arc, offset, cost + noise * random.nextDouble(), before);
        }
      }
    }

    private void arrive(int vertex, int arc, int offset, double cost, @Nullable Label before) {
      steps += STEPS_PER_VERTEX;
      if (vertex == sink) {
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

    private OnwardArcs onwardArcs(int vertex) {
      if (onward[vertex] == null) {
        onward[vertex] = new OnwardArcs(graph, vertex, hops.table());
      }
      return onward[vertex];
    }
  }
}
