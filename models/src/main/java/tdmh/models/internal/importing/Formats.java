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
  private static final Pattern XML_ROOT =
      Pattern.compile("<(?:\\w++:)?(simconf|simulation|graphml)\\b");

  private Formats() {}

  /** {@code problems} reads a document that turns out to be a problem. */
  public static Survey read(
      TextInput input,
      ImportSettings options,
      Function<Value, Problem> problems,
      Consumer<String> warnings) {
    String head = input.head();
    if (head.stripLeading().startsWith("<")) {
      Matcher root = XML_ROOT.matcher(head);
      if (root.find()) {
        return root.group(1).equals("graphml")
            ? GraphMlReader.read(input, options, warnings)
            : CoojaReader.read(input, options, warnings);
      }
    } else if (Documents.startsLikeDocument(head) && !K7_HEADER.matcher(head).lookingAt()) {
      Value document = Documents.parse(input.all(Limits.MAX_DOCUMENT_BYTES), input.name());
      return document.optional("topology").isPresent()
          ? ofProblem(problems.apply(document))
          : NetJsonReader.read(document, input.name(), options, warnings);
    }
    String code = COMMENT.matcher(head).replaceAll(" ");
    if (DOT.matcher(code).lookingAt()) {
      return DotReader.read(input, options, warnings);
    }
    if (NedReader.recognises(code)) {
      return NedReader.read(input, warnings);
    }
    if (GML.matcher(code).find()) {
      return GmlReader.read(input, options, warnings);
    }
    if (MasterLog.recognises(input)) {
      return LogHistory.read(input, warnings);
    }
    TableLayout layout =
        LinkTable.layout(input, options, warnings).orElseThrow(() -> unknown(input));
    return LinkTable.read(input, layout, options, warnings);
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
        "The format is not recognised: this is no link table, K7 trace, Cooja simulation, .ned"
            + " network, master's log, NetJSON, DOT, GraphML or GML.",
        "A link table has two nodes and an optional reliability in each row, or a header such as"
            + " src,dst,pdr.");
  }
}
