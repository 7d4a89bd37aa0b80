package tdmh.solver.internal.bound;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tdmh.models.Redundancy;
import tdmh.solver.internal.cpsat.PathDomain;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.RoutingGraph;

/**
 * Routes that cost no more than any placement of a stream does, under any non-negative arc costs.
 * Every bound gets its routes from here.
 *
 * <p>Paths to one destination never share a transmission, so their costs add up. Paths to different
 * destinations may share all of theirs, so only the costliest destination counts.
 */
final class RouteRelaxation {
  /** What a stream needs towards one destination: this many paths, two of them apart or not. */
  record Need(PathDomain domain, int copies, boolean spatial) {
    RoutingGraph graph() {
      return domain.graph();
    }

    /** None if there are no such routes. */
    List<int[]> cheapest(CheapestRoutes routes) {
      return routes.forCopies(graph(), copies, spatial);
    }
  }

  private final Instance instance;
  private final DeliveryBound delivery;
  private final Map<Demand, List<Need>> needs = new HashMap<>();

  RouteRelaxation(Instance instance) {
    this.instance = instance;
    delivery = new DeliveryBound(instance);
  }

  Instance instance() {
    return instance;
  }

  DeliveryBound delivery() {
    return delivery;
  }

  /** One for each destination. */
  List<Need> needsOf(Demand demand) {
    return needs.computeIfAbsent(
        demand, unused -> PathDomain.allOf(instance, demand).stream().map(this::need).toList());
  }

  /** The destination with the most hops, for relaxations that must choose one before the costs. */
  Need farthest(Demand demand) {
    List<Need> all = needsOf(demand);
    return all.stream()
        .max(Comparator.comparingInt(need -> need.copies * need.domain.shortestHops()))
        .orElseThrow();
  }

  /** The cheapest routes to the destination for which they cost the most. */
  List<int[]> costliest(Demand demand, CheapestRoutes routes) {
    List<int[]> costliest = List.of();
    for (Need need : needsOf(demand)) {
      List<int[]> own = need.cheapest(routes);
      costliest = routes.cost(own) >= routes.cost(costliest) ? own : costliest;
    }
    return costliest;
  }

  private Need need(PathDomain domain) {
    Demand demand = domain.demand();
    boolean chooses =
        demand.spec().redundancy() == Redundancy.AUTO
            && domain.shortestHops() != RoutingGraph.UNREACHABLE;
    return new Need(
        domain,
        chooses ? delivery.leastCopies(domain) : demand.copies(),
        demand.isSpatial() && !domain.pairsThroughGateway());
  }
}
