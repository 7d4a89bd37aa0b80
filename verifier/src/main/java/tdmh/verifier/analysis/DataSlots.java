package tdmh.verifier.analysis;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import tdmh.models.NetworkConfig;
import tdmh.models.Problem;
import tdmh.support.Arithmetic;
import tdmh.verifier.flat.Transmission;

/**
 * Counts the data slots that some transmissions use, by uniting one periodic bit set for each
 * period.
 */
final class DataSlots {
  private final int superframeSlots;
  private final Cycle control;

  /** A set of slots that repeats, with a bit for each slot of one period. */
  private record Cycle(BigInteger bits, int slots) {
    static Cycle of(BitSet set, int slots) {
      byte[] bytes = set.toByteArray();
      byte[] highFirst = new byte[bytes.length];
      for (int i = 0; i < bytes.length; i++) {
        highFirst[bytes.length - 1 - i] = bytes[i];
      }
      return new Cycle(new BigInteger(1, highFirst), slots);
    }

    Cycle union(Cycle other) {
      int common = (int) Arithmetic.lcm(slots, other.slots);
      return new Cycle(repeated(common / slots).or(other.repeated(common / other.slots)), common);
    }

    long countIn(int multiple) {
      return (long) bits.bitCount() * (multiple / slots);
    }

    private BigInteger repeated(int times) {
      if (times == 1) {
        return bits;
      }
      BigInteger half = repeated(times / 2);
      BigInteger even = half.shiftLeft(times / 2 * slots).or(half);
      return times % 2 == 0 ? even : even.shiftLeft(slots).or(bits);
    }
  }

  DataSlots(Problem problem) {
    NetworkConfig network = problem.network();
    superframeSlots = problem.dataSuperframeSlots();
    int slots = network.superframe().length() * network.slotsPerTile();
    BitSet set = new BitSet();
    IntStream.range(0, slots).filter(network::isControlSlot).forEach(set::set);
    control = Cycle.of(set, slots);
  }

  long all() {
    return superframeSlots - control.countIn(superframeSlots);
  }

  long takenBy(List<Transmission> transmissions) {
    Map<Integer, BitSet> byPeriod = new TreeMap<>();
    transmissions.forEach(
        sent ->
            byPeriod.computeIfAbsent(sent.periodSlots(), period -> new BitSet()).set(sent.phase()));
    Cycle taken = control;
    for (Map.Entry<Integer, BitSet> phases : byPeriod.entrySet()) {
      taken = taken.union(Cycle.of(phases.getValue(), phases.getKey()));
    }
    return taken.countIn(superframeSlots) - control.countIn(superframeSlots);
  }
}
