package tdmh.solver.internal.bound;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import tdmh.solver.internal.cpsat.OrTools;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;

/**
 * The linear program of {@link FlowRelaxation} over the routes and capacities generated so far,
 * solved by GLOP. A flow is a share of its pool's slots, and weights are shares of the greatest,
 * which keeps every number near 1.
 */
final class RestrictedMasterLp implements AutoCloseable {
  private static final int STEPS_PER_ROW_AND_PIVOT = 10;
  private static final int STEPS_PER_ROW = 1_500;
  private static final double SHORTFALL_COST_PER_GROUP = 10;

  private record ArcFlow(MPVariable share, MPConstraint sum) {}

  private record RouteColumn(DemandGroup group, List<List<Integer>> arcsByStream) {}

  /** The row counts a capacity's units in multiples of {@code scale}. */
  private record CapacityRow(Capacity capacity, double scale, MPConstraint row) {}

  private record Column(DemandGroup group, List<int[]> routes, MPVariable share) {}

  private record AssumptionRow(double scale, MPConstraint row) {}

  /** A share of a group, above 0, on the routes of all its streams. */
  record RoutedShare(DemandGroup group, List<int[]> routes, double share) {}

  private final MPSolver solver;
  private final int arcCount;
  private final double weightScale;
  private final Map<SlotPool, Map<Integer, ArcFlow>> flowsByPool = new LinkedHashMap<>();
  private final Map<DemandGroup, MPConstraint> admitOnce = new HashMap<>();
  private final Set<RouteColumn> offers = new HashSet<>();
  private final List<Column> columns = new ArrayList<>();
  private final Map<Assumption, AssumptionRow> assumptionRows = new LinkedHashMap<>();
  private final List<CapacityRow> caps = new ArrayList<>();
  private final List<CapacityRow> nodeLimits = new ArrayList<>();

  RestrictedMasterLp(Instance instance, List<DemandGroup> groups) {
    OrTools.load();
    solver = MPSolver.createSolver("GLOP");
    solver.objective().setMaximization();
    arcCount = instance.mesh().arcCount();
    weightScale = groups.stream().mapToLong(DemandGroup::weight).max().orElse(1);
    SlotPool.allOf(instance).forEach(pool -> flowsByPool.put(pool, new LinkedHashMap<>()));
    groups.forEach(
        group -> admitOnce.put(group, solver.makeConstraint(Double.NEGATIVE_INFINITY, 1)));
    Capacity.ofNodeLimits(instance).forEach(limit -> nodeLimits.add(newRow(limit, limit.limit())));
  }

  /**
   * Adds a column for the group with these routes for each stream, and returns whether it is new.
   */
  boolean offer(DemandGroup group, List<List<int[]>> routesByStream) {
    List<List<Integer>> arcsByStream =
        routesByStream.stream()
            .map(routes -> routes.stream().flatMapToInt(Arrays::stream).boxed().toList())
            .toList();
    if (!offers.add(new RouteColumn(group, arcsByStream))) {
      return false;
    }
    Demand demand = group.first();
    List<Integer> arcs = arcsByStream.stream().flatMap(List::stream).toList();
    MPVariable share = solver.makeNumVar(0, Double.POSITIVE_INFINITY, "");
    solver.objective().setCoefficient(share, group.weight() / weightScale);
    Objects.requireNonNull(admitOnce.get(group)).setCoefficient(share, 1);
    Column column =
        new Column(group, routesByStream.stream().flatMap(List::stream).toList(), share);
    columns.add(column);
    assumptionRows.forEach((assumption, row) -> enter(column, assumption, row));
    for (CapacityRow limit : nodeLimits) {
      long use = limit.capacity.use(demand, column.routes);
      if (use > 0) {
        limit.row.setCoefficient(share, use / limit.scale);
      }
    }
    flowsByPool.forEach(
        (pool, flows) -> {
          if (pool.confines(demand.period())) {
            for (int arc : arcs) {
              MPConstraint sum = flows.computeIfAbsent(arc, unused -> newFlow(pool, arc)).sum;
              sum.setCoefficient(
                  share, sum.getCoefficient(share) + (double) demand.repetitions() / pool.slots());
            }
          }
        });
    return true;
  }

  /** Adds a row for a clique or a radio. */
  void cap(Capacity capacity) {
    CapacityRow cap = newRow(capacity, capacity.pool().slots());
    Map<Integer, ArcFlow> flows = flowsByPool.getOrDefault(capacity.pool(), Map.of());
    capacity.arcs().stream()
        .mapToObj(flows::get)
        .filter(Objects::nonNull)
        .forEach(flow -> cap.row.setCoefficient(flow.share, 1));
    caps.add(cap);
  }

  /** Imposes these assumptions, and lifts all others. */
  void assume(List<Assumption> assumed) {
    assumptionRows.values().forEach(lifted -> lifted.row.setUb(Double.POSITIVE_INFINITY));
    for (Assumption assumption : assumed) {
      AssumptionRow row = assumptionRows.computeIfAbsent(assumption, this::newAssumptionRow);
      row.row.setUb(assumption.limit() / row.scale);
    }
  }

  /** Whether an optimum was reached; only then may its values be read, and only until a change. */
  boolean solve(Budget budget) {
    long stepsPerPivot = (long) STEPS_PER_ROW_AND_PIVOT * (solver.numConstraints() + 1);
    long pivots =
        budget.countsWork()
            ? (long) (budget.unitsLeft() * Budget.STEPS_PER_UNIT / stepsPerPivot)
            : -1;
    // Without presolve, each solve starts from the basis of the one before.
    solver.setSolverSpecificParametersAsString(
        "use_preprocessing:false use_scaling:false max_number_of_iterations:" + pivots);
    solver.setTimeLimit((long) Math.max(1, Math.min(1e9, budget.secondsLeft() * 1e3)));
    boolean optimal = solver.solve() == MPSolver.ResultStatus.OPTIMAL;
    budget.spend(
        stepsPerPivot * solver.iterations() + (long) STEPS_PER_ROW * solver.numConstraints());
    return optimal;
  }

  List<Multiplier> multipliers() {
    return Stream.concat(nodeLimits.stream(), caps.stream())
        .map(
            cap ->
                new Multiplier(
                    cap.capacity, Math.max(0, cap.row.dualValue()) * weightScale / cap.scale))
        .toList();
  }

  /** The dual price of an assumption that is imposed. */
  double price(Assumption assumption) {
    AssumptionRow row = Objects.requireNonNull(assumptionRows.get(assumption));
    return Math.max(0, row.row.dualValue()) * weightScale / row.scale;
  }

  List<RoutedShare> solution() {
    return columns.stream()
        .map(column -> new RoutedShare(column.group, column.routes, column.share.solutionValue()))
        .filter(column -> column.share > 0)
        .toList();
  }

  /** The group's weight less the price of its cheapest routes in the program. */
  double surplus(DemandGroup group) {
    return Objects.requireNonNull(admitOnce.get(group)).dualValue() * weightScale;
  }

  double[] flows(SlotPool pool) {
    double[] shares = new double[arcCount];
    flowsByPool
        .getOrDefault(pool, Map.of())
        .forEach((arc, flow) -> shares[arc] = flow.share.solutionValue());
    return shares;
  }

  @Override
  public void close() {
    solver.delete();
  }

  private CapacityRow newRow(Capacity capacity, long units) {
    double scale = Math.max(1, units);
    return new CapacityRow(
        capacity, scale, solver.makeConstraint(Double.NEGATIVE_INFINITY, capacity.limit() / scale));
  }

  private AssumptionRow newAssumptionRow(Assumption assumption) {
    AssumptionRow row =
        new AssumptionRow(
            assumption instanceof Assumption.HopLimit hops
                ? Math.max(1, hops.capacity().pool().slots())
                : 1,
            solver.makeConstraint(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    columns.forEach(column -> enter(column, assumption, row));
    if (assumption.limit() < 0) {
      // A lower limit may be missed at a prohibitive cost, so the program always has prices.
      MPVariable shortfall = solver.makeNumVar(0, Double.POSITIVE_INFINITY, "");
      row.row.setCoefficient(shortfall, -1);
      solver.objective().setCoefficient(shortfall, -SHORTFALL_COST_PER_GROUP * admitOnce.size());
    }
    return row;
  }

  private static void enter(Column column, Assumption assumption, AssumptionRow row) {
    long use = assumption.use(column.group, column.routes);
    if (use != 0) {
      row.row.setCoefficient(column.share, use / row.scale);
    }
  }

  private ArcFlow newFlow(SlotPool pool, int arc) {
    ArcFlow flow =
        new ArcFlow(
            solver.makeNumVar(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, ""),
            solver.makeConstraint(0, 0));
    flow.sum.setCoefficient(flow.share, -1);
    caps.stream()
        .filter(cap -> cap.capacity.pool().equals(pool) && cap.capacity.arcs().get(arc))
        .forEach(cap -> cap.row.setCoefficient(flow.share, 1));
    return flow;
  }
}
