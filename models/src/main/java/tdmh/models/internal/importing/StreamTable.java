package tdmh.models.internal.importing;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;
import tdmh.models.InputException;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.models.internal.ProblemChecks;
import tdmh.models.internal.table.Column;
import tdmh.models.internal.table.TableReader;
import tdmh.models.internal.table.TableReader.Row;
import tdmh.support.Limits;
import tdmh.support.Spelling;
import tdmh.support.files.TextInput;
import tdmh.support.input.Choices;
import tdmh.support.input.Durations;
import tdmh.support.input.Numbers;
import tdmh.support.input.Places;
import tdmh.support.input.Require;

/** Reads streams from a table, with the fields of a problem's streams as its columns. */
public final class StreamTable {
  private static final String UNIT = "(in)?(ms|s|sec|seconds)?";
  private static final Column ID =
      Column.optional("id", "(stream)?id", "(stream)?name|stream|flow|tag");
  private static final Column SRC = Column.required("src", "(src|source|from|sender|tx)(node|id)?");
  private static final Column DST =
      Column.required("dst", "(dst|dest|destination|to|target|receiver|rx)(node|id)?");
  private static final Column PERIOD =
      Column.required("periodMs", "(period|interval|cycle)" + UNIT);
  private static final Column DEADLINE =
      Column.optional("deadlineMs", "(deadline|(max)?latency)" + UNIT);
  private static final Column REDUNDANCY = Column.optional("redundancy", "redundancy|copies");
  private static final Column WEIGHT = Column.optional("weight", "weight");
  private static final Column DELIVERY = Column.optional("minDelivery", "(min)?delivery");
  private static final List<Column> COLUMNS =
      List.of(ID, SRC, DST, PERIOD, DEADLINE, REDUNDANCY, WEIGHT, DELIVERY);
  private static final Pattern HEADING_UNIT =
      Pattern.compile(
          "(?i)(?:period|interval|cycle|deadline|latency)[\\W_]*(?:in )?(\\p{L}+)\\W*$");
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
    for (Column column : List.of(DEADLINE, REDUNDANCY, WEIGHT, DELIVERY)) {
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
    int periodMs = row.required(PERIOD, text -> millis(text, PERIOD));
    network.periodSlots(periodMs);
    String id = row.optional(ID, text -> text).orElseGet(() -> newId(src + "-to-" + dst));
    ProblemChecks.requireNewId(id, ids.add(id));
    boolean percent = table.heading(DELIVERY).contains("%");
    return new StreamSpec(
        id,
        src,
        dst,
        periodMs,
        row.optional(DEADLINE, text -> millis(text, DEADLINE)).orElse(periodMs),
        row.optional(REDUNDANCY, StreamTable::redundancy).orElse(Redundancy.NONE),
        row.optional(WEIGHT, Numbers::amount).orElse(BigDecimal.ONE),
        row.optional(DELIVERY, text -> Numbers.fraction(text, percent)).orElse(0.0));
  }

  private NodeId node(String name) {
    return nodes.computeIfAbsent(name, typed -> NodeNames.resolve(topology, NodeId.of(typed)));
  }

  private String newId(String stem) {
    int count = unnamed.merge(stem, 1, Integer::sum);
    return count == 1 ? stem : stem + "-" + count;
  }

  private int millis(String text, Column column) {
    Matcher unit = HEADING_UNIT.matcher(table.heading(column));
    return Numbers.whole(Durations.millis(text, unit.find() ? unit.group(1) : "ms"));
  }

  private static Redundancy redundancy(String text) {
    return switch (text) {
      case "1" -> Redundancy.NONE;
      case "2" -> Redundancy.DOUBLE;
      case "3" -> Redundancy.TRIPLE;
      default -> Choices.parse(Redundancy.class, text);
    };
  }
}
