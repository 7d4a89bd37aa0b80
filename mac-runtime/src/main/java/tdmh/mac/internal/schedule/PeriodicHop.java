package tdmh.mac.internal.schedule;

import java.util.ArrayList;
import java.util.List;
import tdmh.support.Arithmetic;

/** A hop of a schedule, with its stream's key and period. */
public record PeriodicHop(int stream, Grant.Step step, int periodSlots) {
  public static List<PeriodicHop> allOf(ScheduleImage image, int slotsPerTile) {
    List<PeriodicHop> hops = new ArrayList<>();
    image
        .grants()
        .forEach(
            (stream, grant) -> {
              int periodSlots = grant.parameters().periodTiles() * slotsPerTile;
              grant.hops().forEach(step -> hops.add(new PeriodicHop(stream, step, periodSlots)));
            });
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
