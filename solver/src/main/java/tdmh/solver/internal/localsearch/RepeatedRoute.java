package tdmh.solver.internal.localsearch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tdmh.solver.internal.model.ScheduledPath;

/**
 * Several copies on one route, where all make a hop before any makes the next. A relay that merges
 * copies then loses the packet only if every copy of its hop is lost.
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record RepeatedRoute(int[] route, int copies) {
  int transmissions() {
    return route.length * copies;
  }

  /** The arcs of all its transmissions, in the order of their slots. */
  int[] arcs() {
    int[] arcs = new int[transmissions()];
    Arrays.setAll(arcs, at -> route[at / copies]);
    return arcs;
  }

  /** A path for each copy, from the slots and offsets that were chosen for {@link #arcs}. */
  List<ScheduledPath> split(ScheduledPath all) {
    List<ScheduledPath> paths = new ArrayList<>(copies);
    for (int copy = 0; copy < copies; copy++) {
      int[] slots = new int[route.length];
      int[] offsets = new int[route.length];
      for (int hop = 0; hop < route.length; hop++) {
        slots[hop] = all.slot(hop * copies + copy);
        offsets[hop] = all.offset(hop * copies + copy);
      }
      paths.add(new ScheduledPath(route, slots, offsets));
    }
    return paths;
  }
}
