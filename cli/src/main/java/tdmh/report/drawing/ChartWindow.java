package tdmh.report.drawing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import tdmh.models.Problem;
import tdmh.report.page.Units;
import tdmh.verifier.flat.Transmission;
import tdmh.verifier.flat.TransmissionIndex;

/**
 * The slots that a chart draws, each with its transmissions: a run from a chosen slot on, and the
 * slots of violations wherever they are.
 *
 * @param remark what it leaves out, if anything
 */
record ChartWindow(SortedMap<Long, List<Transmission>> slots, String remark) {
  /** Up to half of each limit goes to violations, in the order given. */
  static ChartWindow of(
      Problem problem,
      TransmissionIndex index,
      List<ViolationMarker> markers,
      long firstSlot,
      int mostSlots,
      int mostHops) {
    int superframe = problem.dataSuperframeSlots();
    Selection selection = new Selection(index, markers, mostHops / 2);
    for (ViolationMarker marker : markers) {
      marker.slot().ifPresent(slot -> selection.take(slot, mostSlots / 2, mostHops / 2));
    }
    long end = firstSlot;
    while (end < superframe && selection.take(end, mostSlots, mostHops)) {
      end++;
    }
    long from = firstSlot;
    long until = end;
    long outsideRun =
        selection.slots.keySet().stream().filter(slot -> slot < from || slot >= until).count();
    String extent =
        selection.slots.size() == superframe
            ? "The data superframe has "
                + superframe
                + " slots in "
                + Units.superframe(problem)
                + "."
            : "Only slots %s to %s of the data superframe's %s are drawn%s. The proof and the figures cover all of them; tdmh report --first-slot draws others."
                .formatted(
                    firstSlot,
                    end - 1,
                    superframe,
                    outsideRun == 0 ? "" : ", and " + outsideRun + " more with violations");
    return new ChartWindow(
        selection.slots,
        extent
            + (selection.cut
                ? " Of a slot's transmissions, at most " + mostHops / 2 + " are drawn."
                : ""));
  }

  /** The slots in runs of at most this many. */
  List<ChartWindow> parts(int slotsEach) {
    List<Long> all = List.copyOf(slots.keySet());
    List<ChartWindow> parts = new ArrayList<>();
    for (int first = 0; first < all.size(); first += slotsEach) {
      long last = all.get(Math.min(all.size(), first + slotsEach) - 1);
      parts.add(new ChartWindow(slots.subMap(all.get(first), last + 1), remark));
    }
    return parts;
  }

  private static final class Selection {
    final SortedMap<Long, List<Transmission>> slots = new TreeMap<>();
    final TransmissionIndex index;
    final Set<Transmission> faulty;
    final int mostInSlot;
    int hops;
    boolean cut;

    Selection(TransmissionIndex index, List<ViolationMarker> markers, int mostInSlot) {
      this.index = index;
      this.mostInSlot = mostInSlot;
      faulty =
          markers.stream().flatMap(marker -> marker.hops().stream()).collect(Collectors.toSet());
    }

    /** Whether the slot is now in the window. */
    boolean take(long slot, int mostSlots, int mostHops) {
      if (slots.containsKey(slot)) {
        return true;
      }
      List<Transmission> active = index.inSlot(slot);
      int drawn = Math.min(active.size(), mostInSlot);
      if (slots.size() >= mostSlots || hops + drawn > mostHops) {
        return false;
      }
      slots.put(
          slot,
          active.stream()
              .sorted(Comparator.comparing(sent -> !faulty.contains(sent)))
              .limit(drawn)
              .toList());
      hops += drawn;
      cut |= drawn < active.size();
      return true;
    }
  }
}
