package tdmh.models.internal.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import tdmh.models.InputException;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.StreamSpec;
import tdmh.models.internal.table.Column;
import tdmh.models.internal.table.Sheets;
import tdmh.models.internal.table.TableLayout;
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
      Stream.concat(StreamField.ALL.stream().map(StreamField::column), ChainColumns.ALL.stream())
          .toList();
  private static final List<Column> COLUMNS =
      Stream.concat(Stream.of(ID, SRC, DST, PERIOD), OPTIONAL.stream()).toList();
  private static final int MOST_TYPING_SLIPS = 2;

  private final TableReader table;
  private final Problem problem;
  private final double defaultMinDelivery;
  private final Set<String> ids = new HashSet<>();
  private final Map<String, Integer> unnamed = new HashMap<>();
  private final Map<String, NodeId> nodes = new HashMap<>();

  private StreamTable(TableReader table, Problem problem, double defaultMinDelivery) {
    this.table = table;
    this.problem = problem;
    this.defaultMinDelivery = defaultMinDelivery;
  }

  /** The problem with the table's streams in place of its own, and with the table's chains. */
  public static Problem read(
      Path file,
      Optional<String> sheet,
      Problem problem,
      double defaultMinDelivery,
      Consumer<String> warnings) {
    TextInput input =
        Sheets.open(
            file,
            sheet,
            StreamTable::recognises,
            "--streams-sheet (in a problem, streams.sheet)",
            Optional.empty(),
            warnings);
    TableReader table = TableReader.open(input, COLUMNS);
    StreamTable reader = new StreamTable(table, problem, defaultMinDelivery);
    ChainColumns chains = new ChainColumns(table);
    table.otherHeadings().forEach(heading -> reader.ignore(heading, warnings));
    List<StreamSpec> streams = new ArrayList<>();
    table.forEachRow(
        warnings,
        row -> {
          StreamSpec stream = reader.stream(row);
          streams.add(stream);
          chains.add(row, stream.id());
          Require.atMost("streams", streams.size(), Limits.MAX_STREAMS);
        });
    if (streams.isEmpty()) {
      warnings.accept(file + ": The table has no rows, so there are no streams.");
    }
    return Places.at(file, () -> chains.addTo(problem.withStreams(streams), warnings));
  }

  /** Whether the text has the header of a table of streams. */
  public static boolean recognises(TextInput input) {
    return TableLayout.find(input.headLines(), COLUMNS).isPresent();
  }

  /** The names in a cell that lists several. */
  static List<String> items(String cell) {
    return Arrays.stream(cell.split("[|;,]"))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  /** A misspelt heading would drop a requirement, so only a quite different one is let pass. */
  private void ignore(String heading, Consumer<String> warnings) {
    String key = Column.key(heading).replaceFirst("ms$", "");
    for (Column column : OPTIONAL) {
      String known = Column.key(column.name()).replaceFirst("ms$", "");
      // Two slips would turn "notes" into "routes", and "plain" into "chain".
      int mostSlips = known.equals("routes") || known.equals("chain") ? 1 : MOST_TYPING_SLIPS;
      if (!table.has(column) && new LevenshteinDistance(mostSlips).apply(key, known) >= 0) {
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
    List<NodeId> destinations = row.required(DST, this::destinations);
    NodeId dst = destinations.get(0);
    int periodMs = row.required(PERIOD, text -> StreamField.millis(text, table.heading(PERIOD)));
    problem.network().periodSlots(periodMs);
    String id = row.optional(ID, text -> text).orElseGet(() -> newId(src + "-to-" + dst));
    Require.newId("stream", id, ids.add(id));
    StreamSpec stream = StreamSpec.of(id, src, dst, periodMs).withDestinations(destinations);
    for (StreamField field : StreamField.ALL) {
      StreamSpec before = stream;
      String heading = table.heading(field.column());
      stream =
          row.optional(field.column(), cell -> field.fromCell().read(before, cell, heading))
              .orElse(before);
    }
    List<List<NodeId>> routes =
        stream.routes().stream()
            .map(route -> route.stream().map(node -> node(node.name())).toList())
            .toList();
    return StreamFormat.requireValid(
        stream.withRoutes(routes).orMinDelivery(defaultMinDelivery), problem);
  }

  /** A node's own name may hold a comma, so the whole cell is tried first. */
  private List<NodeId> destinations(String cell) {
    List<String> names = items(cell);
    boolean isOneName =
        names.size() < 2
            || problem.topology().nodes().stream()
                .anyMatch(node -> node.name().equalsIgnoreCase(cell));
    return isOneName ? List.of(node(cell)) : names.stream().map(this::node).toList();
  }

  private NodeId node(String name) {
    return nodes.computeIfAbsent(
        name, typed -> NodeNames.resolve(problem.topology(), NodeId.of(typed)));
  }

  private String newId(String stem) {
    int count = unnamed.merge(stem, 1, Integer::sum);
    return count == 1 ? stem : stem + "-" + count;
  }
}
