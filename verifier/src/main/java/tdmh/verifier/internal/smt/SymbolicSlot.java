package tdmh.verifier.internal.smt;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import tdmh.models.Problem;
import tdmh.verifier.internal.Transmission;

/**
 * A slot for the solver to choose, anywhere in time, written so that no solver has to divide: its
 * place in its tile and, for each prime power p^e in the data superframe's length, the last e
 * digits of its tile's number in base p. By the Chinese remainder theorem these digits name each
 * slot of the data superframe once, and two slots are equal modulo a period exactly if they agree
 * in the digits that the period has. A digit needs no range: either a term fixes it, or none reads
 * it.
 */
final class SymbolicSlot {
  private final Query query;
  private final int slotsPerTile;
  private final List<String> place;
  private final List<Digit> digits = new ArrayList<>();

  /** The digit {@code tile / unit % base}. */
  private record Digit(int base, int unit, List<String> bits) {}

  SymbolicSlot(Query query, Problem problem) {
    this.query = query;
    slotsPerTile = problem.network().slotsPerTile();
    place = query.unknown("$t%" + slotsPerTile, slotsPerTile);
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
    int phase = sent.slot() % sent.periodSlots();
    return query.fact(
        "$t%" + sent.periodSlots() + "=" + phase,
        () ->
            "(and "
                + Terms.spell(place, phase % slotsPerTile)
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
                    .map(digit -> Terms.spell(digit.bits(), tile / digit.unit() % digit.base()))
                    .toList()));
  }

  /** Holds if the slot is one of the first so many of its tile. */
  String isAmongFirst(int slots) {
    return query.fact(
        "$t%" + slotsPerTile + "<" + slots,
        () ->
            Terms.or(
                IntStream.range(0, slots).mapToObj(each -> Terms.spell(place, each)).toList()));
  }
}
