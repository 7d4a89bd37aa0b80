package tdmh.verifier.internal.smt;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tdmh.models.Rule;
import tdmh.verifier.internal.HopViolations;
import tdmh.verifier.internal.Series;

/**
 * Is there a row of a slot table with no like row one period later? A schedule's hops repeat by
 * definition, so it needs no query.
 */
final class Periodicity extends Encoding {
  private record Row(int seriesNumber, Series series, int slot) {}

  Periodicity(Facts facts) {
    super(facts, Rule.PERIODICITY);
  }

  @Override
  void ask(BiConsumer<Query, Query.Reader> solver) {
    List<Series> table = facts.subject.table().orElse(List.of());
    List<Row> rows = new ArrayList<>();
    for (int number = 0; number < table.size(); number++) {
      for (int slot : table.get(number).slots()) {
        rows.add(new Row(number, table.get(number), slot));
      }
    }
    int superframe = facts.subject.problem().dataSuperframeSlots();
    int bits = Terms.bitsFor(2L * superframe);
    String wrap = Terms.number(superframe, bits);
    for (List<Row> batch : batches(rows, ROWS_PER_QUERY)) {
      Query query = new Query();
      Choice<Row> row = query.choose("$row", batch);
      row.number("slot", bits, Row::slot);
      row.number("period", bits, this::period);
      query.define("$later", Terms.sort(bits), "(bvadd $row.slot $row.period)");
      query.define(
          "$next",
          Terms.sort(bits),
          "(ite (bvult $later " + wrap + ") $later (bvsub $later " + wrap + "))");
      for (List<Row> run : groups(batch, Row::seriesNumber)) {
        query.define(
            "$next-in-" + run.get(0).seriesNumber(),
            "Bool",
            Terms.among("$next", slotsInReach(run), bits));
      }
      row.column("repeated", "Bool", each -> "$next-in-" + each.seriesNumber());
      query.require("(not $row.repeated)");
      solver.accept(
          query,
          row.reporting(
              (each, findings) ->
                  findings.add(
                      HopViolations.periodicity(facts.subject, each.series(), each.slot()))));
    }
  }

  /** The series' slots in the stretch that lies one period after a run of its rows. */
  private IntStream slotsInReach(List<Row> run) {
    Row first = run.get(0);
    int from = first.slot() + period(first);
    int to = run.get(run.size() - 1).slot() + period(first);
    int superframe = facts.subject.problem().dataSuperframeSlots();
    NavigableSet<Integer> slots = first.series().slots();
    return Stream.of(
            slots.subSet(from, true, to, true),
            slots.subSet(from - superframe, true, to - superframe, true))
        .flatMap(Set::stream)
        .mapToInt(slot -> slot);
  }

  private int period(Row row) {
    return facts.subject.network().periodSlots(row.series().spec().periodMs());
  }
}
