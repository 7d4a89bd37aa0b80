package tdmh.solver.internal.cpsat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import tdmh.solver.internal.localsearch.PricedPlan;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.ScheduledPath;

/**
 * Finds the groups to free so that a left-out group may fit in a window: those in the way of its
 * hops in the slots where they are cheapest to move, and then others that send near its routes, to
 * give the first ones somewhere to go. Each path's slots come from dynamic programming, in O(hops ×
 * slots). They are only an estimate, and no stream is placed in them.
 */
final class Blockers {
  /** Keeps the group's own paths out of each other's slots, where there is a choice. */
  private static final float OWN_SLOT_COST = 30;

  private final PricedPlan priced;
  private final DemandGroup group;
  private final SlotWindow window;
  private final List<ScheduledPath> estimate = new ArrayList<>();
  private double cost;

  /** {@code routes} has those of each stream, in the order in which the streams should run. */
  Blockers(PricedPlan priced, DemandGroup group, List<Placement> routes, SlotWindow window) {
    this.priced = priced;
    this.group = group;
    this.window = window;
    int allHops = routes.stream().mapToInt(Placement::hops).sum();
    int hops = 0;
    for (Placement stream : routes) {
      int from = window.count() * hops / allHops;
      hops += stream.hops();
      int count = window.count() * hops / allHops - from;
      for (ScheduledPath path : stream.paths()) {
        if (!lay(path, window.first() + from, count)
            && !lay(path, window.first(), window.count())) {
          cost = Double.POSITIVE_INFINITY;
        }
      }
    }
  }

  SlotWindow window() {
    return window;
  }

  /** How hard it looks to clear the window; infinite if a path has no room even then. */
  double cost() {
    return cost;
  }

  /** The groups in the way, and random ones nearby until all have about this many hops. */
  Set<DemandGroup> withNeighbours(Plan plan, int hops, SplittableRandom random) {
    Instance instance = plan.task().instance();
    Set<DemandGroup> free = new LinkedHashSet<>();
    double[] nearness = new double[instance.mesh().arcCount()];
    for (ScheduledPath path : estimate) {
      for (int hop = 0; hop < path.hops(); hop++) {
        free.addAll(priced.blockers(group, path.arc(hop), path.slot(hop)));
        double price = priced.routes().arcCost(path.arc(hop));
        instance.conflicts().conflictsOf(path.arc(hop)).stream()
            .forEach(arc -> nearness[arc] += price);
      }
    }
    long freeHops = free.stream().flatMapToInt(each -> arcs(each, plan)).count();
    Map<DemandGroup, Double> draws = new LinkedHashMap<>();
    for (DemandGroup other : instance.groups()) {
      double near = arcs(other, plan).mapToDouble(arc -> nearness[arc]).average().orElse(0);
      if (near > 0) {
        draws.put(other, -StrictMath.log(1 - random.nextDouble()) / near);
      }
    }
    for (DemandGroup other :
        draws.keySet().stream().sorted(Comparator.comparing(draws::get)).toList()) {
      if (freeHops < hops && free.add(other)) {
        freeHops += arcs(other, plan).count();
      }
    }
    return free;
  }

  /** Adds the path's cheapest rising slots to the estimate; false if there are none. */
  private boolean lay(ScheduledPath path, int from, int count) {
    if (count < path.hops()) {
      return false;
    }
    float[][] sums = cheapestSums(path, from, count);
    int[] slots = new int[sums.length];
    int end = count;
    for (int hop = sums.length - 1; hop >= 0; hop--) {
      int best = 0;
      for (int at = 1; at < end; at++) {
        best = sums[hop][at] < sums[hop][best] ? at : best;
      }
      if (Float.isInfinite(sums[hop][best])) {
        return false;
      }
      cost += hop == sums.length - 1 ? sums[hop][best] : 0;
      slots[hop] = from + best;
      end = best;
    }
    estimate.add(new ScheduledPath(path.arcs(), slots));
    return true;
  }

  /** For each hop and slot, the least cost of the path up to that hop in that slot. */
  private float[][] cheapestSums(ScheduledPath path, int from, int count) {
    float[][] sums = new float[path.hops()][];
    for (int hop = 0; hop < sums.length; hop++) {
      sums[hop] = priced.slotCosts(group.first(), path.arc(hop), from, count, true);
      float before = hop == 0 ? 0 : Float.POSITIVE_INFINITY;
      for (int at = 0; at < count; at++) {
        sums[hop][at] += before + (isEstimated(from + at) ? OWN_SLOT_COST : 0);
        before = hop == 0 ? 0 : Math.min(before, sums[hop - 1][at]);
      }
    }
    return sums;
  }

  private boolean isEstimated(int slot) {
    return estimate.stream().anyMatch(path -> path.hopIn(slot) >= 0);
  }

  private static IntStream arcs(DemandGroup group, Plan plan) {
    return group.demands().stream()
        .map(plan::get)
        .filter(Objects::nonNull)
        .flatMapToInt(Placement::arcs);
  }
}
