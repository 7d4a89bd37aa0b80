package tdmh.solver.internal.cpsat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tdmh.solver.internal.cpsat.SlotDomains.Cell;
import tdmh.solver.internal.localsearch.PricedPlan;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.model.SolveTask;

/**
 * Chooses the cells that a {@link CandidateRouteModel} offers one stream: for each hop its present
 * cell, and the cheapest free slots, spread evenly over a window of at most one period. Slots count
 * on past the end of the period, so that a later hop always has a greater slot.
 *
 * <p>Free offsets of a slot are nearly interchangeable, so only the first few are offered.
 */
final class CandidateCells {
  private static final int OFFSETS_PER_SLOT = 2;
  private static final int SLOTS_PER_HOP = 12;

  /** Makes a hop try its old slot first. */
  private static final float UNMOVED_BONUS = 100;

  private final PricedPlan fixed;
  private final SolveTask task;
  private final Demand demand;
  private final SlotWindow window;
  private final boolean stay;
  private final Map<Integer, float[]> costsByArc = new HashMap<>();
  private final List<ScheduledPath> held;

  /**
   * {@code fixed} holds the streams that keep their places.
   *
   * @param stay whether hops try their present slots first, rather than the cheapest
   */
  CandidateCells(PricedPlan fixed, Plan present, Demand demand, SlotWindow window, boolean stay) {
    this.fixed = fixed;
    this.demand = demand;
    this.window = window;
    this.stay = stay;
    task = present.task();
    Placement placement = present.get(demand);
    held = placement == null ? List.of() : placement.paths();
  }

  SlotWindow window() {
    return window;
  }

  /** The cells for one hop of a route, cheapest first. */
  List<Cell> of(int[] route, int hop) {
    int arc = route[hop];
    float[] costs = costs(arc);
    int[] free = freeBetween(costs, earliest(route, hop), latest(route, hop));
    List<Integer> picks = new ArrayList<>();
    int parts = Math.min(SLOTS_PER_HOP, free.length);
    for (int part = 0; part < parts; part++) {
      int cheapest = free[part * free.length / parts];
      for (int i = part * free.length / parts; i < (part + 1) * free.length / parts; i++) {
        cheapest = costs[free[i]] < costs[cheapest] ? free[i] : cheapest;
      }
      picks.add(cheapest);
    }
    int period = demand.period().slots();
    placesOf(arc, held)
        .filter(at -> Arrays.binarySearch(free, at) >= 0 && !picks.contains(at))
        .forEach(picks::add);
    picks.sort(
        Comparator.comparingDouble((Integer at) -> costs[at])
            .thenComparingInt(at -> (window.first() + at) % period));
    List<Cell> cells = new ArrayList<>();
    picks.forEach(at -> addOffsets(arc, window.first() + at, cells));
    return cells;
  }

  private void addOffsets(int arc, int slot, List<Cell> cells) {
    int room = OFFSETS_PER_SLOT;
    for (int offset = 0; offset < task.conflicts().offsetCount(); offset++) {
      if (fixed.workingPlan().isFree(demand, arc, slot, offset) && room-- > 0) {
        cells.add(new Cell(slot, offset));
      }
    }
  }

  private float[] costs(int arc) {
    return costsByArc.computeIfAbsent(
        arc,
        unused -> {
          float[] costs = fixed.slotCosts(demand, arc, window.first(), window.count(), false);
          placesOf(arc, task.previous().paths(demand)).forEach(at -> costs[at] -= UNMOVED_BONUS);
          placesOf(arc, stay ? held : List.of()).forEach(at -> costs[at] -= UNMOVED_BONUS);
          return costs;
        });
  }

  /** Where in the window the paths use the arc. */
  private IntStream placesOf(int arc, List<ScheduledPath> paths) {
    return paths.stream()
        .flatMapToInt(
            path ->
                IntStream.range(0, path.hops()).filter(hop -> path.arc(hop) == arc).map(path::slot))
        .map(slot -> Math.floorMod(slot - window.first(), demand.period().slots()))
        .filter(at -> at < window.count());
  }

  /** The hop's first place in the window that leaves a free slot for each hop before it. */
  private int earliest(int[] route, int hop) {
    int at = 0;
    for (int before = 0; before < hop; before++, at++) {
      float[] costs = costs(route[before]);
      while (at < costs.length && Float.isInfinite(costs[at])) {
        at++;
      }
    }
    return at;
  }

  private int latest(int[] route, int hop) {
    int at = window.count() - 1;
    for (int after = route.length - 1; after > hop; after--, at--) {
      float[] costs = costs(route[after]);
      while (at >= 0 && Float.isInfinite(costs[at])) {
        at--;
      }
    }
    return at;
  }

  private static int[] freeBetween(float[] costs, int first, int last) {
    return IntStream.rangeClosed(first, last).filter(at -> Float.isFinite(costs[at])).toArray();
  }
}
