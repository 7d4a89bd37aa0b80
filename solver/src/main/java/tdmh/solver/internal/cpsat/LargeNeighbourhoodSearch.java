package tdmh.solver.internal.cpsat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tdmh.solver.internal.localsearch.WorkingPlan;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.ConflictModel;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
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
  private static final int OFFSETS_PER_SLOT = 2;
  private static final int COPIES_OF_NEW_STREAM = 3;
  private static final long MAX_BOOLEANS = 8_000;
  private static final double UNITS_PER_SOLVE = 250;
  private static final int STEPS_PER_HOP = 1_000;

  private final SplittableRandom random;
  private final WorkingPlan workingPlan;
  private final Instance instance;
  private final Mesh mesh;
  private int freed = 4;

  public LargeNeighbourhoodSearch(SolveTask task, long seed) {
    random = new SplittableRandom(seed);
    workingPlan = new WorkingPlan(task);
    instance = task.instance();
    mesh = task.mesh();
  }

  /** A plan at least as good, after freeing the streams around one of {@code seeds}. */
  public Plan improve(Plan plan, List<Demand> seeds, Budget budget) {
    List<Demand> free = around(seeds.get(random.nextInt(seeds.size())), plan);
    Plan fixed = plan.copy();
    free.forEach(demand -> fixed.set(demand, null));
    workingPlan.adopt(fixed);
    SlotDomains domains = new Offers(plan);
    budget.spend(
        (long) STEPS_PER_HOP * (plan.admittedCount() + (long) free.size() * mesh.arcCount()));
    if (!domains.fits(instance, free, MAX_BOOLEANS, budget)) {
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

  /** The groups of the seed and of placed streams, drawn by how much they send near its routes. */
  private List<Demand> around(Demand seed, Plan plan) {
    ConflictModel conflicts = plan.task().conflicts();
    BitSet near = new BitSet();
    for (Demand member : instance.groupOf(seed).demands()) {
      for (PathDomain path : PathDomain.allOf(instance, member)) {
        IntStream.range(0, mesh.arcCount())
            .filter(arc -> path.isWithinDetour(arc, 0))
            .forEach(arc -> Arrays.stream(conflicts.rowsBlockedByReceiver(arc)).forEach(near::set));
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
        .flatMap(demand -> instance.groupOf(demand).demands().stream())
        .distinct()
        .toList();
  }

  /** The cells that a stream holds on an arc now, and some free ones if the arc is no detour. */
  private final class Offers implements SlotDomains {
    private final Plan plan;
    private final Map<List<Object>, List<Cell>> known = new HashMap<>();

    Offers(Plan plan) {
      this.plan = plan;
    }

    @Override
    public int copies(PathDomain path) {
      int held = StreamVariables.pathsTo(path, mesh, plan.get(path.demand())).size();
      return Math.min(path.mostCopies(), held == 0 ? COPIES_OF_NEW_STREAM : held + 1);
    }

    @Override
    public List<Cell> cells(PathDomain path, int arc) {
      return path.mayUse(arc, path.demand().deadlineSlots())
          ? known.computeIfAbsent(
              List.of(path.demand().index(), path.destination(), arc), unused -> offer(path, arc))
          : List.of();
    }

    private List<Cell> offer(PathDomain domain, int arc) {
      Demand demand = domain.demand();
      int period = demand.period().slots();
      Set<Cell> cells =
          new TreeSet<>(Comparator.comparingInt(Cell::slot).thenComparingInt(Cell::offset));
      for (ScheduledPath path : StreamVariables.pathsTo(domain, mesh, plan.get(demand))) {
        IntStream.range(0, path.hops())
            .filter(hop -> path.arc(hop) == arc)
            .forEach(hop -> cells.add(new Cell(path.slot(hop) % period, path.offset(hop))));
      }
      int extraHops = EXTRA_HOPS + (demand.isSpatial() ? 1 : 0);
      if (!cells.isEmpty() || domain.isWithinDetour(arc, extraHops)) {
        int from = firstSlotOnOffer(demand);
        IntStream.range(0, period)
            .mapToObj(step -> freeCells(domain, arc, (from + step) % period))
            .filter(free -> !free.isEmpty())
            .limit(SLOTS_PER_ARC + 2L * domain.hopsBefore(arc))
            .forEach(cells::addAll);
      }
      return List.copyOf(cells);
    }

    /** Every arc counts from the same slot, so that the offers line up within a deadline. */
    private int firstSlotOnOffer(Demand demand) {
      Placement now = plan.get(demand);
      if (now != null) {
        return Placement.firstSlot(now.paths());
      }
      List<Demand> group = instance.groupOf(demand).demands();
      return Math.floorMod(
          group.get(0).index() * 7919 + freed + group.indexOf(demand) * SLOTS_PER_ARC,
          demand.period().slots());
    }

    private List<Cell> freeCells(PathDomain domain, int arc, int slot) {
      return IntStream.range(0, domain.channelCount())
          .filter(offset -> workingPlan.isFree(domain.demand(), arc, slot, offset))
          .limit(OFFSETS_PER_SLOT)
          .mapToObj(offset -> new Cell(slot, offset))
          .toList();
    }
  }
}
