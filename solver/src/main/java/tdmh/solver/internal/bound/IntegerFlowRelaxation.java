package tdmh.solver.internal.bound;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tdmh.solver.internal.cpsat.CpSatRunner;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.RoutingGraph;

/**
 * An upper bound on the weight admitted: {@link FlowRelaxation} as an integer program on CP-SAT,
 * with each group admitted whole or not at all and each copy on one route. It ignores the order of
 * slots, so it is still a relaxation, but closes gaps that the linear program leaves through
 * fractions. It has a variable for each stream and arc, and so is used on small networks only.
 */
public final class IntegerFlowRelaxation {
  private static final long MAX_FLOW_VARIABLES = 12_000;

  private final CpModel model = CpSatRunner.newModel();
  private final Mesh mesh;
  private final List<Multiplier> caps;
  private final List<LinearExprBuilder> loads;

  private IntegerFlowRelaxation(Mesh mesh, List<Multiplier> caps) {
    this.mesh = mesh;
    this.caps = caps;
    loads = caps.stream().map(cap -> LinearExpr.newBuilder()).toList();
  }

  public static boolean isSmall(Mesh mesh, List<Demand> demands) {
    return (long) mesh.arcCount() * demands.size() <= MAX_FLOW_VARIABLES;
  }

  /**
   * A bound on the weight admitted, given that {@code reached} is feasible and {@code known} a
   * bound.
   */
  public static long bound(
      Instance instance,
      List<Demand> demands,
      List<Multiplier> caps,
      long reached,
      long known,
      Budget budget) {
    IntegerFlowRelaxation relaxation = new IntegerFlowRelaxation(instance.mesh(), caps);
    RouteRelaxation routes = new RouteRelaxation(instance);
    LinearExprBuilder weight = LinearExpr.newBuilder();
    for (DemandGroup group : instance.groupsOf(demands)) {
      BoolVar admitted = relaxation.model.newBoolVar("");
      group.demands().forEach(demand -> relaxation.route(routes.farthest(demand), admitted));
      weight.addTerm(admitted, group.weight());
    }
    for (int i = 0; i < caps.size(); i++) {
      relaxation.model.addLessOrEqual(relaxation.loads.get(i), caps.get(i).capacity().limit());
    }
    relaxation.model.addLinearConstraint(weight, reached + 1, known);
    relaxation.model.maximize(weight);
    CpSatRunner.Answer answer = CpSatRunner.solve(relaxation.model, budget, 1, 0);
    if (answer.status() == CpSolverStatus.INFEASIBLE) {
      return reached;
    }
    return answer.hasSolution() ? Math.round(answer.solver().bestObjectiveBound()) : known;
  }

  private void route(RouteRelaxation.Need need, BoolVar admitted) {
    if (need.graph().hasFixedRoutes()) {
      LinearExprBuilder taken = LinearExpr.newBuilder();
      for (int[] route : need.graph().fixedRoutes()) {
        IntVar copies = model.newIntVar(0, need.copies() - (need.spatial() ? 1 : 0), "");
        Arrays.stream(route).forEach(arc -> charge(need.domain().demand(), arc, copies));
        taken.add(copies);
      }
      model.addEquality(taken, LinearExpr.term(admitted, need.copies()));
      return;
    }
    int paired = need.spatial() ? 2 : 0;
    if (paired > 0) {
      addFlow(need, admitted, paired, 1);
    }
    if (need.copies() > paired) {
      addFlow(need, admitted, need.copies() - paired, need.copies() - paired);
    }
  }

  /**
   * Sends {@code copies} from source to destination, at most {@code width} through any arc or
   * relay.
   */
  private void addFlow(RouteRelaxation.Need need, BoolVar admitted, int copies, int width) {
    Demand demand = need.domain().demand();
    RoutingGraph graph = need.graph();
    List<LinearExprBuilder> balances =
        IntStream.range(0, mesh.nodeCount()).mapToObj(node -> LinearExpr.newBuilder()).toList();
    balances.get(graph.source()).addTerm(admitted, copies);
    balances.get(graph.sink()).addTerm(admitted, -copies);
    for (int node = 0; node < mesh.nodeCount(); node++) {
      LinearExprBuilder sent = LinearExpr.newBuilder();
      for (int arc : graph.arcsOut(node)) {
        if (graph.mayUse(arc, demand.deadlineSlots())) {
          IntVar flow = model.newIntVar(0, width, "");
          sent.add(flow);
          balances.get(node).addTerm(flow, -1);
          balances.get(graph.head(arc)).add(flow);
          charge(demand, arc, flow);
        }
      }
      model.addLessOrEqual(
          sent, LinearExpr.term(admitted, node == graph.source() ? copies : width));
    }
    balances.forEach(balance -> model.addEquality(balance, 0));
  }

  private void charge(Demand demand, int arc, IntVar flow) {
    for (int i = 0; i < caps.size(); i++) {
      Capacity capacity = caps.get(i).capacity();
      if (capacity.arcs().get(arc) && capacity.usePerHop(demand) > 0) {
        loads.get(i).addTerm(flow, capacity.usePerHop(demand));
      }
    }
  }
}
