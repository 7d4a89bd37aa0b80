package tdmh.solver.internal.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A path of a stream with fixed routes uses exactly the arcs of one of them. */
final class RouteConstraint {
  private RouteConstraint() {}

  static void post(CpModel model, PathVariables path) {
    if (!path.domain().isFixed()) {
      return;
    }
    Map<Integer, LinearExprBuilder> balances = new HashMap<>();
    path.arcs()
        .forEach(use -> balances.put(use.arc(), LinearExpr.newBuilder().addTerm(use.used(), -1)));
    List<Literal> options = new ArrayList<>(List.of(path.exists().not()));
    for (int[] route : path.domain().graph().fixedRoutes()) {
      BoolVar taken = model.newBoolVar("");
      options.add(taken);
      for (int arc : route) {
        balances.computeIfAbsent(arc, unused -> LinearExpr.newBuilder()).add(taken);
      }
    }
    model.addExactlyOne(options);
    balances.values().forEach(balance -> model.addEquality(balance, 0));
  }
}
