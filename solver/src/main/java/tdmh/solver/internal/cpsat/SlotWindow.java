package tdmh.solver.internal.cpsat;

import java.util.SplittableRandom;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.Placement;

/**
 * Consecutive slots, of at most one period, in which a stream may be placed. The first lies within
 * the period, and the others may run past its end.
 */
record SlotWindow(int first, int count) {
  private static final int MOST_SLOTS = 1_024;

  /** How far a stream with a short deadline can move in one step. */
  private static final int MARGIN_SLOTS = 16;

  /** A random window as long as the group's deadline. */
  static SlotWindow anywhere(DemandGroup group, Instance instance, SplittableRandom random) {
    long deadlineMs =
        group.chains().stream()
            .mapToLong(chain -> chain.spec().deadlineMs())
            .max()
            .orElse(group.first().spec().deadlineMs());
    int period = group.first().period().slots();
    int first = random.nextInt(period);
    int last =
        instance.lastSlotBy(
            instance.network().slotStartMs(first)
                + Math.min(deadlineMs, group.first().spec().periodMs()));
    return new SlotWindow(first, Math.max(1, Math.min(MOST_SLOTS, last - first + 1)));
  }

  /** A random window that holds a placement and is no shorter than this one. */
  SlotWindow around(Placement placement, Period period, SplittableRandom random) {
    int start = Placement.firstSlot(placement.paths());
    int span = Placement.lastSlot(placement.paths()) - start + 1;
    int length = Math.max(count, span);
    return new SlotWindow(
        Math.floorMod(start - random.nextInt(length - span + 1), period.slots()), length);
  }

  /** With a margin at both ends, as far as the period allows. */
  SlotWindow widened(Period period) {
    int margin = Math.min(MARGIN_SLOTS, period.slots() - count);
    return new SlotWindow(Math.floorMod(first - margin / 2, period.slots()), count + margin);
  }
}
