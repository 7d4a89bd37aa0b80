package tdmh.solver.internal.latency;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.overlap.PenaltyTable;

/**
 * Proposes a new place for one group, and accepts it by the rule of simulated annealing. A proposal
 * improves the group's paths one by one: where they are, or after the group has jumped as a whole
 * to the cheapest other time, in its present {@link HopPattern} or one that it had before.
 */
final class GroupMoves {
  private static final int PATTERNS_KEPT = 16;
  private static final int PATTERNS_TRIED = 6;
  private static final double SLOWER_PATTERN_CHANCE = 0.1;
  private static final double JUMP_SHARE = 0.55;
  private static final double REBUILD_SHARE = 0.1;

  /** A jump goes further than this many open slots, since the paths can creep that far. */
  private static final int NEAR_RANKS = 2;

  /**
   * Chance adds up to the temperature to the cost of a hop, and this many times as much to a jump.
   */
  private static final int JUMP_NOISE_HOPS = 4;

  private static final int MOST_PATHS_IMPROVED = 6;
  private static final int STEPS_PER_MOVE = 400;

  private final Instance instance;
  private final SplittableRandom random;
  private final List<SlotRanks> openSlots;
  private final PathMoves paths;
  private final List<List<HopPattern>> patterns = new ArrayList<>();
  private final long[] penalties;
  private long steps;

  GroupMoves(Instance instance, PenaltyTable table, SplittableRandom random) {
    this.instance = instance;
    this.random = random;
    openSlots =
        instance.periods().stream()
            .map(period -> new SlotRanks(period, instance.network()))
            .toList();
    penalties = new long[instance.longestPeriodSlots()];
    paths = new PathMoves(instance, table, openSlots, random);
    instance.groups().forEach(group -> patterns.add(new ArrayList<>()));
  }

  long steps() {
    return steps + paths.steps();
  }

  /** The group's next placements, which are {@code now} itself if it stays. */
  List<Placement> next(
      DemandGroup group, List<Placement> now, HopCosts costs, double temperatureMs) {
    HopPattern present = pattern(group, now);
    double limit = present.cost(costs) - temperatureMs * StrictMath.log(1 - random.nextDouble());
    List<Placement> draft = new ArrayList<>(now);
    if (now.size() > 1 || now.get(0).paths().size() > 1) {
      double choice = random.nextDouble();
      if (choice < JUMP_SHARE) {
        draft = jump(group, present, costs, temperatureMs);
      } else if (choice < JUMP_SHARE + REBUILD_SHARE) {
        paths.rebuild(group, draft, random.nextInt(now.size()), costs, temperatureMs);
      }
    }
    improvePaths(group, draft, costs, temperatureMs);
    steps += STEPS_PER_MOVE;
    if (draft.equals(now)) {
      return now;
    }
    HopPattern proposed = pattern(group, draft);
    if (proposed.cost(costs) > limit) {
      return now;
    }
    remember(group, proposed);
    return draft;
  }

  private void improvePaths(
      DemandGroup group, List<Placement> draft, HopCosts costs, double noise) {
    int member = random.nextInt(draft.size());
    int improved = 0;
    for (int turn = 0; turn < draft.size() && improved < MOST_PATHS_IMPROVED; turn++) {
      member = (member + 1) % draft.size();
      int copies = draft.get(member).paths().size();
      int first = random.nextInt(copies);
      for (int copy = 0; copy < copies && improved++ < MOST_PATHS_IMPROVED; copy++) {
        paths.improve(group, draft, member, (first + copy) % copies, costs, noise);
      }
    }
  }

  private List<Placement> jump(
      DemandGroup group, HopPattern present, HopCosts costs, double noise) {
    List<HopPattern> known = patterns.get(group.index());
    int shifts = openSlots.get(group.first().period().index()).count();
    HopPattern best = present;
    int bestShift = 0;
    double least = Double.MAX_VALUE;
    for (int turn = 0; turn < PATTERNS_TRIED; turn++) {
      HopPattern pattern =
          turn == 0 || known.isEmpty() ? present : known.get(random.nextInt(known.size()));
      pattern.sumPenalties(costs, penalties);
      int here = present.firstRank() - pattern.firstRank();
      for (int shift = here - NEAR_RANKS; shift <= here + NEAR_RANKS; shift++) {
        penalties[Math.floorMod(shift, shifts)] = Long.MAX_VALUE;
      }
      double leastLatencyMs = pattern.leastLatencyMs();
      for (int shift = 0; shift < shifts; shift++) {
        double cost = costs.of(pattern.hops(), penalties[shift]);
        cost += cost + leastLatencyMs < least ? pattern.latencyMs(shift) : leastLatencyMs;
        cost += cost < least ? noise * JUMP_NOISE_HOPS * random.nextDouble() : 0;
        if (cost < least) {
          least = cost;
          best = pattern;
          bestShift = shift;
        }
      }
      steps += (long) shifts * (1L + pattern.hops());
    }
    return best.shifted(bestShift);
  }

  private void remember(DemandGroup group, HopPattern pattern) {
    List<HopPattern> known = patterns.get(group.index());
    if (known.size() < PATTERNS_KEPT) {
      known.add(pattern);
    } else {
      int at = random.nextInt(PATTERNS_KEPT);
      if (pattern.latencyMs(0) <= known.get(at).latencyMs(0)
          || random.nextDouble() < SLOWER_PATTERN_CHANCE) {
        known.set(at, pattern);
      }
    }
  }

  private HopPattern pattern(DemandGroup group, List<Placement> placements) {
    return new HopPattern(
        group, placements, instance, openSlots.get(group.first().period().index()));
  }
}
