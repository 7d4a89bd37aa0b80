package tdmh.solver.internal.cpsat;

import java.util.Arrays;
import tdmh.solver.internal.model.ConflictModel;

/** While a node receives, no other node that it can hear, however weakly, sends on its offset. */
final class InterferenceConstraint {
  private InterferenceConstraint() {}

  static void post(TransmissionVariables transmissions, ConflictModel conflicts) {
    for (int[] clique : CliqueCover.of(transmissions.usedArcs(), conflicts)) {
      transmissions.atMostOneOnEachOffset(Arrays.stream(clique));
    }
  }
}
