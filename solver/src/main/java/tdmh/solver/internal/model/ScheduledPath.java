package tdmh.solver.internal.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The path of one copy: its arcs in order, each with its slot and channel offset. The arrays are
 * never changed.
 */
public final class ScheduledPath {
  private final int[] arcs;
  private final int[] slots;
  private final int[] offsets;

  /** A path at channel offset 0. */
  public ScheduledPath(int[] arcs, int[] slots) {
    this(arcs, slots, new int[arcs.length]);
  }

  public ScheduledPath(int[] arcs, int[] slots, int[] offsets) {
    this.arcs = arcs;
    this.slots = slots;
    this.offsets = offsets;
  }

  public int hops() {
    return arcs.length;
  }

  public int[] arcs() {
    return arcs;
  }

  public int arc(int hop) {
    return arcs[hop];
  }

  public int slot(int hop) {
    return slots[hop];
  }

  public int offset(int hop) {
    return offsets[hop];
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(slots) + Arrays.hashCode(arcs);
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof ScheduledPath other
        && Arrays.equals(slots, other.slots)
        && Arrays.equals(arcs, other.arcs)
        && Arrays.equals(offsets, other.offsets);
  }

  /** The hop in this slot, or a negative number if there is none. */
  public int hopIn(int slot) {
    return Arrays.binarySearch(slots, slot);
  }

  public int firstSlot() {
    return slots[0];
  }

  public int lastSlot() {
    return slots[slots.length - 1];
  }

  public double loss(Mesh mesh) {
    double loss = 0;
    for (int arc : arcs) {
      loss += mesh.loss(arc);
    }
    return loss;
  }

  public ScheduledPath shifted(int bySlots) {
    int[] moved = slots.clone();
    for (int hop = 0; hop < moved.length; hop++) {
      moved[hop] += bySlots;
    }
    return new ScheduledPath(arcs, moved, offsets);
  }

  /**
   * Whether another hop of the same packet would collide with this path.
   *
   * @param mayShare whether it serves another destination, so that the two may be one frame
   */
  public boolean collidesWith(
      int arc, int slot, int offset, boolean mayShare, ConflictModel conflicts) {
    int hop = hopIn(slot);
    return hop >= 0
        && conflicts.conflict(arc, offset, arcs[hop], offsets[hop])
        && !(mayShare && offset == offsets[hop] && conflicts.canShareFrame(arc, arcs[hop]));
  }

  /** Whether this and another path to the same destination give spatial redundancy. */
  public boolean isSpatiallyApartFrom(ScheduledPath other, Mesh mesh) {
    return mesh.areSpatiallyApart(arcs, other.arcs);
  }
}
