package tdmh.solver.internal.cpsat;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import java.util.LinkedHashMap;
import java.util.Map;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.RoutingGraph;

/** Each path of an admitted stream is a chain from source to destination in rising slots. */
final class CausalityConstraint {
  private CausalityConstraint() {}

  static void post(CpModel model, Instance instance, StreamVariables stream) {
    RoutingGraph graph = stream.demand().graph();
    for (PathVariables path : stream.paths()) {
      Map<Integer, LinearExprBuilder> balances = new LinkedHashMap<>();
      balances.put(graph.source(), LinearExpr.newBuilder().add(stream.admitted()));
      balances.put(graph.sink(), LinearExpr.newBuilder().addTerm(stream.admitted(), -1));
      for (PathVariables.ArcUse use : path.arcs()) {
        balances
            .computeIfAbsent(graph.tail(use.arc()), node -> LinearExpr.newBuilder())
            .addTerm(use.used(), -1);
        balances
            .computeIfAbsent(graph.head(use.arc()), node -> LinearExpr.newBuilder())
            .add(use.used());
        // Time rises along every used arc, which also rules out loops cut off from the source.
        PathVariables.Sender from = path.senders().get(graph.tail(use.arc()));
        PathVariables.Sender to = path.senders().get(graph.head(use.arc()));
        if (from != null && to != null) {
          model
              .addGreaterOrEqual(
                  to.startMs(), LinearExpr.affine(from.startMs(), 1, instance.network().slotMs()))
              .onlyEnforceIf(use.used());
        }
      }
      balances.values().forEach(balance -> model.addEquality(balance, 0));
    }
  }
}
