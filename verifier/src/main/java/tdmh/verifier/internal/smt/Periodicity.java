package tdmh.verifier.internal.smt;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import tdmh.models.Rule;
import tdmh.verifier.internal.HopViolations;
import tdmh.verifier.internal.Series;

/**
 * Is there a row of a slot table with no like row one period later? A schedule's hops repeat by
 * definition, so it needs no query.
 */
final class Periodicity extends Encoding {
  /** Each row is compared with the successors of its whole run, so runs are kept short. */
  private static final int ROWS_PER_RUN = 8;

  private record Row(Series series, int slot, String runName, List<Integer> run) {}

  Periodicity(Facts facts) {
    super(facts, Rule.PERIODICITY);
  }

  @Override
  void ask(BiConsumer<Query, Query.Witness> solver) {
    List<Row> rows = new ArrayList<>();
    for (Series series : facts.subject.table().orElse(List.of())) {
      for (List<Integer> run : batches(List.copyOf(series.slots()), ROWS_PER_RUN)) {
        String name = "$sends-" + rows.size();
        run.forEach(slot -> rows.add(new Row(series, slot, name, run)));
      }
    }
    int superframe = facts.subject.problem().dataSuperframeSlots();
    for (List<Row> batch : batches(rows, ROWS_PER_QUERY)) {
      Query query = new Query();
      query.function(
          "$next",
          "((slot Int) (period Int)) Int",
          () -> "(mod (+ slot period) " + superframe + ")");
      Choice<Row> row = query.choose("$row", batch);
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
              (each, findings) ->
                  findings.add(
                      HopViolations.periodicity(facts.subject, each.series(), each.slot()))));
    }
  }

  /** The slots of the row's series, in the stretch that lies one period after the row's run. */
  private String sends(Query query, Row row) {
    int from = row.run().get(0) + period(row);
    int to = row.run().get(row.run().size() - 1) + period(row);
    int superframe = facts.subject.problem().dataSuperframeSlots();
    NavigableSet<Integer> slots = row.series().slots();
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
    return facts.subject.network().periodSlots(row.series().spec().periodMs());
  }
}
