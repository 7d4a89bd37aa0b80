package tdmh.verifier.internal.smt;

import java.util.ArrayList;
import java.util.List;
import tdmh.verifier.internal.Transmission;

/**
 * Writes a slot so that no solver has to divide. The low bits hold its place in its tile. Then, for
 * each prime power p^e of the data superframe's length in tiles, come the last e digits of the
 * tile's number in base p. By the Chinese remainder theorem these digits name each slot of the data
 * superframe once, and two slots are equal modulo a period exactly if they agree in the digits that
 * the period has.
 */
final class ResidueClock {
  private final int slotsPerTile;
  private final List<Digit> digits = new ArrayList<>();
  private final int bits;

  /** The digit {@code tile / unit % base}, stored from bit {@code shift} on. */
  private record Digit(int base, int unit, int shift) {
    int bits() {
      return Terms.bitsFor(base - 1);
    }
  }

  ResidueClock(int slotsPerTile, int superframeTiles) {
    this.slotsPerTile = slotsPerTile;
    int shift = placeBits();
    int rest = superframeTiles;
    for (int prime = 2; rest > 1; prime++) {
      for (int unit = 1; rest % prime == 0; unit *= prime) {
        Digit digit = new Digit(prime, unit, shift);
        digits.add(digit);
        shift += digit.bits();
        rest /= prime;
      }
    }
    bits = shift;
  }

  int bits() {
    return bits;
  }

  /** The bits of a slot's place in its tile. */
  long placeMask() {
    return (1L << placeBits()) - 1;
  }

  /** The digits in which all repetitions agree, for a period that divides the data superframe. */
  long mask(int periodSlots) {
    long mask = placeMask();
    for (Digit digit : digits) {
      if (periodSlots / slotsPerTile % (digit.unit() * digit.base()) == 0) {
        mask |= ((1L << digit.bits()) - 1) << digit.shift();
      }
    }
    return mask;
  }

  /** What those digits are for the repetitions of a slot. */
  long phase(int slot, int periodSlots) {
    long code = slot % slotsPerTile;
    for (Digit digit : digits) {
      code |= (long) (slot / slotsPerTile / digit.unit() % digit.base()) << digit.shift();
    }
    return code & mask(periodSlots);
  }

  /**
   * Holds if the symbolic slot {@code $t} is a repetition of this one. A digit of {@code $t} needs
   * no range: either some such term fixes it, or nothing reads it.
   */
  String repeats(int slot, int periodSlots) {
    return "(= (bvand $t "
        + Terms.number(mask(periodSlots), bits)
        + ") "
        + Terms.number(phase(slot, periodSlots), bits)
        + ")";
  }

  String isOnAir(Transmission sent) {
    return repeats(sent.slot(), sent.periodSlots());
  }

  /** The layout of the bits, for people. */
  List<String> legend() {
    List<String> lines =
        new ArrayList<>(List.of("bits 0 to " + (placeBits() - 1) + ": slot mod " + slotsPerTile));
    for (Digit digit : digits) {
      lines.add(
          "bits %s to %s: (slot div %s) mod %s"
              .formatted(
                  digit.shift(),
                  digit.shift() + digit.bits() - 1,
                  slotsPerTile * digit.unit(),
                  digit.base()));
    }
    return lines;
  }

  private int placeBits() {
    return Terms.bitsFor(slotsPerTile - 1);
  }
}
