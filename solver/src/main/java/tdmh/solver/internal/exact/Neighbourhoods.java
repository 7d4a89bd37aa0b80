package tdmh.solver.internal.exact;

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
import tdmh.solver.internal.core.Budget;
import tdmh.solver.internal.core.Demand;
import tdmh.solver.internal.core.Mesh;
import tdmh.solver.internal.core.Placement;
import tdmh.solver.internal.core.Plan;
import tdmh.solver.internal.core.Task;
import tdmh.solver.internal.core.Track;
import tdmh.solver.internal.search.Timetable;

/**
 * Improves a plan too large for the exact model by freeing a few streams that run near one another,
 * fixing the rest, and solving for those. The number freed grows while CP-SAT finishes in time.
 */
public final class Neighbourhoods {
  private static final int EXTRA_HOPS = 1;
  private static final int SLOTS_PER_ARC = 10;
  private static final long MAX_BOOLEANS = 8_000;
  private static final double UNITS_PER_SOLVE = 250;
  private static final int STEPS_PER_HOP = 1_000;

  private final SplittableRandom random;
  private final Timetable timetable;
  private final Mesh mesh;
  private int freed = 4;

  public Neighbourhoods(Task task, long seed) {
    random = new SplittableRandom(seed);
    timetable = new Timetable(task);
    mesh = task.mesh();
  }

  /** A plan at least as good, after freeing the streams around one of {@code seeds}. */
  public Plan improve(Plan plan, List<Demand> seeds, Budget budget) {
    List<Demand> free = around(seeds.get(random.nextInt(seeds.size())), plan);
    Plan fixed = plan.copy();
    free.forEach(demand -> fixed.set(demand, null));
    timetable.adopt(fixed);
    Map<List<Integer>, int[]> offers = new HashMap<>();
    Scope scope =
        (demand, arc) ->
            offers.computeIfAbsent(
                List.of(demand.index(), arc), unused -> offer(demand, arc, plan.get(demand)));
    budget.spend(
        (long) STEPS_PER_HOP * (plan.admittedCount() + (long) free.size() * mesh.arcCount()));
    if (!scope.fits(mesh, free, MAX_BOOLEANS, budget)) {
      freed = Math.max(1, freed - 1);
      return plan;
    }
    Budget share = budget.atMost(UNITS_PER_SOLVE);
    ExactModel.Outcome outcome =
        new ExactModel(plan, free, scope).solve(share, 1, random.nextLong());
    budget.charge(share);
    freed = Math.max(1, freed + (outcome.exhausted() ? 1 : -1));
    return outcome.plan();
  }

  /** The seed, and placed streams drawn by how much they send near its shortest routes. */
  private List<Demand> around(Demand seed, Plan plan) {
    BitSet near = new BitSet();
    int shortest = mesh.hopsTo(seed.dst())[seed.src()];
    for (int arc = 0; arc < mesh.arcCount(); arc++) {
      if (seed.mayUse(mesh, arc, shortest)) {
        Arrays.stream(mesh.earshot(mesh.head(arc))).forEach(near::set);
      }
    }
    Map<Demand, Double> draws = new LinkedHashMap<>();
    for (Demand demand : plan.task().demands()) {
      Placement placement = plan.get(demand);
      long hopsNear =
          placement == null || demand.equals(seed)
              ? 0
              : placement.arcs().filter(arc -> near.get(mesh.tail(arc))).count();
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
    for (Track track : now == null ? List.<Track>of() : now.tracks()) {
      IntStream.range(0, track.hops())
          .filter(hop -> track.arc(hop) == arc)
          .forEach(hop -> slots.add(track.slot(hop) % period));
    }
    int hops = mesh.hopsTo(demand.dst())[demand.src()] + EXTRA_HOPS + (demand.isSpatial() ? 1 : 0);
    if (!slots.isEmpty() || demand.mayUse(mesh, arc, Math.min(hops, demand.deadlineSlots()))) {
      // Every arc counts from the same slot, so that the offers can be chained within a deadline.
      int from =
          now == null
              ? Math.floorMod(demand.index() * 7919 + freed, period)
              : Placement.firstSlot(now.tracks());
      int depth = mesh.hopsTo(demand.src())[mesh.tail(arc)];
      IntStream.range(0, period)
          .map(step -> (from + step) % period)
          .filter(slot -> timetable.isFree(demand, arc, slot))
          .limit(SLOTS_PER_ARC + 2L * depth)
          .forEach(slots::add);
    }
    return slots.stream().mapToInt(slot -> slot).toArray();
  }
}
