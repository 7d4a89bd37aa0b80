package tdmh.verifier.internal.direct;

import tdmh.models.Mac;
import tdmh.verifier.flat.LabelledPath;
import tdmh.verifier.flat.Transmission;

/** A transmission with its ends as node numbers, which compare faster than names. */
record NumberedHop(Transmission sent, int tx, int rx) {
  boolean uses(int node) {
    return tx == node || rx == node;
  }

  boolean hasSameEnds(NumberedHop other) {
    return tx == other.tx && rx == other.rx;
  }

  boolean sharesSlotWith(NumberedHop other) {
    return sent.sharesSlotWith(other.sent);
  }

  /** Whether the schedule lists this hop first, so that a loop can visit each pair once. */
  boolean precedes(NumberedHop other) {
    return sent.number() < other.sent.number();
  }

  /**
   * Whether two hops that share a slot are one multicast frame. Their periods differ only in a slot
   * table that lacks a repetition of one.
   */
  boolean isOneFrameWith(NumberedHop other, Mac mac) {
    int destination = sent.path().destination();
    int otherDestination = other.sent.path().destination();
    return destination != otherDestination
        && destination != LabelledPath.NO_DESTINATION
        && otherDestination != LabelledPath.NO_DESTINATION
        && tx == other.tx
        && (mac == Mac.TDMH || rx == other.rx)
        && sent.channel() == other.sent.channel()
        && (sent.slot() == other.sent.slot() || sent.periodSlots() != other.sent.periodSlots())
        && sent.stream().equals(other.sent.stream());
  }
}
