package tdmh.solver.internal.bound;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;

/**
 * Looks for the multipliers that give the tightest {@link LagrangianBound}. They are the dual
 * prices of a multicommodity flow relaxation: a linear program that routes shares of groups and
 * keeps each {@link Capacity}. A multicast stream is routed to its farthest destination only.
 * Routes are added by column generation, and cliques as cutting planes.
 *
 * <p>The bound is valid whenever the budget ends. A round costs one linear solve, two
 * cheapest-route searches for each stream, and one call of the {@link CliqueSeparator} for each
 * pool.
 */
public final class FlowRelaxation implements AutoCloseable {
  private static final double WORTHWHILE_GAIN = 1e-4;

  /**
   * Keeps routes short where no multiplier applies, as a share of a stream's weight. No bound uses
   * it.
   */
  private static final double HOP_PRICE = 1e-9;

  /** The tightest bound found, and every capacity that was imposed on the way, priced or not. */
  public record Result(LagrangianBound bound, List<Multiplier> caps) {}

  /**
   * The tightest bound found in one branch.
   *
   * @param solution the optimum of the linear program; empty if that was not reached
   */
  record Outcome(
      LagrangianBound bound,
      List<Multiplier> caps,
      List<RestrictedMasterLp.RoutedShare> solution) {}

  private final RouteRelaxation relaxation;
  private final Mesh mesh;
  private final List<Demand> demands;
  private final List<SlotPool> pools;
  private final CliqueSeparator cliques;
  private final RestrictedMasterLp program;
  private final List<DemandGroup> groups;

  FlowRelaxation(Instance instance, List<Demand> demands) {
    this.demands = demands;
    program = new RestrictedMasterLp(instance, instance.groupsOf(demands));
    groups = instance.groupsOf(CheapestRoutes.byDestination(demands));
    relaxation = new RouteRelaxation(instance);
    mesh = instance.mesh();
    pools = SlotPool.allOf(instance);
    cliques = new CliqueSeparator(instance);
  }

  /** Bounds the weight that these streams, all of which have routes, can have admitted. */
  public static Result solve(Instance instance, List<Demand> demands, Budget budget) {
    try (FlowRelaxation flows = new FlowRelaxation(instance, demands)) {
      Outcome outcome = flows.tighten(List.of(), -1, budget);
      return new Result(outcome.bound, outcome.caps);
    }
  }

  @Override
  public void close() {
    program.close();
  }

  /**
   * Bounds the schedules that keep these assumptions, and stops once the bound is down to {@code
   * enough}. Routes and capacities are kept from one call to the next.
   */
  Outcome tighten(List<Assumption> assumed, long enough, Budget budget) {
    LagrangianBound best = priced(List.of(), assumed, assumption -> 0, budget);
    if (assumed.isEmpty()) {
      addRoutes(groups, best, budget);
    }
    program.assume(assumed);
    List<Multiplier> caps = List.of();
    while (best.weight() > enough && !budget.isOver() && program.solve(budget)) {
      caps = program.multipliers();
      LagrangianBound bound = priced(caps, assumed, program::price, budget);
      best = bound.value() < best.value() ? bound : best;
      List<DemandGroup> gaining =
          groups.stream()
              .filter(
                  group ->
                      group.weight() * (1 - WORTHWHILE_GAIN)
                              > bound.cost(group) + program.surplus(group)
                          || isMulticast(group))
              .toList();
      List<double[]> flows = pools.stream().map(program::flows).toList();
      // A weight below the program's tolerance seems to gain for ever, from the same routes.
      boolean routed = addRoutes(gaining, bound, budget);
      List<Capacity> exceeded = new ArrayList<>();
      for (int pool = 0; pool < pools.size(); pool++) {
        exceeded.addAll(cliques.exceededBy(flows.get(pool), pools.get(pool), budget));
      }
      exceeded.forEach(program::cap);
      if (!routed && exceeded.isEmpty()) {
        return new Outcome(best, caps, program.solution());
      }
    }
    return new Outcome(best, caps, List.of());
  }

  private LagrangianBound priced(
      List<Multiplier> multipliers,
      List<Assumption> assumed,
      ToDoubleFunction<Assumption> price,
      Budget budget) {
    return new LagrangianBound(
        relaxation,
        demands,
        multipliers,
        assumed.stream()
            .map(each -> new LagrangianBound.BranchPrice(each, price.applyAsDouble(each)))
            .toList(),
        budget);
  }

  /** The bound may charge these for another destination than the program does. */
  private static boolean isMulticast(DemandGroup group) {
    return group.demands().stream().anyMatch(Demand::isMulticast);
  }

  /** Returns whether any route was new. */
  private boolean addRoutes(List<DemandGroup> wanting, LagrangianBound prices, Budget budget) {
    boolean anyNew = false;
    Map<Integer, CheapestRoutes> byClass = new HashMap<>();
    for (DemandGroup group : wanting) {
      if (budget.isInterrupted()) {
        return anyNew;
      }
      CheapestRoutes cheapest =
          byClass.computeIfAbsent(
              prices.priceClass(group.first()),
              unused -> {
                double[] multipliers = prices.arcPrices(group.first());
                return CheapestRoutes.byCost(mesh, arc -> multipliers[arc] + HOP_PRICE);
              });
      anyNew |=
          program.offer(
              group,
              group.demands().stream()
                  .map(demand -> relaxation.farthest(demand).cheapest(cheapest))
                  .toList());
    }
    byClass.values().forEach(routes -> budget.spend(routes.steps()));
    return anyNew;
  }
}
