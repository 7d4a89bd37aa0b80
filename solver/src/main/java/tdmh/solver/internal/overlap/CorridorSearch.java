package tdmh.solver.internal.overlap;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.ConflictModel;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.ScheduledPath;

/**
 * Chooses the route and the slots of one path together, by dynamic programming over a {@link
 * Corridor}. A hop costs its penalty and what the {@link PathCosts} add. It takes O(arcs of the
 * corridor × slots), in loops that the compiler can vectorise.
 */
public final class CorridorSearch {
  private static final int UNREACHED = 1 << 29;
  private static final int NOISE_LENGTH = 1 << 12;
  private static final int NOISE_BITS = 8;

  /** One of a few channel offsets is nearly always as free as any. */
  private static final int MOST_OFFSETS_TRIED = 3;

  private static final int STEPS_PER_ARC = 20;
  private static final int SLOTS_PER_STEP = 4;

  private final ConflictModel conflicts;
  private final PenaltyTable penalties;
  private final SplittableRandom random;
  private final int longestPeriodSlots;
  private final int[] noise;
  private final int[] noiseStarts;
  private final int[] offsets;

  /** By rank, whether a path arrives there below the limit. */
  private final boolean[] isReached;

  /** By rank and slot of the period, the least cost of a path whose last hop is in that slot. */
  private final int[][] arrivals;

  /** Likewise, the least cost of being ready to send in that slot. */
  private final int[][] departures;

  private long steps;

  public CorridorSearch(Instance instance, PenaltyTable penalties, SplittableRandom random) {
    this.penalties = penalties;
    this.random = random;
    conflicts = instance.conflicts();
    longestPeriodSlots = instance.longestPeriodSlots();
    noise = random.ints(NOISE_LENGTH + longestPeriodSlots, 0, 1 << NOISE_BITS).toArray();
    noiseStarts = new int[instance.mesh().nodeCount()];
    isReached = new boolean[noiseStarts.length];
    arrivals = new int[noiseStarts.length][];
    departures = new int[noiseStarts.length][];
    offsets = new int[Math.min(MOST_OFFSETS_TRIED, conflicts.offsetCount())];
  }

  public long steps() {
    return steps;
  }

  /**
   * The cheapest path from {@code firstSlot} up to {@code lastSlot}, or for one period if that is
   * less.
   */
  public @Nullable ScheduledPath find(
      Corridor corridor, Period period, int firstSlot, int lastSlot, PathCosts costs) {
    for (int rank = corridor.sinkRank(); rank >= 0 && arrivals[rank] == null; rank--) {
      arrivals[rank] = new int[longestPeriodSlots];
      departures[rank] = new int[longestPeriodSlots];
    }
    int firstOffset = offsets.length == 1 ? 0 : random.nextInt(conflicts.offsetCount());
    for (int index = 0; index < offsets.length; index++) {
      offsets[index] = (firstOffset + index) % conflicts.offsetCount();
    }
    int length = Math.min(period.slots(), lastSlot - firstSlot + 1);
    return length <= 0 ? null : new Pass(corridor, period, firstSlot, length, costs).find();
  }

  /** Takes the minimum without a branch, so that the loop is vectorised. */
  private static void lower(
      int[] arrival, int[] from, int[] sending, int[] receiving, int price, int start, int end) {
    for (int slot = start; slot < end; slot++) {
      int gain =
          from[slot] + price + PenaltyTable.greater(sending[slot], receiving[slot]) - arrival[slot];
      arrival[slot] += gain & (gain >> 31);
    }
  }

  /**
   * One search. Its slots run from {@code start} to {@code end} in the period, and then from 0 to
   * {@code wrapped}.
   */
  private final class Pass {
    private final Corridor corridor;
    private final Period period;
    private final PathCosts costs;
    private final int endSlot;
    private final int start;
    private final int end;
    private final int wrapped;
    private final int mostNoise;
    private final int limit;
    private final int mostHops;

    Pass(Corridor corridor, Period period, int firstSlot, int length, PathCosts costs) {
      this.corridor = corridor;
      this.period = period;
      this.costs = costs;
      endSlot = firstSlot + length;
      start = Math.floorMod(firstSlot, period.slots());
      end = Math.min(start + length, period.slots());
      wrapped = start + length - end;
      mostNoise = costs.noise();
      limit = costs.limit();
      mostHops = costs.mostHops();
    }

    @Nullable ScheduledPath find() {
      fill(departures[0], 0);
      costs.addSending(corridor, 0, departures[0]);
      isReached[0] = true;
      int least = UNREACHED;
      for (int rank = 1; rank <= corridor.sinkRank(); rank++) {
        least = UNREACHED;
        if (arrive(rank)) {
          noiseStarts[rank] = random.nextInt(NOISE_LENGTH);
          least = depart(rank, 0, wrapped, depart(rank, start, end, UNREACHED));
          steps += end - start + wrapped;
        }
        isReached[rank] = least < limit;
        if (least < limit && rank < corridor.sinkRank()) {
          costs.addSending(corridor, rank, departures[rank]);
        }
      }
      return least < limit ? traceBack(least) : null;
    }

    private boolean isUsable(int index) {
      return corridor.leastHops(index) <= mostHops && isReached[corridor.tailRank(index)];
    }

    private void fill(int[] slots, int cost) {
      Arrays.fill(slots, start, end, cost);
      Arrays.fill(slots, 0, wrapped, cost);
    }

    /** Returns whether any arc leads to the vertex. */
    private boolean arrive(int rank) {
      int[] arrival = arrivals[rank];
      boolean hasArc = false;
      for (int index = corridor.firstInto(rank); index < corridor.endInto(rank); index++) {
        if (!isUsable(index)) {
          continue;
        }
        if (!hasArc) {
          fill(arrival, UNREACHED);
          hasArc = true;
        }
        int arc = corridor.arc(index);
        int[] from = departures[corridor.tailRank(index)];
        for (int offset : offsets) {
          if (wrapped == start) {
            relax(arrival, from, arc, offset, 0, end);
          } else {
            relax(arrival, from, arc, offset, start, end);
            relax(arrival, from, arc, offset, 0, wrapped);
          }
          steps += STEPS_PER_ARC + (end - start + wrapped) / SLOTS_PER_STEP;
        }
        if (!costs.shareablePaths().isEmpty()) {
          shareFrames(arrival, from, arc);
        }
      }
      if (hasArc) {
        costs.addReceiving(corridor, rank, arrival);
      }
      return hasArc;
    }

    private void relax(int[] arrival, int[] from, int arc, int offset, int first, int beyond) {
      if (first < beyond) {
        int[] sending = penalties.sending(period, arc, offset);
        int[] receiving = penalties.receiving(period, arc, offset);
        lower(arrival, from, sending, receiving, costs.ofArc(arc), first, beyond);
      }
    }

    private void shareFrames(int[] arrival, int[] from, int arc) {
      for (ScheduledPath path : costs.shareablePaths()) {
        for (int hop = 0; hop < path.hops(); hop++) {
          int slot = Math.floorMod(path.slot(hop), period.slots());
          if (conflicts.canShareFrame(arc, path.arc(hop))
              && sharedOffset(arc, slot) == path.offset(hop)) {
            arrival[slot] =
                Math.min(arrival[slot], from[slot] + hopCost(arc, slot, path.offset(hop), true));
          }
        }
        steps += 2L * path.hops();
      }
    }

    /** The offset of a frame in this slot that the arc may share without meeting another, or -1. */
    private int sharedOffset(int arc, int slot) {
      int shared = -1;
      for (ScheduledPath path : costs.shareablePaths()) {
        int hop = hopIn(path, slot);
        shared =
            hop >= 0 && conflicts.canShareFrame(arc, path.arc(hop)) ? path.offset(hop) : shared;
      }
      for (ScheduledPath path : costs.shareablePaths()) {
        int hop = hopIn(path, slot);
        if (hop >= 0 && path.collidesWith(arc, path.slot(hop), shared, true, conflicts)) {
          return -1;
        }
      }
      return shared;
    }

    private int hopIn(ScheduledPath path, int slotInPeriod) {
      return path.hopIn(
          path.firstSlot() + Math.floorMod(slotInPeriod - path.firstSlot(), period.slots()));
    }

    /** Carries the least cost of an earlier arrival through some slots, and returns it. */
    private int depart(int rank, int from, int to, int leastBefore) {
      int[] arrival = arrivals[rank];
      int[] departure = departures[rank];
      int noiseStart = noiseStarts[rank];
      int least = leastBefore;
      for (int slot = from; slot < to; slot++) {
        departure[slot] = least;
        least = Math.min(least, arrival[slot] + noiseAt(noiseStart + slot));
      }
      return least;
    }

    private int noiseAt(int index) {
      return (noise[index] * mostNoise) >> NOISE_BITS;
    }

    private ScheduledPath traceBack(int least) {
      int[] arcs = new int[corridor.sinkRank()];
      int[] slots = new int[arcs.length];
      int[] hopOffsets = new int[arcs.length];
      int hop = arcs.length;
      int cost = least;
      int slot = endSlot;
      int at = Math.floorMod(endSlot, period.slots());
      for (int rank = corridor.sinkRank(); rank > 0; ) {
        int[] arrival = arrivals[rank];
        do {
          slot--;
          at = (at == 0 ? period.slots() : at) - 1;
        } while (arrival[at] + noiseAt(noiseStarts[rank] + at) != cost);
        int index = cheapestInto(rank, at);
        arcs[--hop] = corridor.arc(index);
        slots[hop] = slot;
        hopOffsets[hop] = cheapestOffset(arcs[hop], at);
        rank = corridor.tailRank(index);
        cost = rank == 0 ? 0 : departures[rank][at] - costs.ofRelaying(corridor, rank, at);
      }
      return new ScheduledPath(
          Arrays.copyOfRange(arcs, hop, arcs.length),
          Arrays.copyOfRange(slots, hop, arcs.length),
          Arrays.copyOfRange(hopOffsets, hop, arcs.length));
    }

    private int cheapestInto(int rank, int slot) {
      int best = -1;
      int least = Integer.MAX_VALUE;
      for (int index = corridor.firstInto(rank); index < corridor.endInto(rank); index++) {
        int arc = corridor.arc(index);
        int cost =
            !isUsable(index)
                ? least
                : departures[corridor.tailRank(index)][slot]
                    + hopCost(arc, slot, cheapestOffset(arc, slot), sharedOffset(arc, slot) >= 0);
        best = cost < least ? index : best;
        least = Math.min(least, cost);
      }
      return best;
    }

    /** A sender with a frame in the slot has no other choice. */
    private int cheapestOffset(int arc, int slot) {
      int shared = sharedOffset(arc, slot);
      if (shared >= 0) {
        return shared;
      }
      int best = offsets[0];
      for (int index = 1; index < offsets.length; index++) {
        if (penalties.penalty(period, slot, arc, offsets[index])
            < penalties.penalty(period, slot, arc, best)) {
          best = offsets[index];
        }
      }
      return best;
    }

    private int hopCost(int arc, int slot, int offset, boolean sharesFrame) {
      int kept = sharesFrame ? ~PenaltyTable.SHAREABLE : ~0;
      return costs.ofArc(arc)
          + PenaltyTable.greater(
              penalties.sending(period, arc, offset)[slot] & kept,
              penalties.receiving(period, arc, offset)[slot] & kept);
    }
  }
}
