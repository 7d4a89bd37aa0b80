package tdmh.models.internal.importing;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tdmh.models.InputException;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Topology;
import tdmh.models.internal.format.StreamTable;
import tdmh.models.internal.table.TableLayout;
import tdmh.models.log.MasterLog;
import tdmh.support.Limits;
import tdmh.support.files.TextInput;
import tdmh.support.json.Documents;
import tdmh.support.json.Value;

/** Recognises a file's format by its content, and hands it to that format's reader. */
public final class Formats {
  private static final Pattern COMMENT =
      Pattern.compile("(?m)/\\*(?s:.*?)\\*/|(?:^|\\s)(?://|#).*+");
  private static final Pattern DOT =
      Pattern.compile("(?i)\\s*+(strict\\s++)?(di)?graph\\b\\s*+(\"[^\"]*+\"|[^{\\[,;]*+)\\s*+\\{");
  private static final Pattern GML = Pattern.compile("(?m)(^|\\s)graph\\s*+\\[");
  private static final Pattern K7_HEADER =
      Pattern.compile("\\s*+\\{.*\\}[\\h,;]*+\\R\\s*+[^\\s{}]");
  private static final Pattern JSON_RECORDS = Pattern.compile("\\s*+\\[\\s*+\\{");
  private static final Pattern XML_ROOT =
      Pattern.compile("<(?:\\w++:)?(simconf|simulation|graphml)\\b");

  private Formats() {}

  /** {@code problems} reads a document that turns out to be a problem. */
  public static Survey read(
      TextInput input,
      ImportSettings options,
      Function<Value, Problem> problems,
      Consumer<String> warnings) {
    Optional<TextInput> rows = NestedLists.asTable(input);
    if (rows.isPresent()) {
      return readTable(rows.get(), options, warnings);
    }
    Survey survey = readSelfDescribing(input, options, problems, warnings).orElse(null);
    if (survey == null) {
      return readTable(input, options, warnings);
    }
    if (options.layout.isPresent()) {
      warnings.accept(input.name() + ": It is not a table, so --layout has no effect.");
    }
    return survey;
  }

  /** Whether a sheet of a workbook seems to hold links or positions. */
  public static boolean isSurvey(TextInput sheet, ImportSettings options) {
    return options.rangeMetres.isPresent()
        ? PositionTable.hasHeader(sheet)
        : MatrixShape.find(sheet, false).isPresent()
            || LinkTable.layout(sheet, options, warning -> {})
                .filter(layout -> !StreamTable.recognises(sheet))
                .isPresent();
  }

  private static Optional<Survey> readSelfDescribing(
      TextInput input,
      ImportSettings options,
      Function<Value, Problem> problems,
      Consumer<String> warnings) {
    String head = input.head();
    if (head.stripLeading().startsWith("<")) {
      Matcher root = XML_ROOT.matcher(head);
      if (root.find()) {
        return Optional.of(
            root.group(1).equals("graphml")
                ? GraphMlReader.read(input, options, warnings)
                : fixed(CoojaReader.read(input, options, warnings), input, options, warnings));
      }
    } else if ((Documents.startsLikeDocument(head) && !K7_HEADER.matcher(head).lookingAt())
        || JSON_RECORDS.matcher(head).lookingAt()) {
      Value document = Documents.parse(input.all(Limits.MAX_DOCUMENT_BYTES), input.name());
      return Optional.of(
          document.isObject() && document.optional("topology").filter(Value::isObject).isPresent()
              ? fixed(ofProblem(problems.apply(document)), input, options, warnings)
              : JsonGraphReader.read(document, input.name(), options, warnings)
                  .orElseThrow(() -> unknown(input)));
    }
    return readText(input, COMMENT.matcher(head).replaceAll(" "), options, warnings);
  }

  private static Optional<Survey> readText(
      TextInput input, String code, ImportSettings options, Consumer<String> warnings) {
    if (DOT.matcher(code).lookingAt()) {
      return Optional.of(DotReader.read(input, options, warnings));
    }
    if (NedReader.recognises(code)) {
      return Optional.of(fixed(NedReader.read(input, warnings), input, options, warnings));
    }
    if (GML.matcher(code).find()) {
      return Optional.of(GmlReader.read(input, options, warnings));
    }
    if (MasterLog.recognises(input)) {
      return Optional.of(fixed(LogHistory.read(input, warnings), input, options, warnings));
    }
    if (TossimReader.recognises(code)) {
      return Optional.of(TossimReader.read(input, options, warnings));
    }
    return NetworkxLists.isEdgeList(input)
        ? Optional.of(NetworkxLists.readEdges(input, options, warnings))
        : Optional.empty();
  }

  private static Survey readTable(
      TextInput input, ImportSettings options, Consumer<String> warnings) {
    SurveyLayout stated = options.layout.orElse(null);
    if (stated == SurveyLayout.POSITIONS
        || (stated == null && PositionTable.recognises(input, options))) {
      return fixed(PositionTable.read(input, options, warnings), input, options, warnings);
    }
    if (stated == null || stated == SurveyLayout.MATRIX) {
      Optional<MatrixShape> matrix = MatrixShape.find(input, stated != null);
      if (matrix.isPresent()) {
        return MatrixReader.read(input.name(), matrix.get(), options, warnings);
      }
      if (stated != null) {
        throw new InputException(
            input.name() + ":1",
            "This is not a matrix of numbers.",
            "Give it a row and a column for each node, with the same labels on both sides or none.");
      }
    }
    if (stated == SurveyLayout.ADJACENCY
        || (stated == null && NetworkxLists.isAdjacencyList(input))) {
      return NetworkxLists.readAdjacency(input, options, warnings);
    }
    if (stated == null) {
      PositionTable.refuseIfLikely(input);
      PositionTable.warnIfPossible(input, warnings);
    }
    TableLayout layout =
        LinkTable.layout(input, options, warnings)
            .orElseThrow(() -> BareTable.lackOfHeader(input).orElseGet(() -> unknown(input)));
    return LinkTable.read(input, layout, options, warnings);
  }

  /** For a format that fixes what its numbers mean. */
  private static Survey fixed(
      Survey survey, TextInput input, ImportSettings options, Consumer<String> warnings) {
    if (options.explainsNumbers() || options.column.isPresent()) {
      warnings.accept(
          input.name()
              + ": --column, --metric, --scale, --percent and --min-rssi have no effect on this format.");
    }
    return survey;
  }

  private static Survey ofProblem(Problem problem) {
    Topology topology = problem.topology();
    Survey survey = new Survey("tdmh problem");
    for (NodeId node : topology.nodes()) {
      int index = survey.node(node.name());
      topology.position(node).ifPresent(position -> survey.place(index, position));
      survey.settings.put(node, topology.settings(node));
    }
    survey.addAll(topology.links());
    survey.master = Optional.of(topology.master());
    survey.minReliability = OptionalDouble.of(topology.minReliability());
    survey.network = Optional.of(problem.network());
    survey.chains = problem.chains();
    survey.gateways = topology.gateways();
    survey.streams = network -> problem.streams();
    return survey;
  }

  private static InputException unknown(TextInput input) {
    return new InputException(
        input.name() + ":1",
        "The format is not recognised.",
        "tdmh reads tables of links (such as src,dst,pdr), matrices and positions, as text or .xlsx; K7 traces;"
            + " networkx lists; TOSSIM gains; NetJSON, node-link JSON and JSON neighbour tables; DOT, GraphML and GML;"
            + " Cooja simulations; .ned networks; and masters' logs. For a table, --layout says what its rows are.");
  }
}
