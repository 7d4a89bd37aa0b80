package tdmh.solver.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.core.Budget;
import tdmh.solver.internal.core.CheapestRoutes;
import tdmh.solver.internal.core.Demand;
import tdmh.solver.internal.core.Placement;
import tdmh.solver.internal.core.Plan;
import tdmh.solver.internal.core.Task;
import tdmh.solver.internal.core.Track;

/** The paper's minimal scheduler: streams in file order, shortest routes, first free slots. */
public final class FirstFit {
  /** First slots tried before a stream is given up; it matters only for very long periods. */
  private static final int MAX_STARTS = 1_024;

  private final Task task;
  private final Timetable timetable;

  private FirstFit(Task task) {
    this.task = task;
    timetable = new Timetable(task);
  }

  public static Plan plan(Task task, Budget budget) {
    return new FirstFit(task).fill(budget);
  }

  private Plan fill(Budget budget) {
    Inserter keeper = new Inserter(task, timetable.occupancy(), new SplittableRandom(0));
    task.demands()
        .forEach(demand -> place(demand, keeper.unchanged(demand, task.history().tracks(demand))));
    CheapestRoutes shortest = CheapestRoutes.byCost(task.mesh(), arc -> 1);
    CheapestRoutes surest = CheapestRoutes.byCost(task.mesh(), task.mesh()::loss);
    for (Demand demand :
        task.demands().stream()
            .sorted(Comparator.comparing(each -> !task.history().isEstablished(each)))
            .toList()) {
      if (!timetable.plan().has(demand) && !budget.isOver()) {
        place(
            demand,
            firstPlace(
                demand, (demand.spec().minDelivery() > 0 ? surest : shortest).forStream(demand)));
      }
    }
    return timetable.plan();
  }

  private void place(Demand demand, @Nullable Placement placement) {
    if (placement != null) {
      timetable.place(demand, placement, 0);
    }
  }

  private @Nullable Placement firstPlace(Demand demand, List<int[]> routes) {
    int period = demand.period().slots();
    int start =
        routes.isEmpty() ? period : nextFree(demand, routes.get(0)[0], 0, period - 1, List.of());
    for (int tries = 0; start < period && tries < MAX_STARTS; tries++) {
      List<Track> tracks = layFrom(start, demand, routes);
      if (!tracks.isEmpty()) {
        return task.instance().delivers(demand, tracks) ? new Placement(tracks) : null;
      }
      start = nextFree(demand, routes.get(0)[0], start + 1, period - 1, List.of());
    }
    return null;
  }

  /** A track for each route, or none if the deadline passes first. */
  private List<Track> layFrom(int start, Demand demand, List<int[]> routes) {
    int last = task.instance().lastSlotInTime(demand, start);
    List<Track> tracks = new ArrayList<>();
    for (int[] route : routes) {
      int[] slots = new int[route.length];
      for (int hop = 0; hop < route.length; hop++) {
        slots[hop] =
            nextFree(demand, route[hop], hop == 0 ? start : slots[hop - 1] + 1, last, tracks);
        if (slots[hop] > last) {
          return List.of();
        }
      }
      tracks.add(new Track(route, slots));
    }
    return tracks;
  }

  /** The first free slot from {@code from} on; beyond {@code last} if there is none up to it. */
  private int nextFree(Demand demand, int arc, int from, int last, List<Track> siblings) {
    return IntStream.rangeClosed(from, last)
        .filter(
            slot ->
                timetable.isFree(demand, arc, slot)
                    && siblings.stream()
                        .noneMatch(track -> track.collidesWith(arc, slot, task.mesh())))
        .findFirst()
        .orElse(last + 1);
  }
}
