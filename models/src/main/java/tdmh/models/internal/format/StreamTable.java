package tdmh.models.internal.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import tdmh.models.InputException;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.models.internal.table.Column;
import tdmh.models.internal.table.TableReader;
import tdmh.models.internal.table.TableReader.Row;
import tdmh.support.Limits;
import tdmh.support.Spelling;
import tdmh.support.files.TextInput;
import tdmh.support.input.Places;
import tdmh.support.input.Require;

/** Reads streams from a table, with the fields of a problem's streams as its columns. */
public final class StreamTable {
  private static final Column ID =
      Column.optional("id", "(stream)?id", "(stream)?name|stream|flow|tag");
  private static final Column SRC = Column.required("src", "(src|source|from|sender|tx)(node|id)?");
  private static final Column DST =
      Column.required("dst", "(dst|dest|destination|to|target|receiver|rx)(node|id)?");
  private static final Column PERIOD =
      Column.required("periodMs", "(period|interval|cycle)" + StreamField.TIME_UNIT);
  private static final List<Column> OPTIONAL =
      StreamField.ALL.stream().map(StreamField::column).toList();
  private static final List<Column> COLUMNS =
      Stream.concat(Stream.of(ID, SRC, DST, PERIOD), OPTIONAL.stream()).toList();
  private static final int MOST_TYPING_SLIPS = 2;

  private final TableReader table;
  private final NetworkConfig network;
  private final Topology topology;
  private final Set<String> ids = new HashSet<>();
  private final Map<String, Integer> unnamed = new HashMap<>();
  private final Map<String, NodeId> nodes = new HashMap<>();

  private StreamTable(TableReader table, NetworkConfig network, Topology topology) {
    this.table = table;
    this.network = network;
    this.topology = topology;
  }

  /** The problem with the table's streams in place of its own. */
  public static Problem read(Path file, Problem problem, Consumer<String> warnings) {
    TableReader table = TableReader.open(TextInput.open(file, warnings), COLUMNS);
    StreamTable reader = new StreamTable(table, problem.network(), problem.topology());
    table.otherHeadings().forEach(heading -> reader.ignore(heading, warnings));
    List<StreamSpec> streams = new ArrayList<>();
    table.forEachRow(
        warnings,
        row -> {
          streams.add(reader.stream(row));
          Require.atMost("streams", streams.size(), Limits.MAX_STREAMS);
        });
    if (streams.isEmpty()) {
      warnings.accept(file + ": The table has no rows, so there are no streams.");
    }
    return Places.at(file, () -> problem.withStreams(streams));
  }

  /** A misspelt heading would drop a requirement, so only a quite different one is let pass. */
  private void ignore(String heading, Consumer<String> warnings) {
    String key = Column.key(heading).replaceFirst("ms$", "");
    LevenshteinDistance slips = new LevenshteinDistance(MOST_TYPING_SLIPS);
    for (Column column : OPTIONAL) {
      if (!table.has(column)
          && slips.apply(key, Column.key(column.name()).replaceFirst("ms$", "")) >= 0) {
        throw new InputException(
            table.headerPlace(),
            "Unknown column " + Spelling.quote(heading) + ".",
            "Did you mean \"" + column.name() + "\"? Correct the heading, or remove the column.");
      }
    }
    warnings.accept(table.headerPlace() + ": Ignored the column " + Spelling.quote(heading) + ".");
  }

  private StreamSpec stream(Row row) {
    NodeId src = row.required(SRC, this::node);
    NodeId dst = row.required(DST, this::node);
    int periodMs = row.required(PERIOD, text -> StreamField.millis(text, table.heading(PERIOD)));
    network.periodSlots(periodMs);
    String id = row.optional(ID, text -> text).orElseGet(() -> newId(src + "-to-" + dst));
    Require.newId("stream", id, ids.add(id));
    StreamSpec stream = StreamSpec.of(id, src, dst, periodMs);
    for (StreamField field : StreamField.ALL) {
      StreamSpec before = stream;
      String heading = table.heading(field.column());
      stream =
          row.optional(field.column(), cell -> field.fromCell().read(before, cell, heading))
              .orElse(before);
    }
    return stream;
  }

  private NodeId node(String name) {
    return nodes.computeIfAbsent(name, typed -> NodeNames.resolve(topology, NodeId.of(typed)));
  }

  private String newId(String stem) {
    int count = unnamed.merge(stem, 1, Integer::sum);
    return count == 1 ? stem : stem + "-" + count;
  }
}
