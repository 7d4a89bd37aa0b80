package tdmh.solver.internal.latency;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.ConflictModel;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.ScheduledPath;

/**
 * The hops that a group keeps while one of its paths is sought. That path may not collide with
 * them.
 */
final class OwnHops {
  private record Entry(int arc, int offset, boolean mayShare, @Nullable Entry next) {}

  private final ConflictModel conflicts;
  private final @Nullable Entry[] bySlot;
  private final List<ScheduledPath> entered = new ArrayList<>();
  private int periodSlots = 1;

  OwnHops(Instance instance) {
    conflicts = instance.conflicts();
    bySlot = new Entry[instance.periods().stream().mapToInt(Period::slots).max().orElse(0)];
  }

  void clear(Period period) {
    for (ScheduledPath path : entered) {
      for (int hop = 0; hop < path.hops(); hop++) {
        bySlot[Math.floorMod(path.slot(hop), periodSlots)] = null;
      }
    }
    entered.clear();
    periodSlots = period.slots();
  }

  /** {@code mayShare} says whether the path takes the same packet to another destination. */
  void add(ScheduledPath path, boolean mayShare) {
    entered.add(path);
    for (int hop = 0; hop < path.hops(); hop++) {
      int slot = Math.floorMod(path.slot(hop), periodSlots);
      bySlot[slot] = new Entry(path.arc(hop), path.offset(hop), mayShare, bySlot[slot]);
    }
  }

  boolean allow(int slotInPeriod, int arc, int offset) {
    for (Entry own = bySlot[slotInPeriod]; own != null; own = own.next) {
      if (conflicts.conflict(arc, offset, own.arc, own.offset)
          && !(own.mayShare && offset == own.offset && conflicts.canShareFrame(arc, own.arc))) {
        return false;
      }
    }
    return true;
  }
}
