package tdmh.solver.internal.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import tdmh.solver.internal.model.Demand;

/** Some two paths of a spatial stream share no relay, and at least one of the two has a relay. */
final class SpatialRedundancyConstraint {
  private SpatialRedundancyConstraint() {}

  static void post(CpModel model, StreamVariables stream) {
    if (!stream.demand().isSpatial()) {
      return;
    }
    List<Literal> somePair = new ArrayList<>(List.of(stream.admitted().not()));
    for (int one = 1; one < stream.paths().size(); one++) {
      for (int other = 0; other < one; other++) {
        somePair.add(
            apart(model, stream.demand(), stream.paths().get(one), stream.paths().get(other)));
      }
    }
    model.addBoolOr(somePair);
  }

  private static Literal apart(
      CpModel model, Demand demand, PathVariables one, PathVariables other) {
    BoolVar apart = model.newBoolVar("");
    List<Literal> someRelay = new ArrayList<>(List.of(apart.not()));
    one.senders()
        .forEach(
            (node, sender) -> {
              if (node != demand.graph().source()) {
                BoolVar twin = Objects.requireNonNull(other.senders().get(node)).sends();
                model.addBoolOr(List.of(apart.not(), sender.sends().not(), twin.not()));
                someRelay.add(sender.sends());
                someRelay.add(twin);
              }
            });
    model.addBoolOr(someRelay);
    return apart;
  }
}
