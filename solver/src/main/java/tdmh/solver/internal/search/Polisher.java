package tdmh.solver.internal.search;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tdmh.models.NetworkConfig;
import tdmh.solver.internal.core.Budget;
import tdmh.solver.internal.core.CheapestRoutes;
import tdmh.solver.internal.core.Demand;
import tdmh.solver.internal.core.Mesh;
import tdmh.solver.internal.core.Placement;
import tdmh.solver.internal.core.Score;
import tdmh.solver.internal.core.Task;
import tdmh.solver.internal.core.Track;

/**
 * Among plans that score the same, moves streams to more reliable and shorter routes, and shortens
 * waits.
 */
final class Polisher {
  /** One more hop is worth it where it avoids about 2% of loss. */
  private static final double HOPS_PER_LOSS = 50;

  /** So small that no gain in latency pays for a worse route. */
  private static final float SPAN_COST_PER_MS = 1e-4f;

  private static final double TIE = 1e-9;

  private final Timetable timetable;
  private final Inserter inserter;
  private final Task task;
  private final Tariff tariff;

  Polisher(Timetable timetable, Inserter inserter) {
    this.timetable = timetable;
    this.inserter = inserter;
    task = timetable.plan().task();
    Mesh mesh = task.mesh();
    tariff =
        new Tariff(
            CheapestRoutes.byCost(mesh, arc -> 1 + HOPS_PER_LOSS * mesh.loss(arc)),
            new float[2 * mesh.nodeCount()],
            SPAN_COST_PER_MS,
            0);
  }

  void run(Budget budget) {
    for (Demand demand : CheapestRoutes.byDestination(task.demands())) {
      Placement now = timetable.plan().get(demand);
      boolean settled =
          now == null
              || (task.history().isEstablished(demand)
                  && task.history().movedHops(demand, now) == 0);
      if (!settled && !budget.isOver()) {
        polish(demand);
      }
    }
  }

  private void polish(Demand demand) {
    List<int[]> ideal = tariff.routes().forStream(demand);
    double idealCost = tariff.routes().cost(ideal) + TIE;
    if (offer(demand, now -> inserter.onRoutes(demand, ideal, tariff, false))) {
      return;
    }
    for (int copy = 0; copy < demand.copies() && cost(placed(demand)) > idealCost; copy++) {
      int rerouted = copy;
      offer(demand, now -> inserter.find(demand, now.without(rerouted), tariff, false));
    }
    offer(
        demand,
        now ->
            inserter.onRoutes(
                demand, now.tracks().stream().map(Track::arcs).toList(), tariff, false));
  }

  /** Takes the stream out, and puts it back where {@code alternative} says if that is better. */
  private boolean offer(Demand demand, Function<Placement, @Nullable Placement> alternative) {
    Score score = timetable.plan().score();
    Placement now = placed(demand);
    timetable.remove(demand);
    Placement offered = alternative.apply(now);
    if (offered != null && isBetter(offered, now)) {
      timetable.place(demand, offered, 0);
      if (!score.beats(timetable.plan().score())) {
        return true;
      }
      timetable.remove(demand);
    }
    timetable.place(demand, now, 0);
    return false;
  }

  private boolean isBetter(Placement offered, Placement now) {
    double gain = cost(now) - cost(offered);
    NetworkConfig network = task.instance().network();
    return gain > TIE || (gain >= -TIE && offered.latencyMs(network) < now.latencyMs(network));
  }

  private Placement placed(Demand demand) {
    return Objects.requireNonNull(timetable.plan().get(demand));
  }

  private double cost(Placement placement) {
    return placement.arcs().mapToDouble(tariff.routes()::arcCost).sum();
  }
}
