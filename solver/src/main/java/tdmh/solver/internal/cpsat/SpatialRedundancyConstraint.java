package tdmh.solver.internal.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import tdmh.solver.internal.model.Mesh;

/**
 * Some two paths to each destination of a spatial stream share no relay, and either have a relay or
 * touch two gateways. Paths without a common relay fail that only if both are the same single hop.
 */
final class SpatialRedundancyConstraint {
  private SpatialRedundancyConstraint() {}

  static void post(CpModel model, Mesh mesh, StreamVariables stream) {
    if (!stream.demand().isSpatial()) {
      return;
    }
    for (List<PathVariables> paths : stream.copies()) {
      List<Literal> somePair = new ArrayList<>(List.of(stream.admitted().not()));
      for (int one = 1; one < paths.size(); one++) {
        for (int other = 0; other < one; other++) {
          somePair.add(apart(model, mesh, paths.get(one), paths.get(other)));
        }
      }
      model.addBoolOr(somePair);
    }
  }

  private static Literal apart(CpModel model, Mesh mesh, PathVariables one, PathVariables other) {
    BoolVar apart = model.newBoolVar("");
    one.senders()
        .forEach(
            (node, sender) -> {
              if (!one.domain().starts().equals(List.of(node))) {
                BoolVar twin = Objects.requireNonNull(other.senders().get(node)).sends();
                List<Literal> notBothRelay =
                    new ArrayList<>(List.of(apart.not(), sender.sends().not(), twin.not()));
                if (one.startsAt().containsKey(node)) {
                  notBothRelay.add(one.startsAt().get(node));
                  notBothRelay.add(other.startsAt().get(node));
                }
                model.addBoolOr(notBothRelay);
              }
            });
    for (int index = 0; index < one.arcs().size(); index++) {
      int arc = one.arcs().get(index).arc();
      if (one.domain().starts().contains(mesh.tail(arc))
          && one.domain().ends().contains(mesh.head(arc))) {
        List<Literal> notBothJustThis = new ArrayList<>(List.of(apart.not()));
        for (PathVariables path : List.of(one, other)) {
          notBothJustThis.add(path.arcs().get(index).used().not());
          path.senders().values().stream()
              .filter(sender -> sender.arcs().stream().noneMatch(use -> use.arc() == arc))
              .forEach(sender -> notBothJustThis.add(sender.sends()));
        }
        model.addBoolOr(notBothJustThis);
      }
    }
    return apart;
  }
}
