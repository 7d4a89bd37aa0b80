package tdmh.models;

import static tdmh.models.InputException.REQUIRE;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import tdmh.support.Limits;

/** The hopping sequence behind {@link NetworkConfig#channelAt}. All nodes must agree on it. */
final class ChannelHopping {
  private ChannelHopping() {}

  static int channelAt(Mac mac, List<Integer> channels, long slot, int offset) {
    // Without its top bits the hash cannot overflow when the offset is added.
    long rotation = mac == Mac.TSCH ? slot : splitMix64(slot) >>> 2;
    return channels.get(Math.floorMod(rotation + offset, channels.size()));
  }

  static List<Integer> checked(List<Integer> numbers) {
    if (numbers.isEmpty()) {
      throw new InputException(
          "The list of channels is empty.", "List channels from 11 to 26, as in [15, 20, 25, 26].");
    }
    Set<Integer> seen = new HashSet<>();
    for (int number : numbers) {
      if (!seen.add(
          REQUIRE.between("The channel", number, Limits.FIRST_CHANNEL, Limits.LAST_CHANNEL))) {
        throw new InputException(
            "Channel " + number + " is listed twice, so two offsets would collide on it.",
            "List each channel once.");
      }
    }
    return List.copyOf(numbers);
  }

  private static long splitMix64(long value) {
    long mixed = (value + 1) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 30)) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
    return mixed ^ (mixed >>> 31);
  }
}
