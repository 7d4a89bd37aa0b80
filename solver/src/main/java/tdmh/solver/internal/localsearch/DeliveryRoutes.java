package tdmh.solver.internal.localsearch;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.RoutingGraph;

/**
 * Finds the {@link RepeatedRoute} that reaches a stream's {@code minDelivery} with the fewest
 * transmissions. For each number of copies this is a shortest path under a bound on loss, which the
 * Bellman-Ford algorithm solves exactly, one hop more in each round, in O(hops × arcs). Copies on
 * different routes are not considered.
 */
final class DeliveryRoutes {
  /**
   * Lets a route that meets its target exactly pass; the placement is checked in exact decimals.
   */
  private static final double ROUNDING = 1e-12;

  private static final int STEPS_PER_ARC = 20;

  /** The last arc of a route from the source, and the loss of that route. */
  private record Label(int arc, double loss, @Nullable Label before) {}

  private final Mesh mesh;
  private final boolean merges;
  private final Map<RoutingGraph, Optional<RepeatedRoute>> known = new HashMap<>();
  private long steps;

  DeliveryRoutes(Instance instance) {
    mesh = instance.mesh();
    merges = instance.rules().mergesCopies();
  }

  long steps() {
    return steps;
  }

  /** Whether the order and number of the stream's copies are chosen for its delivery target. */
  static boolean appliesTo(Demand demand) {
    return demand.spec().minDelivery() > 0 && demand.maxCopies() > 1 && !demand.isSpatial();
  }

  /** About how many copies the stream needs to each destination. */
  int likelyCopies(Demand demand) {
    return demand.maxCopies() == demand.copies()
        ? demand.copies()
        : best(demand, demand.graph()).map(RepeatedRoute::copies).orElse(demand.maxCopies());
  }

  /** The best way to one of the stream's destinations that fits its deadline, if there is one. */
  Optional<RepeatedRoute> best(Demand demand, RoutingGraph graph) {
    return known.computeIfAbsent(graph, unused -> search(demand, graph));
  }

  /** The fewest copies that reach the target on this route, if any number does. */
  Optional<RepeatedRoute> on(int[] route, Demand demand) {
    for (int copies = demand.copies(); route.length > 0 && copies <= demand.maxCopies(); copies++) {
      if (reaches(demand, route, copies, merges)) {
        return Optional.of(new RepeatedRoute(route, copies));
      }
    }
    return Optional.empty();
  }

  /**
   * Whether the copies reach the target only by merging, so that the order of their hops counts.
   */
  boolean needsMerging(Demand demand, RepeatedRoute repeated) {
    return !reaches(demand, repeated.route(), repeated.copies(), false);
  }

  private boolean reaches(Demand demand, int[] route, int copies, boolean merging) {
    double loss = 0;
    for (int arc : route) {
      loss += loss(arc, copies, merging);
    }
    return loss <= allowedLoss(demand, copies, merging);
  }

  private Optional<RepeatedRoute> search(Demand demand, RoutingGraph graph) {
    if (graph.hasFixedRoutes()) {
      return graph.fixedRoutes().stream()
          .flatMap(route -> on(route, demand).stream())
          .min(Comparator.comparingInt(RepeatedRoute::transmissions));
    }
    RepeatedRoute best = null;
    for (int copies = demand.copies(); copies <= demand.maxCopies(); copies++) {
      int inTime = merges ? demand.deadlineSlots() / copies : demand.deadlineSlots() - copies + 1;
      int maxHops = best == null ? inTime : Math.min(inTime, (best.transmissions() - 1) / copies);
      int[] route = shortestRoute(demand, graph, copies, maxHops);
      best = route.length == 0 ? best : new RepeatedRoute(route, copies);
    }
    return Optional.ofNullable(best);
  }

  private int[] shortestRoute(Demand demand, RoutingGraph graph, int copies, int maxHops) {
    double[] leastLoss = new double[mesh.nodeCount()];
    Arrays.fill(leastLoss, Math.nextUp(allowedLoss(demand, copies, merges)));
    leastLoss[graph.source()] = 0;
    short[] hopsLeft = graph.hopsToSink();
    Map<Integer, Label> improved = Map.of(graph.source(), new Label(-1, 0, null));
    for (int hops = 1; !improved.isEmpty(); hops++) {
      Map<Integer, Label> next = new LinkedHashMap<>();
      for (Map.Entry<Integer, Label> from : improved.entrySet()) {
        for (int arc : graph.arcsOut(from.getKey())) {
          int vertex = graph.head(arc);
          steps += STEPS_PER_ARC;
          if (hops + hopsLeft[vertex] > maxHops) {
            continue;
          }
          double loss = from.getValue().loss + loss(arc, copies, merges);
          if (loss < leastLoss[vertex]) {
            leastLoss[vertex] = loss;
            next.put(vertex, new Label(arc, loss, from.getValue()));
          }
        }
      }
      if (next.containsKey(graph.sink())) {
        return trace(next.get(graph.sink()), hops);
      }
      improved = next;
    }
    return new int[0];
  }

  private static int[] trace(Label last, int hops) {
    int[] route = new int[hops];
    int hop = hops;
    for (Label label = last; label.before != null; label = label.before) {
      route[--hop] = label.arc;
    }
    return route;
  }

  /** As {@link Mesh#loss}; merged copies lose a hop only if they all do. */
  private double loss(int arc, int copies, boolean merging) {
    if (!merging || copies == 1) {
      return mesh.loss(arc);
    }
    double allLost = 1;
    double oneLost = -StrictMath.expm1(-mesh.loss(arc));
    for (int copy = 0; copy < copies; copy++) {
      allLost *= oneLost;
    }
    return -StrictMath.log1p(-allLost);
  }

  private static double allowedLoss(Demand demand, int copies, boolean merging) {
    double mayLose = 1 - demand.spec().minDelivery();
    return ROUNDING
        - StrictMath.log1p(-(merging ? mayLose : StrictMath.pow(mayLose, 1.0 / copies)));
  }
}
