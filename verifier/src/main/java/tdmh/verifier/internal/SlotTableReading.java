package tdmh.verifier.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import tdmh.models.Hop;
import tdmh.models.InputException;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.SlotTable;
import tdmh.models.StreamSpec;
import tdmh.support.Spelling;

/**
 * Reads a slot table as a schedule. What is on the air is exactly the table's rows; the paths,
 * which a table shows only folded into one data superframe, are rebuilt by {@link PathUnfolding}.
 */
public final class SlotTableReading {
  private final Problem problem;
  private final List<Transmission> transmissions = new ArrayList<>();
  private final List<Series> allSeries = new ArrayList<>();
  private int pathNumber;

  private SlotTableReading(Problem problem) {
    this.problem = problem;
  }

  public static Subject of(Problem problem, SlotTable table) {
    Map<String, Map<String, List<SlotTable.Row>>> streams = new LinkedHashMap<>();
    for (SlotTable.Row row : table.rows()) {
      requireInSuperframe(problem, row);
      streams
          .computeIfAbsent(row.stream().strip(), unused -> new TreeMap<>())
          .computeIfAbsent(row.path().strip(), unused -> new ArrayList<>())
          .add(row);
    }
    SlotTableReading reading = new SlotTableReading(problem);
    List<Flow> flows = new ArrayList<>();
    streams.forEach((id, paths) -> reading.readStream(id, paths).ifPresent(flows::add));
    return new Subject(
        problem,
        flows,
        reading.transmissions,
        List.copyOf(streams.keySet()),
        Optional.of(reading.allSeries));
  }

  private static void requireInSuperframe(Problem problem, SlotTable.Row row) {
    int slots = problem.dataSuperframeSlots();
    if (row.slot() >= slots) {
      throw new InputException(
          "Slot %s, in the row for %s->%s of %s, is beyond the data superframe of %s slots."
              .formatted(row.slot(), row.tx(), row.rx(), Spelling.quote(row.stream()), slots),
          "List one whole data superframe, slots 0 to "
              + (slots - 1)
              + ", and check that the table is for this problem.");
    }
  }

  private Optional<Flow> readStream(String id, Map<String, List<SlotTable.Row>> paths) {
    Optional<StreamSpec> spec = problem.stream(id);
    int period =
        spec.map(known -> problem.network().periodSlots(known.periodMs()))
            .orElse(problem.dataSuperframeSlots());
    List<Route> folded = new ArrayList<>();
    paths.forEach(
        (label, rows) -> {
          Map<List<NodeId>, TreeSet<Integer>> links = new LinkedHashMap<>();
          for (SlotTable.Row row : rows) {
            links
                .computeIfAbsent(List.of(row.tx(), row.rx()), unused -> new TreeSet<>())
                .add(row.slot());
          }
          List<Hop> hops = new ArrayList<>();
          links.forEach(
              (ends, slots) -> {
                spec.ifPresent(
                    known ->
                        allSeries.add(new Series(known, label, ends.get(0), ends.get(1), slots)));
                hops.addAll(readLink(id, label, ends, slots, period));
              });
          folded.add(new Route(label, hops));
          pathNumber++;
        });
    return spec.map(
        known -> new Flow(known, PathUnfolding.unfold(problem.network(), known, folded)));
  }

  /**
   * Puts one path's rows for one link on the air, and returns the hops that they stand for: each
   * that has all its repetitions, or else the one that has most.
   */
  private List<Hop> readLink(
      String id, String label, List<NodeId> ends, Set<Integer> slots, int period) {
    int superframe = problem.dataSuperframeSlots();
    Map<Integer, List<Integer>> phases = new LinkedHashMap<>();
    slots.forEach(
        slot -> phases.computeIfAbsent(slot % period, unused -> new ArrayList<>()).add(slot));
    List<Hop> whole = new ArrayList<>();
    List<Integer> fullest = List.of();
    for (List<Integer> repetitions : phases.values()) {
      boolean isWhole = repetitions.size() == superframe / period;
      // A hop that lacks repetitions must not collide in the slots where it is absent.
      for (int slot : isWhole ? repetitions.subList(0, 1) : repetitions) {
        Hop hop = new Hop(ends.get(0), ends.get(1), slot);
        transmissions.add(
            new Transmission(
                transmissions.size(), id, pathNumber, label, hop, isWhole ? period : superframe));
        if (isWhole) {
          whole.add(hop);
        }
      }
      fullest = repetitions.size() > fullest.size() ? repetitions : fullest;
    }
    return whole.isEmpty()
        ? List.of(new Hop(ends.get(0), ends.get(1), fullest.get(0) % period))
        : whole;
  }
}
