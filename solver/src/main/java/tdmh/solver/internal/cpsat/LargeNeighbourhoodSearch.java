package tdmh.solver.internal.cpsat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.localsearch.WorkingPlan;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.ConflictModel;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.model.SolveTask;

/**
 * Improves a plan that is too large for the exact model, by large neighbourhood search: it frees a
 * few streams that run near one another, fixes the rest, and solves for the free ones with CP-SAT.
 * The number freed grows while CP-SAT finishes in time.
 *
 * <p>A step never makes the plan worse, and proves nothing. Its model and its work are capped by
 * the constants below.
 */
public final class LargeNeighbourhoodSearch {
  private static final int EXTRA_HOPS = 1;
  private static final int SLOTS_PER_ARC = 10;
  private static final long MAX_BOOLEANS = 8_000;
  private static final double UNITS_PER_SOLVE = 250;
  private static final int STEPS_PER_HOP = 1_000;

  private final SplittableRandom random;
  private final WorkingPlan workingPlan;
  private final Mesh mesh;
  private int freed = 4;

  public LargeNeighbourhoodSearch(SolveTask task, long seed) {
    random = new SplittableRandom(seed);
    workingPlan = new WorkingPlan(task);
    mesh = task.mesh();
  }

  /** A plan at least as good, after freeing the streams around one of {@code seeds}. */
  public Plan improve(Plan plan, List<Demand> seeds, Budget budget) {
    List<Demand> free = around(seeds.get(random.nextInt(seeds.size())), plan);
    Plan fixed = plan.copy();
    free.forEach(demand -> fixed.set(demand, null));
    workingPlan.adopt(fixed);
    Map<List<Integer>, int[]> offers = new HashMap<>();
    SlotDomains domains =
        (demand, arc) ->
            offers.computeIfAbsent(
                List.of(demand.index(), arc), unused -> offer(demand, arc, plan.get(demand)));
    budget.spend(
        (long) STEPS_PER_HOP * (plan.admittedCount() + (long) free.size() * mesh.arcCount()));
    if (!domains.fits(mesh, free, MAX_BOOLEANS, budget)) {
      freed = Math.max(1, freed - 1);
      return plan;
    }
    Budget share = budget.atMost(UNITS_PER_SOLVE);
    ExactModel.Outcome outcome =
        new ExactModel(plan, free, domains).solve(share, 1, random.nextLong());
    budget.charge(share);
    freed = Math.max(1, freed + (outcome.exhausted() ? 1 : -1));
    return outcome.plan();
  }

  /** The seed, and placed streams drawn by how much they send near its shortest routes. */
  private List<Demand> around(Demand seed, Plan plan) {
    ConflictModel conflicts = plan.task().conflicts();
    BitSet near = new BitSet();
    int shortest = seed.graph().shortestHops();
    for (int arc = 0; arc < mesh.arcCount(); arc++) {
      if (seed.graph().mayUse(arc, shortest)) {
        Arrays.stream(conflicts.rowsBlockedByReceiver(arc)).forEach(near::set);
      }
    }
    Map<Demand, Double> draws = new LinkedHashMap<>();
    for (Demand demand : plan.task().demands()) {
      Placement placement = plan.get(demand);
      long hopsNear =
          placement == null || demand.equals(seed)
              ? 0
              : placement.arcs().filter(arc -> near.get(conflicts.senderRow(arc))).count();
      if (hopsNear > 0) {
        draws.put(demand, -StrictMath.log(1 - random.nextDouble()) / hopsNear);
      }
    }
    return Stream.concat(
            Stream.of(seed),
            draws.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .limit(freed)
                .map(Map.Entry::getKey))
        .toList();
  }

  /**
   * The slots that the stream holds on this arc now, and some free ones if the arc is no detour.
   */
  private int[] offer(Demand demand, int arc, @Nullable Placement now) {
    int period = demand.period().slots();
    Set<Integer> slots = new TreeSet<>();
    for (ScheduledPath path : now == null ? List.<ScheduledPath>of() : now.paths()) {
      IntStream.range(0, path.hops())
          .filter(hop -> path.arc(hop) == arc)
          .forEach(hop -> slots.add(path.slot(hop) % period));
    }
    int hops = demand.graph().shortestHops() + EXTRA_HOPS + (demand.isSpatial() ? 1 : 0);
    if (!slots.isEmpty() || demand.graph().mayUse(arc, Math.min(hops, demand.deadlineSlots()))) {
      // Every arc counts from the same slot, so that the offers can be chained within a deadline.
      int from =
          now == null
              ? Math.floorMod(demand.index() * 7919 + freed, period)
              : Placement.firstSlot(now.paths());
      int depth = demand.graph().hopsBefore(arc);
      IntStream.range(0, period)
          .map(step -> (from + step) % period)
          .filter(slot -> workingPlan.isFree(demand, arc, slot))
          .limit(SLOTS_PER_ARC + 2L * depth)
          .forEach(slots::add);
    }
    return slots.stream().mapToInt(slot -> slot).toArray();
  }
}
