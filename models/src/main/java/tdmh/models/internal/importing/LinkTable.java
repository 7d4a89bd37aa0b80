package tdmh.models.internal.importing;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import tdmh.models.InputException;
import tdmh.models.internal.format.NodeNames;
import tdmh.models.internal.table.Column;
import tdmh.models.internal.table.TableLayout;
import tdmh.models.internal.table.TableReader;
import tdmh.models.internal.table.TableReader.Row;
import tdmh.support.Spelling;
import tdmh.support.files.TextInput;
import tdmh.support.input.Numbers;
import tdmh.support.input.Require;
import tdmh.support.input.Tally;

/** Reads tables of links, and K7 traces, which are such tables with times and channels. */
final class LinkTable {
  private static final String NODE = "(node|mote)?(id|name|mac|addr(ess)?|eui(64)?)?";
  private static final Column SRC =
      Column.required(
          "src",
          "(src|source)" + NODE,
          "(from|sender|transmitter|tx|origin|start)" + NODE,
          "(node|mote|id|mac|end(point)?)[a1]|[aui]|n1",
          "node|mote");
  private static final Column DST =
      Column.required(
          "dst",
          "(dst|dest|destination|target)" + NODE,
          "(to|receiver|rx|end)" + NODE,
          "(node|mote|id|mac|end(point)?)[b2]|[bvj]|n2",
          "(neighbou?r|peer)" + NODE);

  private static final Column TIME =
      Column.optional("time", "datetime", "timestamp(s|ms)?", "date", "time(s|ms)?|t");
  private static final Column TIME_OF_DAY = Column.optional("time of day", "time");
  private static final Column CHANNEL = Column.optional("channel", "channels?|chan|ch");
  private static final Column SENT = Column.optional("sent", "(packets)?sent|tx(count|packets)");
  private static final Column RECEIVED =
      Column.optional("received", "(packets)?received|rx(count|packets)");
  private static final Column K7_RSSI = Column.optional("RSSI", "meanrssi");
  private static final Pattern UNDIRECTED_END = Pattern.compile(".*[a1]|u");
  private static final Pattern RADIO_END = Pattern.compile("(tx|sender|transmitter).*");

  /** Hears each row that measures a direction on the chosen channel. */
  private interface Visitor {
    void visit(Row row, int src, int dst, double reliability);
  }

  private final TextInput input;
  private final TableLayout layout;
  private final ImportSettings options;
  private final Optional<Quality> quality;
  private final Column value;
  private final TableReader table;
  private final Timestamps timestamps;
  private final boolean isK7;
  private final boolean counted;
  private final boolean splitTime;
  private final Channels channels;

  private LinkTable(TextInput input, TableLayout layout, ImportSettings options) {
    this.input = input;
    this.layout = layout;
    this.options = options;
    channels = new Channels(options.channel());
    quality = Quality.choose(layout.headings(), options);
    value =
        Column.optional(
            "reliability",
            quality.stream()
                .map(found -> Pattern.quote(Column.key(found.heading())))
                .toArray(String[]::new));
    table =
        new TableReader(
            input, layout, List.of(SRC, DST, TIME, TIME_OF_DAY, CHANNEL, SENT, RECEIVED, value));
    timestamps = new Timestamps(table.heading(TIME), options.dayFirst());
    isK7 = table.has(TIME) && (layout.has(K7_RSSI) || input.head().matches("(?s)[\\s\"]*\\{.*"));
    counted =
        quality.isEmpty() && options.column().isEmpty() && table.has(SENT) && table.has(RECEIVED);
    splitTime = table.has(TIME_OF_DAY) && Column.key(table.heading(TIME)).equals("date");
  }

  static Survey read(
      TextInput input, TableLayout layout, ImportSettings options, Consumer<String> warnings) {
    LinkTable table = new LinkTable(input, layout, options);
    table.requireMeaning(warnings);
    Survey survey = table.means(warnings);
    if (table.quality.isPresent()
        && table.quality.get().turnsOutPercent(table.isK7 || table.table.has(TIME), warnings)) {
      survey = table.means(warning -> {});
    }
    table.describe(survey, warnings);
    return survey;
  }

  /** The table's header, or else its shape without one; nothing if this is no link table. */
  static Optional<TableLayout> layout(
      TextInput input, ImportSettings options, Consumer<String> warnings) {
    List<String> lines = input.headLines();
    Optional<TableLayout> headed = TableLayout.find(lines, List.of(SRC, DST));
    if (headed.isEmpty() || !isRow(headed.get(), lines, options)) {
      return headed.or(() -> BareTable.find(lines));
    }
    if (headed.get().headings().size() == 2) {
      warnings.accept(
          "%s:%s: Took this line as a link, not as a header, as other rows name its nodes."
              .formatted(input.name(), headed.get().linesAbove() + 1));
    }
    return BareTable.find(lines).or(() -> headed);
  }

  /** Nodes may be called what columns are, such as a and b, or node1 and node2. */
  private static boolean isRow(TableLayout layout, List<String> lines, ImportSettings options) {
    List<String> cells = layout.headings();
    if (lines.get(layout.linesAbove()).matches("\\s*(#|%|//).*")) {
      return false;
    }
    if (cells.size() == 3) {
      return Numbers.isNumeric(cells.get(2)) && options.column().isEmpty();
    }
    return cells.size() == 2
        && cells.stream().map(Column::key).anyMatch(LinkTable::isNeutral)
        && lines.stream()
            .map(layout.separator()::split)
            .anyMatch(
                row -> row.size() == 2 && !row.equals(cells) && !Collections.disjoint(row, cells));
  }

  /** Whether the key of the first end's heading, as "a" does, gives a row no direction. */
  private static boolean isNeutral(String key) {
    return UNDIRECTED_END.matcher(key).matches();
  }

  /** Numbers of unknown meaning, such as a signal strength, must not pass for perfect links. */
  private void requireMeaning(Consumer<String> warnings) {
    List<String> others =
        table.otherHeadings().stream()
            .filter(name -> !Column.key(name).matches("|id|no|index"))
            .toList();
    if (quality.isPresent() || counted || options.column().isPresent() || others.isEmpty()) {
      return;
    }
    List<List<String>> rows = layout.firstRows(input.headLines());
    for (String heading : others) {
      int place = layout.headings().indexOf(heading);
      if (rows.stream()
          .anyMatch(cells -> place < cells.size() && Numbers.isNumeric(cells.get(place)))) {
        throw new InputException(
            table.headerPlace(),
            "No column is known to hold the reliability, and %s holds numbers of unknown meaning."
                .formatted(Spelling.quote(heading)),
            "Name the column with --column, or use --column none to take every link as perfect.");
      }
    }
    warnings.accept(table.headerPlace() + ": No column holds a reliability, so every link has 1.");
  }

  private Survey means(Consumer<String> warnings) {
    Survey survey = new Survey(isK7 ? "K7 trace" : "link table");
    Tally repeats = new Tally("Took the mean for %s with the ends of an earlier one", "row");
    Tally undated =
        new Tally("The table cannot be replayed, as the time of %s is not readable", "row");
    boolean repeatsAreUsual = table.has(TIME) || table.has(CHANNEL);
    forEachMeasurement(
        survey,
        warnings,
        (row, src, dst, reliability) -> {
          if (table.has(TIME)) {
            checkTime(row, undated);
          }
          if (!repeatsAreUsual && survey.measuredDirections().contains(Directions.key(src, dst))) {
            repeats.add(row.place());
          }
          survey.measure(src, dst, reliability, row::place);
        });
    repeats.report(warnings);
    undated.report(warnings);
    survey.reportLoops(warnings);
    return survey;
  }

  private void describe(Survey survey, Consumer<String> warnings) {
    channels.describe(survey);
    survey.describe(
        quality
            .map(Quality::description)
            .orElse(counted ? "reliability from counts" : "no reliabilities"));
    String source = Column.key(table.heading(SRC));
    boolean bothWays = survey.unanswered() < survey.measuredDirections().size();
    if (isK7 || options.directed() || (bothWays && !isNeutral(source))) {
      survey.directions = Directions.DIRECTED;
    } else {
      survey.describe("undirected");
      boolean soundsDirected =
          RADIO_END.matcher(source).matches() || (table.has(TIME) && !isNeutral(source));
      if (!bothWays && !options.symmetric() && soundsDirected) {
        warnings.accept(
            input.name()
                + ": Every link is listed in one direction only, and was taken as symmetric."
                + " Confirm that with --symmetric, or use --directed.");
      }
    }
    if (table.has(TIME) && !survey.measuredDirections().isEmpty()) {
      survey.timeline = () -> Optional.of(timeline(survey));
    }
  }

  /** Reads the table twice more: for the rhythm of its rows, and then for their windows. */
  private Timeline timeline(Survey survey) {
    timestamps.settle(input.name());
    Rounds rounds = new Rounds();
    forEachMeasurement(
        survey,
        warning -> {},
        (row, src, dst, reliability) ->
            rounds.add(Directions.key(src, dst), row.text(CHANNEL), timeMs(row)));
    Windows windows;
    try {
      windows = new Windows(rounds, options, survey.measuredDirections().size());
    } catch (InputException e) {
      throw e.at(input.name());
    }
    forEachMeasurement(
        survey,
        warning -> {},
        (row, src, dst, reliability) -> {
          if (src != dst) {
            windows.add(Directions.key(src, dst), timeMs(row), reliability);
          }
        });
    return windows.timeline(survey, timestamps.date(rounds.firstMs()));
  }

  private void forEachMeasurement(Survey survey, Consumer<String> warnings, Visitor visitor) {
    Tally endless = new Tally("Skipped %s without a src or a dst", "row");
    Tally bare = new Tally("Took the reliability as 1 in %s without one", "row");
    Function<String, Integer> node = name -> survey.node(NodeNames.withoutZeroDecimals(name));
    table.forEachRow(
        warnings,
        row -> {
          // K7 allows rows that sum up all the links of a node, or of the network.
          if (isK7
              && (row.text(SRC).isEmpty() || row.text(DST).isEmpty())
              && !row.text(value).isEmpty()) {
            endless.add(row.place());
            return;
          }
          int src = row.required(SRC, node);
          int dst = row.required(DST, node);
          double reliability = reliability(row, bare);
          if (row.optional(CHANNEL, channels::isChosen).orElse(true)) {
            visitor.visit(row, src, dst, reliability);
          }
        });
    endless.report(warnings);
    bare.report(warnings);
  }

  private double reliability(Row row, Tally bare) {
    if (counted) {
      int sent =
          row.required(SENT, text -> Require.between("sent", count(text), 1, Integer.MAX_VALUE));
      return row.required(
              RECEIVED, text -> Require.between("received", count(text), 0, Integer.MAX_VALUE))
          / (double) sent;
    }
    if (quality.isEmpty()) {
      return 1;
    }
    if (!layout.hasHeader() && row.text(value).isEmpty()) {
      bare.add(row.place());
      return 1;
    }
    return row.required(value, text -> quality.get().read(text, row::place));
  }

  /** A survey's dates may be mere notes, which matter only once its windows are asked for. */
  private void checkTime(Row row, Tally undated) {
    try {
      timeMs(row);
    } catch (InputException e) {
      if (isK7) {
        throw e;
      }
      undated.add(row.place());
    }
  }

  private long timeMs(Row row) {
    return row.required(
        TIME, text -> timestamps.millis(splitTime ? text + " " + row.text(TIME_OF_DAY) : text));
  }

  private static int count(String text) {
    return Numbers.whole(Numbers.amount(text));
  }
}
