package tdmh.verifier.analysis;

import tdmh.models.Hop;
import tdmh.support.Arithmetic;

/**
 * A hop on the air, once in each period.
 *
 * @param path which of the stream's paths it belongs to, from 0
 */
public record Transmission(String stream, int path, Hop hop, int periodSlots) {
  /** Its first slot from 0 on. */
  int phase() {
    return hop.slot() % periodSlots;
  }

  /** Whether some repetitions of the two share a slot. */
  boolean meets(Transmission other) {
    return (phase() - other.phase()) % Arithmetic.gcd(periodSlots, other.periodSlots) == 0;
  }

  /** The first slot that it shares with one that it {@link #meets}. */
  long firstSlotWith(Transmission other) {
    long slot = phase();
    while (slot % other.periodSlots != other.phase()) {
      slot += periodSlots;
    }
    return slot;
  }
}
