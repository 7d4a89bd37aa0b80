package tdmh.verifier.internal.violation;

import tdmh.models.Problem;
import tdmh.models.Rule;
import tdmh.verifier.flat.Transmission;

/** Names the node that would need its radio twice in one slot. */
public final class UniqueSenderReceiverWording extends CollisionWording {
  public UniqueSenderReceiverWording() {
    super(Rule.UNIQUE_SENDER_RECEIVER);
  }

  @Override
  String cause(Problem problem, Transmission one, Transmission other) {
    if (one.tx().equals(other.tx())) {
      return "node " + one.tx() + " would send twice at once";
    }
    if (one.rx().equals(other.rx())) {
      return "node " + one.rx() + " would receive twice at once";
    }
    return "node "
        + (one.tx().equals(other.rx()) ? one.tx() : one.rx())
        + " would send and receive at once";
  }
}
