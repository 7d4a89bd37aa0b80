package tdmh.models.internal.importing;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tdmh.models.InputException;
import tdmh.models.NodeId;
import tdmh.support.Limits;
import tdmh.support.Spelling;
import tdmh.support.files.TextInput;
import tdmh.support.input.Numbers;
import tdmh.support.input.Require;
import tdmh.support.input.Tally;

/** Reads the networks of the OMNeT++ simulator of TDMH: plain submodules and their connections. */
final class NedReader {
  private static final Pattern NETWORK =
      Pattern.compile("\\bnetwork\\s++\\w++\\s*+(?:extends\\s++[\\w.]++\\s*+)?\\{");
  private static final Pattern SECTION =
      Pattern.compile(
          "(parameters|types|gates|submodules|connections)(?:\\s++allowunconnected)?\\s*+:");
  private static final Pattern SUBMODULE =
      Pattern.compile("(\\w++)\\s*+:\\s*+([\\w.]++)\\s*+([{;])");
  private static final String GATE = "(\\w++)\\.\\w++(?:\\$[io])?\\s*+(?:\\+\\+|\\[\\d++\\])?";
  private static final String ARROW = "\\s*+(<-->|-->|<--)\\s*+";
  private static final Pattern CONNECTION =
      Pattern.compile(
          GATE + ARROW + "(?:[\\w.]*+\\s*+(?:\\{[^{}]*+\\})?" + ARROW + ")?" + GATE + "\\s*+;");
  private static final Pattern LIMIT =
      Pattern.compile(
          "(?:[\\w*.]*\\.|int\\s++)?(nodes|hops)\\s*+=\\s*+(?:default\\()?([^;)]*+)\\)?;");
  private static final Pattern ADDRESS = Pattern.compile("\\baddress\\s*+=\\s*+([^;]*+);");
  private static final Pattern NAME = Pattern.compile("@nodeName\\(\"( *+)\"\\)");
  private static final Pattern OUTAGE = Pattern.compile("\\b(?:dis)?connect_time\\b");

  private final SourceText source;
  private final Survey survey = new Survey("OMNeT++ network");
  private final Map<String, Integer> modules = new HashMap<>();
  private final Tally outages = new Tally("Ignored the connect or disconnect time of %s", "node");

  private NedReader(SourceText source) {
    this.source = source;
  }

  static boolean recognises(String head) {
    return NETWORK.matcher(head).find();
  }

  static Survey read(TextInput input, Consumer<String> warnings) {
    SourceText source = new SourceText(input, true);
    Matcher network = NETWORK.matcher(source.skeleton());
    int opening = network.find() ? network.end() - 1 : -1;
    if (opening < 0 || network.find()) {
      throw new InputException(
          opening < 0 ? input.name() : source.place(network.start()),
          "The file must define exactly one network.",
          "Keep the network to import, and remove any other.");
    }
    NedReader reader = new NedReader(source);
    reader.readBody(opening + 1, source.closing(opening));
    reader.outages.report(warnings);
    reader.survey.reportLoops(warnings);
    return reader.survey;
  }

  private void readBody(int start, int end) {
    String section = "parameters";
    for (int at = start; at < end; ) {
      if (Character.isWhitespace(source.skeleton().charAt(at))
          || source.skeleton().charAt(at) == ';') {
        at++;
        continue;
      }
      Matcher heading = match(SECTION, at, end);
      try {
        if (heading.lookingAt()) {
          section = heading.group(1);
          at = heading.end();
        } else {
          at =
              switch (section) {
                case "submodules" -> readSubmodule(at, end);
                case "connections" -> readConnection(at, end);
                default -> readParameter(at, end);
              };
        }
      } catch (InputException e) {
        throw e.at(source.place(at));
      }
    }
  }

  /** Each of these reads one statement, and returns the offset after it. */
  private int readParameter(int at, int end) {
    Matcher limit = match(LIMIT, at, end);
    if (limit.lookingAt()) {
      OptionalInt value =
          OptionalInt.of(
              Require.between(limit.group(1), whole(limit.group(2)), 1, Limits.MAX_NODES));
      if (limit.group(1).equals("nodes")) {
        survey.maxNodes = value;
      } else {
        survey.maxHops = value;
      }
    }
    int stop = at;
    while (stop < end
        && source.skeleton().charAt(stop) != ';'
        && source.skeleton().charAt(stop) != '{') {
      stop++;
    }
    if (source.skeleton().substring(at, stop).matches("(?s).*(:|--).*")) {
      throw unsupported("a parameter or a section", "n*.hops = 6;");
    }
    return source.skeleton().charAt(stop) == '{' ? source.closing(stop) + 1 : stop + 1;
  }

  private int readSubmodule(int at, int end) {
    Matcher module = match(SUBMODULE, at, end);
    if (!module.lookingAt()) {
      throw unsupported("a submodule", "n1: Node { address = 1; }");
    }
    int stop = module.group(3).equals("{") ? source.closing(module.end() - 1) + 1 : module.end();
    Matcher name = match(NAME, at, stop);
    Matcher address = match(ADDRESS, at, stop);
    String id = module.group(1);
    if (name.find()) {
      id = source.text().substring(name.start(1), name.end(1)).replaceAll("\\\\(.)", "$1");
    } else if (address.find()) {
      id = NodeId.of(whole(address.group(1))).name();
    }
    int node = survey.node(id);
    if (node < modules.size() || modules.put(module.group(1), node) != null) {
      throw new InputException(
          "The submodule "
              + Spelling.quote(module.group(1))
              + " repeats another's name or address.",
          "Give each node a name and an address of its own.");
    }
    if (module.group(2).endsWith("RootNode") && survey.master.isEmpty()) {
      survey.master = Optional.of(survey.nodes.get(node));
    }
    if (match(OUTAGE, at, stop).find()) {
      outages.add(source.place(at));
    }
    return stop;
  }

  private int readConnection(int at, int end) {
    Matcher connection = match(CONNECTION, at, end);
    if (!connection.lookingAt()) {
      throw unsupported("a connection", "n0.wireless++ <--> n1.wireless++;");
    }
    int left = module(connection.group(1));
    int right = module(connection.group(4));
    String arrow = connection.group(2);
    if (!arrow.equals("<--")) {
      survey.measure(left, right, 1, () -> source.place(at));
    }
    if (!arrow.equals("-->") && left != right) {
      survey.measure(right, left, 1, () -> source.place(at));
    }
    if (!arrow.equals("<-->")) {
      survey.directions = Directions.DIRECTED;
    }
    return connection.end();
  }

  private int module(String name) {
    Integer node = modules.get(name);
    if (node == null) {
      throw new InputException(
          "Unknown submodule " + Spelling.quote(name) + ".",
          "Declare it under submodules, or correct the connection.");
    }
    return node;
  }

  private Matcher match(Pattern pattern, int from, int to) {
    return pattern.matcher(source.skeleton()).region(from, to);
  }

  private static int whole(String text) {
    return Numbers.whole(Numbers.decimal(text.strip()));
  }

  private static InputException unsupported(String expected, String example) {
    return new InputException(
        "Expected " + expected + " here.",
        "Write it as in: " + example + " Vectors, loops and conditions must be written out.");
  }
}
