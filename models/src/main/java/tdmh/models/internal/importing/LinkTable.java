package tdmh.models.internal.importing;

import java.util.ArrayList;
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
import tdmh.support.files.TextInput;
import tdmh.support.input.Numbers;
import tdmh.support.input.Places;
import tdmh.support.input.Tally;

/** Reads tables of links, and K7 traces, which are such tables with times and channels. */
final class LinkTable {
  private static final String NODE =
      "(node|mote)?(id|ip|name|mac|(ieee|ext)?addr(ess)?|ieee|eui(64)?|rloc16)?";
  static final Column SRC =
      Column.required(
          "src",
          "(src|source)" + NODE,
          "(from|sender|transmitter|tx|origin|start|lasthop)" + NODE,
          "(node|mote|id|mac|end(point)?)[a1]|[aui]|n1",
          "(node|mote|device|router|reporter|child)(id|name)?");
  static final Column DST =
      Column.required(
          "dst",
          "(dst|dest|destination|target)" + NODE,
          "(to|receiver|rx|end)" + NODE,
          "(node|mote|id|mac|end(point)?)[b2]|[bvj]|n2",
          "(neighbou?r|peer)" + NODE,
          "parent" + NODE + "|(neighbou?r)?rloc16");

  private static final Column TIME =
      Column.optional("time", "datetime", "timestamp(s|ms)?", "date", "time(s|ms)?|t");
  private static final Column TIME_OF_DAY = Column.optional("time of day", "time");
  private static final Column CHANNEL = Column.optional("channel", "channels?|chan|ch");
  private static final Column K7_RSSI = Column.optional("RSSI", "meanrssi");
  private static final Pattern UNDIRECTED_END = Pattern.compile(".*[a1]|u");
  private static final Pattern RADIO_END = Pattern.compile("(tx|sender|transmitter).*");

  /** Hears each direction that a row measures. */
  private interface Visitor {
    void visit(Row row, int src, int dst, Measurement measurement);
  }

  private record RowCells(Row row) implements LinkFields.LinkCells {
    @Override
    public String text(int index) {
      return row.text(index);
    }

    @Override
    public String place() {
      return row.place();
    }

    @Override
    public String place(Heading heading) {
      return row.place() + ": column " + heading.quoted();
    }
  }

  private final TextInput input;
  private final TableLayout layout;
  private final ImportSettings options;
  private final LinkFields fields;
  private final TableReader table;
  private final Timestamps timestamps;
  private final boolean isK7;
  private final boolean splitTime;

  private LinkTable(TextInput input, TableLayout layout, ImportSettings options) {
    this.input = input;
    this.layout = layout;
    this.options = options;
    table =
        new TableReader(input, layout, List.of(SRC, DST, TIME, TIME_OF_DAY, CHANNEL))
            .skippingTotals();
    timestamps = new Timestamps(table.heading(TIME), options.dayFirst);
    isK7 = table.has(TIME) && (layout.has(K7_RSSI) || input.head().matches("(?s)[\\s\"]*\\{.*"));
    splitTime = table.has(TIME_OF_DAY) && Column.key(table.heading(TIME)).equals("date");
    fields = Places.at(table.headerPlace(), this::fields);
  }

  static Survey read(
      TextInput input, TableLayout layout, ImportSettings options, Consumer<String> warnings) {
    LinkTable reader = new LinkTable(input, layout, options);
    reader.requireMeaning();
    Survey survey = reader.fields.survey(reader::means, reader.table.has(TIME), warnings);
    survey.channels.describe(survey, warnings);
    reader.fields.account(survey, reader.table.headerPlace(), "column", warnings);
    if (!reader.fields.hasReliability()
        && options.column.isEmpty()
        && reader.fields.ignoresRemarks()) {
      warnings.accept(
          reader.table.headerPlace() + ": No column holds a reliability, so every link has 1.");
    }
    reader.settleDirections(survey, warnings);
    if (reader.table.has(TIME) && !survey.listedDirections().isEmpty()) {
      survey.timeline = () -> Optional.of(reader.timeline(survey));
    }
    return survey;
  }

  /** The table's header, or else its shape without one; nothing if this is no link table. */
  static Optional<TableLayout> layout(
      TextInput input, ImportSettings options, Consumer<String> warnings) {
    List<String> lines = input.headLines();
    Optional<TableLayout> headed = TableLayout.find(lines, List.of(SRC, DST));
    if (headed.isEmpty() || !isRow(headed.get(), lines, options)) {
      return headed.or(() -> BareTable.find(input, options, warnings));
    }
    if (headed.get().headings().size() == 2) {
      warnings.accept(
          "%s:%s: Took this line as a link, not as a header, as other rows name its nodes."
              .formatted(input.name(), headed.get().linesAbove() + 1));
    }
    return BareTable.find(input, options, warnings).or(() -> headed);
  }

  /** Nodes may be called what columns are, such as a and b, or node1 and node2. */
  private static boolean isRow(TableLayout layout, List<String> lines, ImportSettings options) {
    List<String> cells = layout.headings();
    if (lines.get(layout.linesAbove()).matches("\\s*(#|%|//).*")) {
      return false;
    }
    if (cells.size() == 3) {
      return Numbers.isNumeric(cells.get(2)) && options.column.isEmpty();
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

  private LinkFields fields() {
    List<String> texts = layout.headings();
    if (!layout.hasHeader() && texts.get(texts.size() - 1).equals(BareTable.UNNAMED)) {
      return LinkFields.unnamed(texts.size() - 1, options);
    }
    List<List<String>> rows = layout.firstRows(input.headLines());
    List<Heading> headings = new ArrayList<>();
    for (int index : table.otherPlaces()) {
      String text = texts.get(index);
      if (!text.isEmpty()) {
        headings.add(Heading.of(index, text));
      } else if (rows.stream()
          .anyMatch(cells -> index < cells.size() && !cells.get(index).isEmpty())) {
        // Data frames write their row numbers first, under no heading.
        headings.add(Heading.of(index, index == 0 ? "index" : "column " + (index + 1)));
      }
    }
    List<Heading> chosen = FieldChoice.of(headings, options);
    if (isK7 && chosen.stream().noneMatch(heading -> heading.kind() == Heading.Kind.RECEIVED)) {
      // K7 gives the count of frames behind each ratio.
      headings.removeIf(heading -> heading.kind() == Heading.Kind.SENT);
    }
    return new LinkFields(headings, chosen, options);
  }

  /** Numbers of unknown meaning must not pass for perfect links. */
  private void requireMeaning() {
    if (fields.hasReliability() || options.column.isPresent()) {
      return;
    }
    List<List<String>> rows = layout.firstRows(input.headLines());
    for (Heading heading : fields.unused()) {
      int place = heading.index();
      if (!Column.key(heading.text()).matches("id|no|index|unnamed0")
          && rows.stream()
              .anyMatch(cells -> place < cells.size() && isMeasurement(cells.get(place)))) {
        throw new InputException(
            table.headerPlace(),
            "No column is known to hold the reliability, and %s holds numbers of unknown meaning."
                .formatted(heading.quoted()),
            "Name the column with --column, and give its perfect value with --scale if that is not 1."
                + " --column none takes every link as perfect.");
      }
    }
  }

  private static boolean isMeasurement(String cell) {
    return Numbers.isNumeric(cell) || Quality.isInDbm(cell) || cell.matches("\\d+ ?/ ?\\d+");
  }

  private Survey means(Consumer<String> warnings) {
    Survey survey = fields.newSurvey(isK7 ? "K7 trace" : "link table");
    survey.channels.expected = table.has(CHANNEL);
    Tally repeats = fields.repeats("row");
    Tally undated =
        new Tally("The table cannot be replayed, as the time of %s is not readable", "row");
    boolean repeatsAreUsual = table.has(TIME) || table.has(CHANNEL) || fields.givesBothDirections();
    forEachMeasurement(
        survey,
        warnings,
        (row, src, dst, measurement) -> {
          if (table.has(TIME)) {
            checkTime(row, undated);
          }
          if (!repeatsAreUsual && survey.listedDirections().contains(Directions.key(src, dst))) {
            repeats.add(row.place());
          }
          survey.measure(src, dst, measurement, row.text(CHANNEL), row::place);
          if (src < dst || !fields.givesBothDirections()) {
            survey.mention(src, dst);
          }
        });
    repeats.report(warnings);
    undated.report(warnings);
    survey.reportLoops(warnings);
    return survey;
  }

  private void settleDirections(Survey survey, Consumer<String> warnings) {
    String source = Column.key(table.heading(SRC));
    boolean bothWays = survey.listsAPairBothWays();
    if (isK7
        || options.directed
        || fields.givesBothDirections()
        || (bothWays && !isNeutral(source))) {
      survey.directions = Directions.DIRECTED;
      return;
    }
    survey.describe("undirected");
    boolean soundsDirected =
        RADIO_END.matcher(source).matches() || (table.has(TIME) && !isNeutral(source));
    if (!bothWays && !options.symmetric && soundsDirected) {
      warnings.accept(
          input.name()
              + ": Every link is listed in one direction only, and was taken as symmetric."
              + " Confirm that with --symmetric, or use --directed.");
    } else if (bothWays && !options.symmetric && !table.has(TIME)) {
      survey.warnOfMixedListing(input.name(), warnings);
    }
  }

  /** Reads the table twice more: for the rhythm of its rows, and then for their windows. */
  private Timeline timeline(Survey survey) {
    timestamps.settle(input.name());
    Rounds rounds = new Rounds();
    forEachMeasurement(
        survey,
        warning -> {},
        (row, src, dst, measurement) -> {
          if (!survey.channels.indices(row.text(CHANNEL)).isEmpty()) {
            rounds.add(Directions.key(src, dst), row.text(CHANNEL), timeMs(row));
          }
        });
    int series = survey.listedDirections().size() * options.channelChoice().count();
    Windows windows = Places.at(input.name(), () -> new Windows(rounds, options, series));
    forEachMeasurement(
        survey,
        warning -> {},
        (row, src, dst, measurement) -> {
          for (int index : survey.channels.indices(row.text(CHANNEL))) {
            if (src != dst) {
              windows.add(
                  ChannelChoice.series(Directions.key(src, dst), index), timeMs(row), measurement);
            }
          }
        });
    return windows.timeline(survey, timestamps.date(rounds.firstMs()));
  }

  private void forEachMeasurement(Survey survey, Consumer<String> warnings, Visitor visitor) {
    Tally endless = new Tally("Skipped %s without a src or a dst", "row");
    Function<String, Integer> node = name -> survey.node(NodeNames.withoutZeroDecimals(name));
    table.forEachRow(
        warnings,
        row -> {
          // K7 allows rows that sum up all the links of a node, or of the network.
          if (isK7
              && (row.text(SRC).isEmpty() || row.text(DST).isEmpty())
              && fields.hasNumber(new RowCells(row))) {
            endless.add(row.place());
            return;
          }
          int src = row.required(SRC, node);
          int dst = row.required(DST, node);
          List<Measurement> measurements = fields.read(new RowCells(row));
          row.optional(CHANNEL, survey.channels::indices);
          visitor.visit(row, src, dst, measurements.get(0));
          if (measurements.size() > 1 && src != dst) {
            visitor.visit(row, dst, src, measurements.get(1));
          }
        });
    endless.report(warnings);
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
}
