package tdmh.models.internal.importing;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tdmh.models.InputException;
import tdmh.models.Position;
import tdmh.models.internal.format.NodeNames;
import tdmh.models.internal.table.Column;
import tdmh.models.internal.table.Separator;
import tdmh.models.internal.table.TableLayout;
import tdmh.models.internal.table.TableLines;
import tdmh.models.internal.table.TableLines.Line;
import tdmh.models.internal.table.TableReader;
import tdmh.models.internal.table.TableReader.Row;
import tdmh.support.Spelling;
import tdmh.support.files.TextInput;
import tdmh.support.input.Numbers;
import tdmh.support.input.Require;

/** Reads a table of nodes and where they stand. {@link DistanceLinks} then links them. */
final class PositionTable {
  private static final String UNIT = "(m|cm|mm|km|ft|deg)?";
  private static final Column ID =
      Column.optional(
          "id", "(node|mote|device|sensor)(id|name)?|id", "name|label|tag|mac|uid|address");
  private static final Column X =
      Column.required(
          "x",
          "(pos(ition)?|coord|loc(ation)?)?x(pos(ition)?|coord(inate)?|loc(ation)?)?"
              + UNIT
              + "|east(ing)?",
          "lon(g(itude)?)?|lng");
  private static final Column Y =
      Column.required(
          "y",
          "(pos(ition)?|coord|loc(ation)?)?y(pos(ition)?|coord(inate)?|loc(ation)?)?"
              + UNIT
              + "|north(ing)?",
          "lat(itude)?");
  private static final Column Z =
      Column.optional(
          "z",
          "(pos(ition)?|coord|loc(ation)?)?z(pos(ition)?|coord(inate)?|loc(ation)?)?" + UNIT,
          "height|alt(itude)?|elevation");
  private static final List<Column> COLUMNS = List.of(ID, X, Y, Z);
  private static final Pattern STATED_UNIT = Pattern.compile("(?i)[\\W_](cm|mm|km|ft|feet)\\W*$");
  private static final Map<String, Double> METRES =
      Map.of("cm", 0.01, "mm", 0.001, "km", 1000.0, "ft", 0.3048, "feet", 0.3048);

  /** Of latitude, on a sphere with the Earth's mean radius. */
  private static final double METRES_PER_DEGREE = 111_195;

  private static final int ROWS_SAMPLED = 500;

  private final Survey survey = new Survey("positions");
  private final TableReader table;
  private final boolean degrees;
  private @Nullable Position origin;

  private PositionTable(TableReader table) {
    this.table = table;
    degrees = Column.key(table.heading(Y)).startsWith("lat");
  }

  static boolean hasHeader(TextInput input) {
    return TableLayout.find(input.headLines(), COLUMNS).isPresent() && !namesEnds(input);
  }

  static boolean recognises(TextInput input, ImportSettings options) {
    return options.rangeMetres.isPresent()
        ? !namesEnds(input)
        : TableLayout.find(input.headLines(), COLUMNS)
                .filter(
                    layout ->
                        layout.firstRows(input.headLines()).stream()
                            .anyMatch(row -> row.stream().filter(Numbers::isNumeric).count() > 1))
                .isPresent()
            && !namesEnds(input);
  }

  /** Rows of a name and coordinates must not be read as links to nodes called 2.5 or -3. */
  static void refuseIfLikely(TextInput input) {
    List<Line> rows = bareRows(input, TableLines.separatorOfNumbers(input));
    Set<String> ids = rows.stream().map(row -> row.cell(0)).collect(Collectors.toSet());
    if (!namesEnds(input)
        && rows.size() > 1
        && ids.size() == rows.size()
        && rows.stream().allMatch(row -> row.cells().size() > 2 && !isCoordinate(row.cell(0)))
        && rows.stream().anyMatch(row -> isCoordinate(row.cell(1)))) {
      throw needsRange(input.name() + ":" + rows.get(0).number());
    }
  }

  /**
   * Whole coordinates with a y of 0 or 1 pass for links, which then lead from a node to itself or
   * to nodes without a row.
   */
  static void warnIfPossible(TextInput input, Consumer<String> warnings) {
    List<Line> rows = bareRows(input, TableLines.separatorOfNumbers(input));
    Set<String> ids = rows.stream().map(row -> plain(row, 0)).collect(Collectors.toSet());
    if (rows.size() > 2
        && ids.size() == rows.size()
        && !namesEnds(input)
        && rows.stream().allMatch(row -> row.cells().size() == 3 && plain(row, 2).matches("[01]"))
        && (rows.stream().anyMatch(row -> plain(row, 0).equals(plain(row, 1)))
            || rows.stream()
                    .map(row -> plain(row, 1))
                    .filter(x -> !ids.contains(x))
                    .distinct()
                    .count()
                > 1)) {
      warnings.accept(
          input.name()
              + ": Read as links. Confirm that with --layout links, or use --range if the rows are positions.");
    }
  }

  private static String plain(Line row, int index) {
    return NodeNames.withoutZeroDecimals(row.cell(index));
  }

  static Survey read(TextInput input, ImportSettings options, Consumer<String> warnings) {
    TableLayout layout =
        TableLayout.find(input.headLines(), COLUMNS).orElseGet(() -> bareLayout(input));
    TableReader table = new TableReader(input, layout, COLUMNS).skippingTotals();
    if (options.rangeMetres.isEmpty()) {
      throw needsRange(table.headerPlace());
    }
    PositionTable reader = new PositionTable(table);
    table.forEachRow(warnings, reader::add);
    if (!table.has(ID)) {
      warnings.accept(
          table.headerPlace() + ": No column names the nodes, so they are numbered from 0.");
    }
    table
        .otherHeadings()
        .forEach(
            heading ->
                warnings.accept(
                    table.headerPlace() + ": Ignored the column " + Spelling.quote(heading) + "."));
    return reader.survey;
  }

  private void add(Row row) {
    int count = survey.nodes.size();
    int node =
        table.has(ID)
            ? row.required(ID, name -> survey.node(NodeNames.withoutZeroDecimals(name)))
            : survey.node(Integer.toString(count));
    Require.newId("node", survey.nodes.get(node).name(), node == count);
    Position position = new Position(coordinate(row, X), coordinate(row, Y));
    survey.place(node, degrees ? projected(position) : position);
    if (table.has(Z)) {
      survey.heightsMetres.put(survey.nodes.get(node), coordinate(row, Z));
    }
  }

  /** Metres east and north of the first node, which is accurate enough over a site. */
  private Position projected(Position lonLat) {
    if (origin == null) {
      origin = lonLat;
    }
    double east =
        Math.IEEEremainder(lonLat.xMetres() - origin.xMetres(), 360)
            * Math.cos(Math.toRadians(origin.yMetres()));
    return new Position(
        east * METRES_PER_DEGREE, (lonLat.yMetres() - origin.yMetres()) * METRES_PER_DEGREE);
  }

  private double coordinate(Row row, Column axis) {
    Matcher unit = STATED_UNIT.matcher(table.heading(axis));
    double metres =
        unit.find() ? METRES.getOrDefault(unit.group(1).toLowerCase(Locale.ROOT), 1.0) : 1;
    return metres
        * row.required(
            axis, text -> Numbers.decimal(text.replaceFirst("\\h*m$", "")).doubleValue());
  }

  private static TableLayout bareLayout(TextInput input) {
    Separator separator = TableLines.separatorOfNumbers(input);
    List<Line> rows = bareRows(input, separator);
    int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    if (rows.isEmpty() || width > COLUMNS.size()) {
      throw new InputException(
          input.name() + ":1",
          "This is not a table of positions.",
          "Give each row a node, x and y, or add a header such as id,x,y.");
    }
    boolean named = width > 2 && rows.stream().noneMatch(row -> isCoordinate(row.cell(0)));
    List<String> headings =
        COLUMNS.stream().map(Column::name).skip(named ? 0 : 1).limit(width).toList();
    return new TableLayout(separator, (int) rows.get(0).number() - 1, false, headings, 0);
  }

  private static List<Line> bareRows(TextInput input, Separator separator) {
    List<Line> rows = new ArrayList<>();
    TableLines.read(
        input,
        separator,
        line -> {
          if (line.cells().size() > 1
              && line.from(1).cells().stream().allMatch(Numbers::isNumeric)) {
            rows.add(line);
          }
          return line.number() < ROWS_SAMPLED;
        });
    return rows;
  }

  private static boolean isCoordinate(String cell) {
    return Numbers.isNumeric(cell)
        && !NodeNames.isWholeNumber(cell)
        && !cell.matches("\\d+[eE]\\d+");
  }

  private static boolean namesEnds(TextInput input) {
    return TableLayout.find(input.headLines(), List.of(LinkTable.SRC, LinkTable.DST))
        .filter(layout -> layout.headings().stream().noneMatch(Numbers::isNumeric))
        .isPresent();
  }

  private static InputException needsRange(String place) {
    return new InputException(
        place,
        "The rows seem to be positions of nodes, not links.",
        "Give the radios' range in metres with --range, and --interference-range. If they are links, use --layout links.");
  }
}
