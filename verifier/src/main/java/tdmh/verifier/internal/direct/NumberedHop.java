package tdmh.verifier.internal.direct;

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
}
