package tdmh.solver.internal.overlap;

import java.util.SplittableRandom;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.ScheduledPath;

final class RandomHops {
  private RandomHops() {}

  /** A path of one hop, on any arc and offset, in an open slot. */
  static ScheduledPath draw(Instance instance, Period period, SplittableRandom random) {
    int slot = random.ints(0, period.slots()).filter(period::isOpen).findFirst().orElseThrow();
    return new ScheduledPath(
        new int[] {random.nextInt(instance.mesh().arcCount())},
        new int[] {slot},
        new int[] {random.nextInt(instance.conflicts().offsetCount())});
  }
}
