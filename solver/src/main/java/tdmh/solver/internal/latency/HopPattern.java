package tdmh.solver.internal.latency;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tdmh.solver.internal.model.DemandChain;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.ScheduledPath;

/** The hops of a group with their distances in open slots, to be moved through time as a whole. */
final class HopPattern {
  private final DemandGroup group;
  private final List<Placement> placements;
  private final Instance instance;
  private final SlotRanks open;
  private final int[] arcs;
  private final int[] offsets;

  /** Of each hop, within one period. */
  private final int[] ranks;

  private final int[] firstRanks;
  private final int[] lastRanks;

  HopPattern(DemandGroup group, List<Placement> placements, Instance instance, SlotRanks open) {
    this.group = group;
    this.placements = placements;
    this.instance = instance;
    this.open = open;
    int hops = 0;
    for (Placement placement : placements) {
      hops += placement.hops();
    }
    arcs = new int[hops];
    offsets = new int[hops];
    ranks = new int[hops];
    firstRanks = new int[placements.size()];
    lastRanks = new int[placements.size()];
    for (int member = 0; member < placements.size(); member++) {
      List<ScheduledPath> paths = placements.get(member).paths();
      firstRanks[member] = open.rank(Placement.firstSlot(paths));
      lastRanks[member] = open.rank(Placement.lastSlot(paths));
      for (ScheduledPath path : paths) {
        for (int hop = 0; hop < path.hops(); hop++) {
          arcs[--hops] = path.arc(hop);
          offsets[hops] = path.offset(hop);
          ranks[hops] = open.rank(path.slot(hop)) % open.count();
        }
      }
    }
  }

  int firstRank() {
    return firstRanks[0];
  }

  /** No shift has a lower {@link #latencyMs}. */
  double leastLatencyMs() {
    return (lastRanks[0] - firstRanks[0] + 1.0) * instance.network().slotMs();
  }

  int hops() {
    return arcs.length;
  }

  /** What the hops and the latency cost without a shift. */
  double cost(HopCosts costs) {
    long penalties = 0;
    for (int hop = 0; hop < arcs.length; hop++) {
      penalties +=
          costs
              .table()
              .penalty(
                  costs.period(), open.slotsOfTwoPeriods()[ranks[hop]], arcs[hop], offsets[hop]);
    }
    return costs.of(arcs.length, penalties) + latencyMs(0);
  }

  /** Sets the sum of the hops' penalties for each shift. */
  void sumPenalties(HopCosts costs, long[] byShift) {
    Arrays.fill(byShift, 0, open.count(), 0);
    for (int hop = 0; hop < arcs.length; hop++) {
      costs
          .table()
          .addPenalties(
              costs.period(),
              arcs[hop],
              offsets[hop],
              open.slotsOfTwoPeriods(),
              ranks[hop],
              byShift,
              open.count());
    }
  }

  /** The group's part of the objective after a shift; infinite if it misses a deadline. */
  double latencyMs(int shift) {
    double sumMs = 0;
    for (int member = 0; member < firstRanks.length; member++) {
      sumMs = (double) spanMs(member, shift);
      if (sumMs > group.demands().get(member).spec().deadlineMs()) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return group.chains().isEmpty() ? sumMs : chainsMs(shift);
  }

  private double chainsMs(int shift) {
    double sumMs = 0;
    for (DemandChain chain : group.chains()) {
      long latencyMs =
          chain.latencyMs(
              demand -> open.startMs(firstRanks[group.demands().indexOf(demand)] + shift),
              demand -> spanMs(group.demands().indexOf(demand), shift));
      sumMs +=
          latencyMs > chain.spec().deadlineMs() ? Double.POSITIVE_INFINITY : (double) latencyMs;
    }
    return sumMs;
  }

  private long spanMs(int member, int shift) {
    return open.startMs(lastRanks[member] + shift)
        - open.startMs(firstRanks[member] + shift)
        + instance.network().slotMs();
  }

  List<Placement> shifted(int shift) {
    List<Placement> moved = new ArrayList<>(placements.size());
    for (Placement placement : placements) {
      List<ScheduledPath> paths = new ArrayList<>(placement.paths().size());
      for (ScheduledPath path : placement.paths()) {
        int[] slots = new int[path.hops()];
        int[] channels = new int[path.hops()];
        for (int hop = 0; hop < slots.length; hop++) {
          slots[hop] = open.slot(open.rank(path.slot(hop)) + shift);
          channels[hop] = path.offset(hop);
        }
        paths.add(new ScheduledPath(path.arcs(), slots, channels));
      }
      moved.add(Placement.normalised(paths, group.first().period()));
    }
    return moved;
  }
}
