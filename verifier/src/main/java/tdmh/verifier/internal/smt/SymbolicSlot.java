package tdmh.verifier.internal.smt;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import tdmh.models.Problem;
import tdmh.verifier.flat.Transmission;

/**
 * A slot that the solver chooses, anywhere in time, written in a residue number system so that no
 * formula needs division.
 *
 * <p>The unknowns are the slot's offset in its tile and, for each prime power p^e in the data
 * superframe's length, the last e digits of the tile's number in base p. By the Chinese remainder
 * theorem they name each slot of the data superframe once. Two slots are equal modulo a period
 * exactly if they agree in the digits that the period has. The number of unknowns is logarithmic in
 * the superframe's length. A digit needs no range, because either a term fixes it or none reads it.
 */
final class SymbolicSlot {
  private final Query query;
  private final int slotsPerTile;
  private final List<String> offset;
  private final List<Digit> digits = new ArrayList<>();

  /** The digit {@code tile / unit % base}. */
  private record Digit(int base, int unit, List<String> bits) {}

  SymbolicSlot(Query query, Problem problem) {
    this.query = query;
    slotsPerTile = problem.network().slotsPerTile();
    offset = query.unknown("$t%" + slotsPerTile, slotsPerTile);
    int rest = problem.dataSuperframeTiles();
    for (int prime = 2; rest > 1; prime++) {
      for (int unit = 1; rest % prime == 0; unit *= prime) {
        digits.add(new Digit(prime, unit, query.unknown("$tile/" + unit + "%" + prime, prime)));
        rest /= prime;
      }
    }
  }

  /** Holds if the slot is a repetition of the transmission. */
  String carries(Transmission sent) {
    int phase = sent.phase();
    return query.fact(
        "$t%" + sent.periodSlots() + "=" + phase,
        () ->
            "(and "
                + Terms.hasValue(offset, phase % slotsPerTile)
                + " "
                + isInTile(phase / slotsPerTile, sent.periodSlots() / slotsPerTile)
                + ")");
  }

  /** Holds if the slot's tile is this one, modulo a period that divides the data superframe. */
  String isInTile(int tile, int periodTiles) {
    return query.fact(
        "$tile%" + periodTiles + "=" + tile,
        () ->
            Terms.and(
                digits.stream()
                    .filter(digit -> periodTiles % (digit.unit() * digit.base()) == 0)
                    .map(digit -> Terms.hasValue(digit.bits(), tile / digit.unit() % digit.base()))
                    .toList()));
  }

  /** Holds if the slot is one of the first so many of its tile. */
  String isAmongFirst(int slots) {
    return query.fact(
        "$t%" + slotsPerTile + "<" + slots,
        () ->
            Terms.or(
                IntStream.range(0, slots).mapToObj(each -> Terms.hasValue(offset, each)).toList()));
  }
}
