package tdmh.solver.internal.cpsat;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import java.util.List;
import tdmh.solver.internal.model.Instance;

/** A stream's latency, from its first slot to the end of its last, is within its deadline. */
final class DeadlineConstraint {
  private DeadlineConstraint() {}

  static void post(CpModel model, Instance instance, StreamVariables stream) {
    int slotMs = instance.network().slotMs();
    model.addLessOrEqual(
        stream.latencyMs(),
        LinearExpr.term(stream.admitted(), stream.demand().spec().deadlineMs()));
    // A stream may be moved by whole periods, and its copies are interchangeable, so starting in
    // the first period and in order costs no generality.
    model.addLessThan(stream.startMs(), stream.demand().spec().periodMs());
    for (List<PathVariables> paths : stream.copies()) {
      // Copies from different gateways can start in the same slot.
      int gapMs = paths.get(0).domain().starts().size() == 1 ? slotMs : 0;
      for (int copy = 0; copy < paths.size(); copy++) {
        PathVariables path = paths.get(copy);
        if (copy > 0) {
          model
              .addGreaterOrEqual(
                  path.startMs(), LinearExpr.affine(paths.get(copy - 1).startMs(), 1, gapMs))
              .onlyEnforceIf(path.exists());
        }
        for (PathVariables.Sender sender : path.senders().values()) {
          LinearExprBuilder spanMs =
              LinearExpr.newBuilder()
                  .add(sender.startMs())
                  .addTerm(stream.startMs(), -1)
                  .add(slotMs);
          model.addGreaterOrEqual(stream.latencyMs(), spanMs).onlyEnforceIf(sender.sends());
        }
        // Implied, but it tightens the linear relaxation: a slot for each hop and earlier start.
        LinearExprBuilder leastMs =
            LinearExpr.newBuilder().addTerm(path.exists(), (long) copy * gapMs);
        path.arcs().forEach(use -> leastMs.addTerm(use.used(), slotMs));
        model.addGreaterOrEqual(stream.latencyMs(), leastMs);
      }
    }
  }
}
