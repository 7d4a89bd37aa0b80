package tdmh.solver.internal.search;

import java.util.List;
import java.util.Objects;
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
    Score score = timetable.plan().score();
    Placement now = Objects.requireNonNull(timetable.remove(demand));
    Placement ideal = inserter.onRoutes(demand, tariff.routes().forStream(demand), tariff, false);
    if (adopt(demand, ideal, now, score)) {
      return;
    }
    if (ideal == null
        && adopt(demand, inserter.find(demand, List.of(), tariff, false), now, score)) {
      return;
    }
    if (!adopt(
        demand,
        inserter.onRoutes(demand, now.tracks().stream().map(Track::arcs).toList(), tariff, false),
        now,
        score)) {
      timetable.place(demand, now, 0);
    }
  }

  private boolean adopt(Demand demand, @Nullable Placement offer, Placement now, Score score) {
    if (offer == null) {
      return false;
    }
    double gain = cost(now) - cost(offer);
    NetworkConfig network = task.instance().network();
    if (gain < -TIE || (gain <= TIE && offer.latencyMs(network) >= now.latencyMs(network))) {
      return false;
    }
    timetable.place(demand, offer, 0);
    if (score.beats(timetable.plan().score())) {
      timetable.remove(demand);
      return false;
    }
    return true;
  }

  private double cost(Placement placement) {
    return placement.arcs().mapToDouble(tariff.routes()::arcCost).sum();
  }
}
