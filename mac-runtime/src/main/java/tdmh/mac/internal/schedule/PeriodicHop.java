package tdmh.mac.internal.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tdmh.support.Arithmetic;

/** A hop of a schedule, with its stream's key and period. */
public record PeriodicHop(int stream, Grant.Step step, int periodSlots) {
  public static List<PeriodicHop> allOf(ScheduleImage image, int slotsPerTile) {
    List<PeriodicHop> hops = new ArrayList<>();
    for (Map.Entry<Integer, Grant> entry : image.grants().entrySet()) {
      int periodSlots = entry.getValue().parameters().periodTiles() * slotsPerTile;
      for (Grant.Step step : entry.getValue().hops()) {
        hops.add(new PeriodicHop(entry.getKey(), step, periodSlots));
      }
    }
    return hops;
  }

  /** Whether some repetitions of the two share a slot and a channel. */
  public boolean meets(PeriodicHop other) {
    return step.channelOffset() == other.step.channelOffset()
        && (step.slot() - other.step.slot()) % Arithmetic.gcd(periodSlots, other.periodSlots) == 0;
  }

  boolean isDueIn(long slot) {
    return (slot - step.slot()) % periodSlots == 0;
  }
}
