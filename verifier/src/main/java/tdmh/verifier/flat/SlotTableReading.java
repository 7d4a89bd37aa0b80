package tdmh.verifier.flat;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import tdmh.models.Hop;
import tdmh.models.InputException;
import tdmh.models.Problem;
import tdmh.models.SlotTable;
import tdmh.models.StreamSpec;
import tdmh.support.Spelling;

/**
 * Reads a slot table as a schedule. The transmissions are exactly the table's rows. A table shows
 * paths only modulo the data superframe, so {@link PathUnfolding} rebuilds them.
 */
final class SlotTableReading {
  private final Problem problem;
  private final SlotTable table;

  /** By stream, and then by path label. */
  private final Map<String, Map<String, PathRows>> rowsByStream = new LinkedHashMap<>();

  private final List<Transmission> transmissions = new ArrayList<>();
  private final List<HopOccurrences> occurrences = new ArrayList<>();

  private record PathRows(PathId id, List<SlotTable.Row> rows) {}

  SlotTableReading(Problem problem, SlotTable table) {
    this.problem = problem;
    this.table = table;
    Map<String, Map<String, List<SlotTable.Row>>> grouped = new LinkedHashMap<>();
    for (SlotTable.Row row : table.rows()) {
      requireInSuperframe(row);
      grouped
          .computeIfAbsent(row.stream().strip(), unused -> new TreeMap<>())
          .computeIfAbsent(row.path().strip(), unused -> new ArrayList<>())
          .add(row);
    }
    int pathNumber = 0;
    for (var stream : grouped.entrySet()) {
      Map<String, PathRows> paths = new LinkedHashMap<>();
      for (var path : stream.getValue().entrySet()) {
        PathId id =
            new PathId(
                stream.getKey(),
                paths.size(),
                path.getKey(),
                pathNumber++,
                destination(stream.getKey(), path.getValue()));
        paths.put(id.label(), new PathRows(id, path.getValue()));
      }
      rowsByStream.put(stream.getKey(), paths);
    }
  }

  /**
   * The table as a schedule, in which a hop with all its repetitions is one transmission. Call it
   * once.
   */
  ScheduleUnderCheck flattened() {
    List<RoutedStream> streams = new ArrayList<>();
    rowsByStream.forEach((id, paths) -> readStream(id, paths.values()).ifPresent(streams::add));
    return new ScheduleUnderCheck(
        problem,
        streams,
        transmissions,
        List.copyOf(rowsByStream.keySet()),
        Optional.of(occurrences));
  }

  /** One transmission for each row, in the table's order. */
  List<Transmission> rowByRow() {
    List<Transmission> rows = new ArrayList<>();
    for (SlotTable.Row row : table.rows()) {
      PathRows path =
          rowsByStream.getOrDefault(row.stream().strip(), Map.of()).get(row.path().strip());
      rows.add(
          new Transmission(
              rows.size(),
              Objects.requireNonNull(path).id(),
              row.hop(),
              problem.dataSuperframeSlots()));
    }
    return rows;
  }

  private int destination(String stream, List<SlotTable.Row> rows) {
    Optional<StreamSpec> spec = problem.stream(stream);
    if (spec.isEmpty()) {
      return LabelledPath.NO_DESTINATION;
    }
    List<Hop> hops = rows.stream().map(row -> row.hop().withSlot(0)).distinct().toList();
    return new LabelledPath("", PathUnfolding.chained(problem.topology(), spec.get(), hops))
        .destination(spec.get(), problem.topology());
  }

  private void requireInSuperframe(SlotTable.Row row) {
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

  private Optional<RoutedStream> readStream(String id, Collection<PathRows> paths) {
    Optional<StreamSpec> spec = problem.stream(id);
    int period =
        spec.map(known -> problem.network().periodSlots(known.periodMs()))
            .orElse(problem.dataSuperframeSlots());
    List<LabelledPath> folded = new ArrayList<>();
    for (PathRows path : paths) {
      // Rows are repetitions of one hop if they differ in nothing but the slot.
      Map<Hop, TreeSet<Integer>> slotsByHop = new LinkedHashMap<>();
      for (SlotTable.Row row : path.rows()) {
        slotsByHop
            .computeIfAbsent(row.hop().withSlot(0), unused -> new TreeSet<>())
            .add(row.slot());
      }
      List<Hop> hops = new ArrayList<>();
      slotsByHop.forEach(
          (hop, slots) -> {
            spec.ifPresent(
                known -> occurrences.add(new HopOccurrences(known, path.id(), hop, slots)));
            hops.addAll(readHop(path.id(), hop, slots, period));
          });
      folded.add(new LabelledPath(path.id().label(), hops));
    }
    return spec.map(known -> new RoutedStream(known, PathUnfolding.unfold(problem, known, folded)));
  }

  /**
   * Records the transmissions of a hop that occurs in these slots, and returns the periodic hops
   * that they stand for: each that has all its repetitions, or else the one that has most.
   */
  private List<Hop> readHop(PathId path, Hop hop, Set<Integer> slots, int period) {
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
        transmissions.add(
            new Transmission(
                transmissions.size(), path, hop.withSlot(slot), isWhole ? period : superframe));
      }
      if (isWhole) {
        whole.add(hop.withSlot(repetitions.get(0)));
      }
      fullest = repetitions.size() > fullest.size() ? repetitions : fullest;
    }
    return whole.isEmpty() ? List.of(hop.withSlot(fullest.get(0) % period)) : whole;
  }
}
