package tdmh.verifier.flat;

import tdmh.models.Hop;
import tdmh.models.NodeId;
import tdmh.support.Arithmetic;

/**
 * A hop on the air, which repeats every {@code periodSlots}.
 *
 * @param number its position in the list of all transmissions
 */
public record Transmission(int number, PathId path, Hop hop, int periodSlots) {
  public String stream() {
    return path.stream();
  }

  public NodeId tx() {
    return hop.tx();
  }

  public NodeId rx() {
    return hop.rx();
  }

  public int slot() {
    return hop.slot();
  }

  /** The channel offset. */
  public int channel() {
    return hop.channel();
  }

  /** The slot of its first repetition from slot 0 on. */
  public int phase() {
    return hop.slot() % periodSlots;
  }

  /**
   * Whether some repetitions of the two share a slot: the gcd of the periods divides their
   * distance.
   */
  public boolean sharesSlotWith(Transmission other) {
    return (slot() - other.slot()) % Arithmetic.gcd(periodSlots, other.periodSlots) == 0;
  }
}
