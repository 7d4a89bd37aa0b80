package tdmh.solver.internal.bound;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import tdmh.solver.internal.cpsat.OrTools;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;

/**
 * The linear program of {@link FlowRelaxation} over the routes and cliques generated so far, solved
 * by GLOP. A flow is a share of its pool's slots, and weights are shares of the greatest, which
 * keeps every number near 1.
 */
final class RestrictedMasterLp implements AutoCloseable {
  private static final int STEPS_PER_ROW_AND_PIVOT = 10;
  private static final int STEPS_PER_ROW = 1_500;

  private record ArcFlow(MPVariable share, MPConstraint sum) {}

  private record RouteColumn(Demand demand, List<Integer> arcs) {}

  private record CliqueRow(BitSet arcs, SlotPool pool, MPConstraint row) {}

  private final MPSolver solver;
  private final int arcCount;
  private final double weightScale;
  private final Map<SlotPool, Map<Integer, ArcFlow>> flowsByPool = new LinkedHashMap<>();
  private final Map<Demand, MPConstraint> admitOnce = new HashMap<>();
  private final Set<RouteColumn> offers = new HashSet<>();
  private final List<CliqueRow> caps = new ArrayList<>();

  RestrictedMasterLp(Instance instance, List<Demand> demands) {
    OrTools.load();
    solver = MPSolver.createSolver("GLOP");
    solver.objective().setMaximization();
    arcCount = instance.mesh().arcCount();
    weightScale = demands.stream().mapToLong(Demand::weight).max().orElse(1);
    SlotPool.allOf(instance).forEach(pool -> flowsByPool.put(pool, new LinkedHashMap<>()));
    demands.forEach(
        demand -> admitOnce.put(demand, solver.makeConstraint(Double.NEGATIVE_INFINITY, 1)));
  }

  /** Adds a column for the stream on these routes, and returns whether it is new. */
  boolean offer(Demand demand, List<int[]> routes) {
    List<Integer> arcs = routes.stream().flatMapToInt(Arrays::stream).boxed().toList();
    if (!offers.add(new RouteColumn(demand, arcs))) {
      return false;
    }
    MPVariable share = solver.makeNumVar(0, Double.POSITIVE_INFINITY, "");
    solver.objective().setCoefficient(share, demand.weight() / weightScale);
    Objects.requireNonNull(admitOnce.get(demand)).setCoefficient(share, 1);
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

  void cap(BitSet arcs, SlotPool pool) {
    MPConstraint row = solver.makeConstraint(Double.NEGATIVE_INFINITY, 1);
    Map<Integer, ArcFlow> flows = flowsByPool.getOrDefault(pool, Map.of());
    arcs.stream()
        .mapToObj(flows::get)
        .filter(Objects::nonNull)
        .forEach(flow -> row.setCoefficient(flow.share, 1));
    caps.add(new CliqueRow(arcs, pool, row));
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

  List<CliqueMultiplier> multipliers() {
    return caps.stream()
        .map(
            cap ->
                new CliqueMultiplier(
                    cap.arcs,
                    cap.pool,
                    Math.max(0, cap.row.dualValue()) * weightScale / cap.pool.slots()))
        .toList();
  }

  /** The stream's weight less the price of its cheapest routes in the program. */
  double surplus(Demand demand) {
    return Objects.requireNonNull(admitOnce.get(demand)).dualValue() * weightScale;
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

  private ArcFlow newFlow(SlotPool pool, int arc) {
    ArcFlow flow =
        new ArcFlow(
            solver.makeNumVar(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, ""),
            solver.makeConstraint(0, 0));
    flow.sum.setCoefficient(flow.share, -1);
    caps.stream()
        .filter(cap -> cap.pool.equals(pool) && cap.arcs.get(arc))
        .forEach(cap -> cap.row.setCoefficient(flow.share, 1));
    return flow;
  }
}
