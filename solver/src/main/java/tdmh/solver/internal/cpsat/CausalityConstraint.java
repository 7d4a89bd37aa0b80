package tdmh.solver.internal.cpsat;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;

/** Each path leads from source to destination in rising slots, and visits no node twice. */
final class CausalityConstraint {
  private CausalityConstraint() {}

  static void post(CpModel model, Instance instance, PathVariables path) {
    Mesh mesh = instance.mesh();
    Map<Integer, LinearExprBuilder> balances = new LinkedHashMap<>();
    path.startsAt().forEach((node, here) -> balances.put(node, LinearExpr.newBuilder().add(here)));
    for (PathVariables.ArcUse use : path.arcs()) {
      balances
          .computeIfAbsent(mesh.tail(use.arc()), node -> LinearExpr.newBuilder())
          .addTerm(use.used(), -1);
      balances
          .computeIfAbsent(mesh.head(use.arc()), node -> LinearExpr.newBuilder())
          .add(use.used());
      // Time rises along every used arc, which also rules out loops cut off from the source.
      PathVariables.Sender next = path.senders().get(mesh.head(use.arc()));
      if (next != null) {
        boolean mayEndHere = path.domain().ends().contains(mesh.head(use.arc()));
        model
            .addGreaterOrEqual(
                next.startMs(),
                LinearExpr.affine(path.startMs(use.arc()), 1, instance.network().slotMs()))
            .onlyEnforceIf(
                mayEndHere ? new Literal[] {use.used(), next.sends()} : new Literal[] {use.used()});
      }
    }
    // One unit of flow enters at the start, and only the path's possible ends may keep it.
    List<Integer> ends = path.domain().ends();
    balances.forEach(
        (node, balance) -> {
          if (ends.equals(List.of(node))) {
            model.addEquality(balance, path.exists());
          } else {
            model.addLinearConstraint(balance, 0, ends.contains(node) ? 1 : 0);
          }
        });
  }
}
