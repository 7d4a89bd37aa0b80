package tdmh.models.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import tdmh.models.Hop;
import tdmh.models.InputException;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.SlotTable;
import tdmh.models.internal.table.Column;
import tdmh.models.internal.table.TableLayout;
import tdmh.models.internal.table.TableReader;
import tdmh.models.internal.table.TableReader.Row;
import tdmh.support.Limits;
import tdmh.support.Spelling;
import tdmh.support.files.CsvText;
import tdmh.support.files.TextInput;
import tdmh.support.input.Numbers;
import tdmh.support.input.Require;
import tdmh.support.json.Documents;

/**
 * Slot tables as CSV, with the columns {@code slot,tx,rx,stream,path} and perhaps {@code channel}.
 */
public final class SlotTableFiles {
  private static final Column SLOT =
      Column.required("slot", "slot", "timeslot|slot(offset|number|no)");
  private static final Column TX = Column.required("tx", "tx", "txnode|sender|transmitter|from");
  private static final Column RX = Column.required("rx", "rx", "rxnode|receiver|to");
  private static final Column STREAM = Column.required("stream", "stream", "streamid|flow(id)?");
  private static final Column PATH = Column.required("path", "path", "path(id|index)|copy");
  private static final Column CHANNEL =
      Column.optional("channel", "channel", "ch(annel)?offset|ch|chan");
  private static final List<Column> COLUMNS = List.of(SLOT, TX, RX, STREAM, PATH, CHANNEL);

  private SlotTableFiles() {}

  /** Whether the file is meant as a slot table, rather than as a schedule in JSON or YAML. */
  public static boolean isSlotTable(Path file) {
    TextInput input = TextInput.open(file, warning -> {});
    // A table that lacks a column is still a table, and its reader says best what is wrong.
    return !Documents.startsLikeDocument(input.head())
        && (file.toString().matches("(?is).*\\.[ct]sv(\\.gz)?")
            || TableLayout.find(input.headLines(), List.of(SLOT)).isPresent());
  }

  /** Reads a table; {@code warnings} hears of anything that was skipped or assumed. */
  public static SlotTable read(Path file, Consumer<String> warnings) {
    List<SlotTable.Row> rows = new ArrayList<>();
    // A large table repeats few names, so each is held once.
    Map<String, NodeId> nodes = new HashMap<>();
    Map<String, String> labels = new HashMap<>();
    Function<String, NodeId> node = name -> nodes.computeIfAbsent(name, NodeId::of);
    TableReader.open(TextInput.open(file, warnings), COLUMNS)
        .forEachRow(
            warnings,
            row -> {
              rows.add(
                  new SlotTable.Row(
                      row.required(SLOT, text -> Numbers.whole(Numbers.amount(text))),
                      row.required(TX, node),
                      row.required(RX, node),
                      label(row, STREAM, labels),
                      label(row, PATH, labels),
                      row.optional(CHANNEL, text -> Numbers.whole(Numbers.amount(text)))
                          .orElse(0)));
              Require.atMost("rows", rows.size(), Limits.MAX_SLOT_TABLE_ROWS);
              Require.atMost("nodes", nodes.size(), Limits.MAX_NODES);
              Require.atMost("stream and path names", labels.size(), 4 * Limits.MAX_STREAMS);
            });
    return new SlotTable(rows);
  }

  /** Every transmission of one data superframe, by slot. Paths are numbered from 0. */
  public static String toCsv(Problem problem, Schedule schedule) {
    int superframeSlots = problem.dataSuperframeSlots();
    List<SlotTable.Row> rows = new ArrayList<>();
    for (ScheduledStream stream : schedule.streams()) {
      int period = periodSlots(problem, stream.id());
      if (rows.size() + (long) stream.hops().size() * (superframeSlots / period)
          > Limits.MAX_SLOT_TABLE_ROWS) {
        throw new InputException(
            "The slot table would have more than " + Limits.MAX_SLOT_TABLE_ROWS + " rows.",
            "Keep the schedule as JSON, or choose periods that make a shorter data superframe.");
      }
      for (int path = 0; path < stream.paths().size(); path++) {
        String label = Integer.toString(path);
        for (Hop hop : stream.paths().get(path)) {
          for (int slot = hop.slot() % period; slot < superframeSlots; slot += period) {
            rows.add(SlotTable.Row.of(hop.withSlot(slot), stream.id(), label));
          }
        }
      }
    }
    rows.sort(Comparator.comparingInt(SlotTable.Row::slot));
    boolean hasOffsets =
        problem.network().channels().size() > 1
            || rows.stream().anyMatch(row -> row.channel() != 0);
    int columns = COLUMNS.size() - (hasOffsets ? 0 : 1);
    return CsvText.of(
        COLUMNS.stream().limit(columns).map(Column::name).toList(),
        rows.stream()
            .map(
                row ->
                    List.of(row.slot(), row.tx(), row.rx(), row.stream(), row.path(), row.channel())
                        .subList(0, columns)));
  }

  private static String label(Row row, Column column, Map<String, String> labels) {
    return row.optional(
            column, text -> labels.computeIfAbsent(text, name -> Require.name("The name", name)))
        .orElse("");
  }

  private static int periodSlots(Problem problem, String id) {
    return problem.stream(id)
        .map(stream -> problem.network().periodSlots(stream.periodMs()))
        .orElseThrow(
            () ->
                new InputException(
                    "The schedule's stream " + Spelling.quote(id) + " is not in the problem.",
                    "Use the problem that this schedule was made for."));
  }
}
