package tdmh.solver.internal.cpsat;

import tdmh.solver.internal.model.ConflictModel;

/** A node joins at most one transmission in a slot. That holds the rule single-path too. */
final class UniqueSenderReceiverConstraint {
  private UniqueSenderReceiverConstraint() {}

  static void post(TransmissionVariables transmissions, ConflictModel conflicts) {
    // With one channel, the cliques of the InterferenceConstraint hold these pairs already.
    if (conflicts.offsetCount() > 1) {
      conflicts.forEachRadioClique(transmissions::atMostOneAtATime);
    }
  }
}
