package tdmh.solver.internal.model;

import java.util.Arrays;

/** The path of one copy: its arcs in order, each with its slot. The arrays are never changed. */
public final class ScheduledPath {
  private final int[] arcs;
  private final int[] slots;

  public ScheduledPath(int[] arcs, int[] slots) {
    this.arcs = arcs;
    this.slots = slots;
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
    return new ScheduledPath(arcs, moved);
  }

  /**
   * Whether a hop of the same packet, on this arc and in this slot, would collide with this path.
   */
  public boolean collidesWith(int arc, int slot, ConflictModel conflicts) {
    int hop = Arrays.binarySearch(slots, slot);
    return hop >= 0 && conflicts.conflict(arc, arcs[hop]);
  }

  /** Whether the two share no relay, and at least one has a relay. */
  public boolean isSpatiallyApartFrom(ScheduledPath other, Mesh mesh) {
    for (int hop = 1; hop < arcs.length; hop++) {
      for (int otherHop = 1; otherHop < other.arcs.length; otherHop++) {
        if (mesh.tail(arcs[hop]) == mesh.tail(other.arcs[otherHop])) {
          return false;
        }
      }
    }
    return arcs.length > 1 || other.arcs.length > 1;
  }
}
