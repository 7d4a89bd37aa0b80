package tdmh.verifier.internal.smt;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import tdmh.models.Rule;
import tdmh.verifier.flat.HopOccurrences;
import tdmh.verifier.internal.violation.PeriodicityWording;

/**
 * Is there a row of a slot table with no like row one period later? A schedule's hops repeat by
 * definition, so it needs no query.
 */
final class PeriodicityEncoding extends RuleEncoding {
  /** Each row is compared with the successors of its whole run, so runs are kept short. */
  private static final int ROWS_PER_RUN = 8;

  private record Row(HopOccurrences occurrences, int slot, String runName, List<Integer> run) {}

  PeriodicityEncoding(SymbolTable symbols) {
    super(symbols, Rule.PERIODICITY);
  }

  @Override
  void forEachQuery(BiConsumer<Query, Query.ModelReader> solver) {
    List<Row> rows = new ArrayList<>();
    for (HopOccurrences occurrences : schedule.table().orElse(List.of())) {
      for (List<Integer> run : batches(List.copyOf(occurrences.slots()), ROWS_PER_RUN)) {
        String name = "$sends-" + rows.size();
        run.forEach(slot -> rows.add(new Row(occurrences, slot, name, run)));
      }
    }
    int superframe = schedule.problem().dataSuperframeSlots();
    for (List<Row> batch : batches(rows, ROWS_PER_QUERY)) {
      Query query = new Query();
      query.function(
          "$next",
          "((slot Int) (period Int)) Int",
          () -> "(mod (+ slot period) " + superframe + ")");
      SymbolicRow<Row> row = query.choose("$row", batch);
      query.require(
          row.satisfies(
              each ->
                  "(not ("
                      + sends(query, each)
                      + " ($next "
                      + each.slot()
                      + " "
                      + period(each)
                      + ")))"));
      solver.accept(
          query,
          row.reporting(
              (each, found) ->
                  found.add(PeriodicityWording.of(schedule, each.occurrences(), each.slot()))));
    }
  }

  /** The slots of the row's series, in the stretch that lies one period after the row's run. */
  private String sends(Query query, Row row) {
    int from = row.run().get(0) + period(row);
    int to = row.run().get(row.run().size() - 1) + period(row);
    int superframe = schedule.problem().dataSuperframeSlots();
    NavigableSet<Integer> slots = row.occurrences().slots();
    return query.function(
        row.runName(),
        "((slot Int)) Bool",
        () ->
            Terms.among(
                "slot",
                Stream.concat(
                    slots.subSet(from, true, to, true).stream(),
                    slots.subSet(from - superframe, true, to - superframe, true).stream())));
  }

  private int period(Row row) {
    return schedule.network().periodSlots(row.occurrences().spec().periodMs());
  }
}
