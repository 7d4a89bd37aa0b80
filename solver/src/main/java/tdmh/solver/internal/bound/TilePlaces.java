package tdmh.solver.internal.bound;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import tdmh.models.NetworkConfig;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Period;

/**
 * How one period shares a clique or a radio with its rivals: the periods whose length in tiles is
 * coprime to its own. A hop has the same place in each tile that it uses, and hops of coprime
 * periods meet in some tile. So a place serves the period or its rivals, never both, however little
 * of it is used. On a clique, each channel offset makes a place of its own.
 */
final class TilePlaces {
  private final Capacity capacity;
  private final Period period;
  private final BitSet rivals;

  /** For each count of places, the most transmissions of the period that they hold. */
  private final long[] held;

  /** For each count of places that the period uses, the least that they take from the capacity. */
  private final long[] taken;

  TilePlaces(Instance instance, Capacity capacity, Period period) {
    this.capacity = capacity;
    this.period = period;
    rivals = rivalsOf(instance, period);
    int offsets = capacity.kind() == Capacity.Kind.CLIQUE ? instance.conflicts().offsetCount() : 1;
    long[] own = slotsByPlace(instance, period.patternSlots());
    long[] all = slotsByPlace(instance, capacity.pool().patternSlots());
    // Control slots come first in a tile, so later places are open at least as often.
    int closed = (int) Arrays.stream(own).filter(slots -> slots == 0).count();
    held = new long[offsets * (own.length - closed) + 1];
    taken = new long[held.length];
    for (int count = 1; count < held.length; count++) {
      held[count] = held[count - 1] + own[own.length - 1 - (count - 1) / offsets];
      taken[count] = taken[count - 1] + all[closed + (count - 1) / offsets];
    }
  }

  /** By {@link Period#index}. */
  static BitSet rivalsOf(Instance instance, Period period) {
    BitSet rivals = new BitSet();
    for (Period other : instance.periods()) {
      rivals.set(
          other.index(),
          other.index() != period.index()
              && other.commonSlots(period) == instance.network().slotsPerTile());
    }
    return rivals;
  }

  Capacity capacity() {
    return capacity;
  }

  Period period() {
    return period;
  }

  /** The places that are open to the period. */
  int count() {
    return held.length - 1;
  }

  /** The limit on the period if it uses at most this many places. */
  Capacity own(int places) {
    BitSet own = new BitSet();
    own.set(period.index());
    return capacity.onlyFor(own, held[places]);
  }

  /** The limit on the rivals if the period uses at least this many places. */
  Capacity rivals(int places) {
    return capacity.onlyFor(rivals, capacity.limit() - taken[places]);
  }

  /** The fewest places that hold this many transmissions of the period, or else all of them. */
  int neededFor(double transmissions) {
    int places = 0;
    while (places < count() && held[places] < transmissions) {
      places++;
    }
    return places;
  }

  private static long[] slotsByPlace(Instance instance, int patternSlots) {
    NetworkConfig network = instance.network();
    int superframeSlots = network.superframe().length() * network.slotsPerTile();
    long[] slots = new long[network.slotsPerTile()];
    for (int slot = 0; slot < patternSlots; slot++) {
      if (IntStream.iterate(slot, each -> each < superframeSlots, each -> each + patternSlots)
          .noneMatch(network::isControlSlot)) {
        slots[slot % slots.length] += instance.problem().dataSuperframeSlots() / patternSlots;
      }
    }
    return slots;
  }
}
