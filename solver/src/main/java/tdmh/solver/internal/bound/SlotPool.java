package tdmh.solver.internal.bound;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import tdmh.models.NetworkConfig;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Period;

/**
 * A set of slots, and the periods that can use no others. Under superframe DU there are two pools.
 * One holds all data slots. The other holds the slots that are free in both kinds of tile, which
 * are all that a period of an odd number of tiles can use.
 *
 * @param slots how many slots of a data superframe the pool holds
 */
public record SlotPool(int patternSlots, long slots) {
  /** The pools of the instance's periods, and last the pool of all data slots. */
  public static List<SlotPool> allOf(Instance instance) {
    NetworkConfig network = instance.network();
    int superframeSlots = network.superframe().length() * network.slotsPerTile();
    Map<Integer, Long> openByPattern = new TreeMap<>();
    openByPattern.put(
        superframeSlots,
        IntStream.range(0, superframeSlots).filter(slot -> !network.isControlSlot(slot)).count());
    for (Period period : instance.periods()) {
      openByPattern.computeIfAbsent(
          period.patternSlots(),
          pattern -> IntStream.range(0, pattern).filter(period::isOpen).count());
    }
    List<SlotPool> pools = new ArrayList<>();
    openByPattern.forEach(
        (pattern, open) ->
            pools.add(
                new SlotPool(
                    pattern, open * (instance.problem().dataSuperframeSlots() / pattern))));
    return pools;
  }

  /** A pattern that divides this one is closed wherever this one is. */
  public boolean confines(Period period) {
    return patternSlots % period.patternSlots() == 0;
  }
}
