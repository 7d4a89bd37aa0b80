package tdmh.solver.internal.localsearch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.model.SolveTask;

/**
 * The TDMH-MAC paper's baseline, a first-fit heuristic: streams in file order, on shortest routes,
 * in the first free slots and offsets. A chain starts in the first slot from which all of it is on
 * time. The plan is valid but may admit far less than the optimum. A stream costs one
 * shortest-route search, and one scan up to its deadline for each first slot tried.
 */
public final class FirstFit {
  /** First slots tried before a stream is given up; it matters only for very long periods. */
  private static final int MAX_STARTS = 1_024;

  private final SolveTask task;
  private final Mesh mesh;
  private final WorkingPlan workingPlan;
  private final ChainTiming timing;
  private final DeliveryRoutes deliveryRoutes;
  private final CheapestRoutes shortest;
  private final CheapestRoutes surest;

  private FirstFit(SolveTask task) {
    this.task = task;
    mesh = task.mesh();
    workingPlan = new WorkingPlan(task);
    timing = new ChainTiming(task.instance());
    deliveryRoutes = new DeliveryRoutes(task.instance());
    shortest = CheapestRoutes.byCost(mesh, arc -> 1);
    surest = CheapestRoutes.byCost(mesh, mesh::loss);
  }

  public static Plan plan(SolveTask task, Budget budget) {
    return new FirstFit(task).fill(budget);
  }

  private Plan fill(Budget budget) {
    SplittableRandom unused = new SplittableRandom(0);
    GroupInserter keeper =
        new GroupInserter(workingPlan, new Inserter(task, workingPlan.occupancy(), unused), unused);
    List<DemandGroup> groups = task.instance().groups();
    groups.forEach(
        group -> workingPlan.place(group, keeper.unchanged(group, task.previous()::paths), 0));
    for (DemandGroup group :
        groups.stream()
            .sorted(Comparator.comparing(each -> !task.previous().isEstablished(each)))
            .toList()) {
      if (!workingPlan.plan().has(group) && !budget.isOver()) {
        workingPlan.place(group, firstPlace(group, budget), 0);
      }
    }
    return workingPlan.plan();
  }

  /** A placement for each stream of the group, or none. */
  private List<Placement> firstPlace(DemandGroup group, Budget budget) {
    Demand first =
        group.chains().isEmpty() ? group.first() : group.chains().get(0).demands().get(0);
    Map<Demand, List<RepeatedRoute>> routes = new HashMap<>();
    int period = first.period().slots();
    int start = period;
    for (int tries = 0; start < 2 * period && tries < MAX_STARTS && !budget.isOver(); tries++) {
      GroupDraft draft = new GroupDraft(group, workingPlan, timing);
      Insertion insertion = draft.insertion(first, false);
      if (insertion == null
          || routes.computeIfAbsent(first, unused -> routes(insertion)).isEmpty()) {
        break;
      }
      start = nextStart(insertion, routes.get(first), start, 2 * period - 1);
      if (draft.add(insertion, layFrom(start++, insertion, routes.get(first)))
          && complete(draft, first, routes)) {
        return draft.placements();
      }
    }
    return List.of();
  }

  private boolean complete(GroupDraft draft, Demand first, Map<Demand, List<RepeatedRoute>> known) {
    while (!draft.isComplete()) {
      Insertion insertion = draft.insertion(draft.next(first), false);
      if (insertion == null) {
        return false;
      }
      List<RepeatedRoute> routes =
          known.computeIfAbsent(insertion.demand(), unused -> routes(insertion));
      TimeWindow window = insertion.window();
      int last = Math.min(window.lastSlot(), window.firstSlot() + MAX_STARTS);
      Placement placement = null;
      for (int start = window.firstSlot();
          placement == null && start <= last && !routes.isEmpty();
          start++) {
        start = nextStart(insertion, routes, start, last);
        placement = layFrom(start, insertion, routes);
      }
      if (!draft.add(insertion, placement)) {
        return false;
      }
    }
    return true;
  }

  /** The routes to every destination, or none if one is out of reach. */
  private List<RepeatedRoute> routes(Insertion insertion) {
    List<RepeatedRoute> routes = new ArrayList<>();
    for (int destination = 0; destination < insertion.demand().graphs().size(); destination++) {
      List<RepeatedRoute> own = routes(insertion.pathTo(destination, List.of()));
      if (own.isEmpty()) {
        return own;
      }
      routes.addAll(own);
    }
    return routes;
  }

  /** The usual routes, or else the same kind round the nodes that are at their limits. */
  private List<RepeatedRoute> routes(PathInsertion path) {
    Demand demand = path.stream().demand();
    CheapestRoutes usual = demand.spec().minDelivery() > 0 ? surest : shortest;
    List<RepeatedRoute> routes =
        DeliveryRoutes.appliesTo(demand)
            ? deliveryRoutes
                .best(demand, path.graph())
                .map(best -> copies(demand, best))
                .orElseGet(() -> cheapest(path, usual))
            : cheapest(path, usual);
    int together = demand.isSpatial() ? 1 : deliveryRoutes.likelyCopies(demand);
    return routes.stream().allMatch(each -> path.limitCost(each.route(), together) == 0)
        ? routes
        : cheapest(
            path,
            CheapestRoutes.byCost(mesh, arc -> usual.arcCost(arc) + path.limitCost(arc, together)));
  }

  private List<RepeatedRoute> cheapest(PathInsertion path, CheapestRoutes costs) {
    Demand demand = path.stream().demand();
    List<int[]> routes = costs.forCopies(path.graph(), demand.copies(), demand.isSpatial());
    return DeliveryRoutes.appliesTo(demand) && !routes.isEmpty()
        ? deliveryRoutes
            .on(routes.get(0), demand)
            .map(repeated -> copies(demand, repeated))
            .orElse(List.of())
        : routes.stream().map(route -> new RepeatedRoute(route, 1)).toList();
  }

  /** Copies that need not merge are laid one by one. */
  private List<RepeatedRoute> copies(Demand demand, RepeatedRoute repeated) {
    return deliveryRoutes.needsMerging(demand, repeated)
        ? List.of(repeated)
        : Collections.nCopies(repeated.copies(), new RepeatedRoute(repeated.route(), 1));
  }

  private int nextStart(Insertion insertion, List<RepeatedRoute> routes, int from, int last) {
    return nextFree(insertion.pathTo(0, List.of()), routes.get(0).route()[0], from, last);
  }

  /** All paths in the first free slots from {@code start} on; null if they break a rule. */
  private @Nullable Placement layFrom(int start, Insertion insertion, List<RepeatedRoute> routes) {
    Demand demand = insertion.demand();
    int last = insertion.lastSlotInTime(start);
    List<ScheduledPath> paths = new ArrayList<>();
    for (RepeatedRoute repeated : routes) {
      PathInsertion path = insertion.pathTo(demand.destinationOf(repeated.route()), paths);
      int[] arcs = repeated.arcs();
      int[] slots = new int[arcs.length];
      int[] offsets = new int[arcs.length];
      for (int hop = 0; hop < arcs.length; hop++) {
        slots[hop] = nextFree(path, arcs[hop], hop == 0 ? start : slots[hop - 1] + 1, last);
        if (slots[hop] > last) {
          return null;
        }
        offsets[hop] = path.offset(arcs[hop], slots[hop]);
      }
      paths.addAll(repeated.split(new ScheduledPath(arcs, slots, offsets)));
    }
    return insertion.keepsLimits(paths, false) && task.instance().rules().suffice(demand, paths)
        ? Placement.normalised(paths, demand.period())
        : null;
  }

  /** The first free slot from {@code from} on; beyond {@code last} if there is none up to it. */
  private int nextFree(PathInsertion path, int arc, int from, int last) {
    int slot = from;
    while (slot <= last
        && (!workingPlan.isFree(path.stream().demand(), arc, slot)
            || path.offset(arc, slot) == PathInsertion.NO_OFFSET)) {
      slot++;
    }
    return slot;
  }
}
