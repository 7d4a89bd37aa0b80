package tdmh.models.internal.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import tdmh.models.Chain;
import tdmh.models.InputException;
import tdmh.models.Problem;
import tdmh.models.internal.table.Column;
import tdmh.models.internal.table.TableReader;
import tdmh.support.input.Places;

/**
 * The chains of a streams table. A row names its stream's chains, whose order is that of the rows.
 */
final class ChainColumns {
  private static final Column CHAIN = Column.optional("chain", "chains?(id)?");
  private static final Column PROCESSING =
      Column.optional("processingMs", "(chain)?processing(time)?" + StreamField.TIME_UNIT);
  private static final Column DEADLINE =
      Column.optional("chainDeadlineMs", "chain(deadline|(max)?latency)" + StreamField.TIME_UNIT);
  static final List<Column> ALL = List.of(CHAIN, PROCESSING, DEADLINE);

  private record Rows(String firstPlace, List<String> streams, Map<Column, Integer> timesMs) {}

  private final TableReader table;
  private final Map<String, Rows> chains = new LinkedHashMap<>();

  ChainColumns(TableReader table) {
    this.table = table;
  }

  void add(TableReader.Row row, String stream) {
    List<Rows> own = new ArrayList<>();
    for (String id : row.optional(CHAIN, StreamTable::items).orElse(List.of())) {
      own.add(
          chains.computeIfAbsent(
              id, unused -> new Rows(row.place(), new ArrayList<>(), new HashMap<>())));
    }
    own.forEach(rows -> rows.streams().add(stream));
    for (Column column : List.of(PROCESSING, DEADLINE)) {
      row.optional(
          column, cell -> setTime(own, column, StreamField.millis(cell, table.heading(column))));
    }
  }

  /** The problem, which has the table's streams, with the table's chains after its own. */
  Problem addTo(Problem problem, Consumer<String> warnings) {
    List<Chain> all = new ArrayList<>(problem.chains());
    chains.forEach(
        (id, rows) -> {
          Chain chain = Places.at(rows.firstPlace(), () -> chain(id, rows, problem));
          ChainFormat.warnOfGap(
              chain, problem, warning -> warnings.accept(rows.firstPlace() + ": " + warning));
          all.add(chain);
        });
    return problem.withChains(all);
  }

  private static Chain chain(String id, Rows rows, Problem problem) {
    Chain chain = ChainFormat.withinPeriod(id, rows.streams(), problem);
    return chain
        .withProcessingMs(rows.timesMs().getOrDefault(PROCESSING, 0))
        .withDeadlineMs(rows.timesMs().getOrDefault(DEADLINE, chain.deadlineMs()));
  }

  private static int setTime(List<Rows> own, Column column, int ms) {
    if (own.isEmpty()) {
      throw new InputException(
          "This time belongs to a chain, but the row names none.",
          "Fill in the column \"chain\", or clear this cell.");
    }
    for (Rows rows : own) {
      int earlierMs = rows.timesMs().computeIfAbsent(column, unused -> ms);
      if (earlierMs != ms) {
        throw new InputException(
            "An earlier row gave this chain " + earlierMs + " ms.",
            "Give a chain's time once, in a row that names no other chain.");
      }
    }
    return ms;
  }
}
