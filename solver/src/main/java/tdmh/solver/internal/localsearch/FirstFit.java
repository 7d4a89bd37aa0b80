package tdmh.solver.internal.localsearch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.model.SolveTask;

/**
 * The TDMH-MAC paper's baseline, a first-fit heuristic: streams in file order, on shortest routes,
 * in the first free slots. The plan is valid but may admit far less than the optimum. A stream
 * costs one shortest-route search, and one scan up to its deadline for each first slot tried.
 */
public final class FirstFit {
  /** First slots tried before a stream is given up; it matters only for very long periods. */
  private static final int MAX_STARTS = 1_024;

  private final SolveTask task;
  private final WorkingPlan workingPlan;

  private FirstFit(SolveTask task) {
    this.task = task;
    workingPlan = new WorkingPlan(task);
  }

  public static Plan plan(SolveTask task, Budget budget) {
    return new FirstFit(task).fill(budget);
  }

  private Plan fill(Budget budget) {
    Inserter keeper = new Inserter(task, workingPlan.occupancy(), new SplittableRandom(0));
    task.demands()
        .forEach(demand -> place(demand, keeper.unchanged(demand, task.previous().paths(demand))));
    CheapestRoutes shortest = CheapestRoutes.byCost(task.mesh(), arc -> 1);
    CheapestRoutes surest = CheapestRoutes.byCost(task.mesh(), task.mesh()::loss);
    for (Demand demand :
        task.demands().stream()
            .sorted(Comparator.comparing(each -> !task.previous().isEstablished(each)))
            .toList()) {
      if (!workingPlan.plan().has(demand) && !budget.isOver()) {
        place(
            demand,
            firstPlace(
                demand, (demand.spec().minDelivery() > 0 ? surest : shortest).forStream(demand)));
      }
    }
    return workingPlan.plan();
  }

  private void place(Demand demand, @Nullable Placement placement) {
    if (placement != null) {
      workingPlan.place(demand, placement, 0);
    }
  }

  private @Nullable Placement firstPlace(Demand demand, List<int[]> routes) {
    int period = demand.period().slots();
    int start =
        routes.isEmpty() ? period : nextFree(demand, routes.get(0)[0], 0, period - 1, List.of());
    for (int tries = 0; start < period && tries < MAX_STARTS; tries++) {
      List<ScheduledPath> paths = layFrom(start, demand, routes);
      if (!paths.isEmpty()) {
        return task.instance().delivers(demand, paths) ? new Placement(paths) : null;
      }
      start = nextFree(demand, routes.get(0)[0], start + 1, period - 1, List.of());
    }
    return null;
  }

  /** A path for each route, or none if the deadline passes first. */
  private List<ScheduledPath> layFrom(int start, Demand demand, List<int[]> routes) {
    int last = task.instance().lastSlotInTime(demand, start);
    List<ScheduledPath> paths = new ArrayList<>();
    for (int[] route : routes) {
      int[] slots = new int[route.length];
      for (int hop = 0; hop < route.length; hop++) {
        slots[hop] =
            nextFree(demand, route[hop], hop == 0 ? start : slots[hop - 1] + 1, last, paths);
        if (slots[hop] > last) {
          return List.of();
        }
      }
      paths.add(new ScheduledPath(route, slots));
    }
    return paths;
  }

  /** The first free slot from {@code from} on; beyond {@code last} if there is none up to it. */
  private int nextFree(Demand demand, int arc, int from, int last, List<ScheduledPath> siblings) {
    return IntStream.rangeClosed(from, last)
        .filter(
            slot ->
                workingPlan.isFree(demand, arc, slot)
                    && siblings.stream()
                        .noneMatch(
                            path -> path.collidesWith(arc, slot, 0, false, task.conflicts())))
        .findFirst()
        .orElse(last + 1);
  }
}
