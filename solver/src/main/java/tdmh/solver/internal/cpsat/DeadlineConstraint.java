package tdmh.solver.internal.cpsat;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import java.util.List;
import java.util.Objects;
import tdmh.solver.internal.model.Instance;

/** A stream's latency, from its first slot to the end of its last, is within its deadline. */
final class DeadlineConstraint {
  private DeadlineConstraint() {}

  static void post(CpModel model, Instance instance, StreamVariables stream) {
    int slotMs = instance.network().slotMs();
    model.addLessOrEqual(
        stream.latencyMs(),
        LinearExpr.term(stream.admitted(), stream.demand().spec().deadlineMs()));
    List<PathVariables.Sender> sources =
        stream.paths().stream()
            .map(path -> path.senders().get(stream.demand().graph().source()))
            .filter(Objects::nonNull)
            .toList();
    if (sources.isEmpty()) {
      return;
    }
    // Paths are interchangeable and may be moved by whole periods, so these two cost no generality.
    PathVariables.Sender first = sources.get(0);
    model.addEquality(first.late(), 0);
    for (int copy = 1; copy < sources.size(); copy++) {
      model
          .addGreaterOrEqual(
              sources.get(copy).startMs(),
              LinearExpr.affine(sources.get(copy - 1).startMs(), 1, slotMs))
          .onlyEnforceIf(stream.admitted());
    }
    for (int copy = 0; copy < stream.paths().size(); copy++) {
      PathVariables path = stream.paths().get(copy);
      for (PathVariables.Sender sender : path.senders().values()) {
        LinearExprBuilder spanMs =
            LinearExpr.newBuilder().add(sender.startMs()).addTerm(first.startMs(), -1).add(slotMs);
        model.addGreaterOrEqual(stream.latencyMs(), spanMs).onlyEnforceIf(sender.sends());
      }
      // Implied, but it gives the solver's relaxation a grip: a slot for each hop and earlier
      // start.
      LinearExprBuilder leastMs =
          LinearExpr.newBuilder().addTerm(stream.admitted(), (long) copy * slotMs);
      path.arcs().forEach(use -> leastMs.addTerm(use.used(), slotMs));
      model.addGreaterOrEqual(stream.latencyMs(), leastMs);
    }
  }
}
