package tdmh.models.internal.importing;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tdmh.models.InputException;
import tdmh.models.Position;
import tdmh.models.Topology;
import tdmh.models.internal.importing.XmlFile.Element;
import tdmh.support.Spelling;
import tdmh.support.files.TextInput;
import tdmh.support.input.Numbers;
import tdmh.support.input.Require;
import tdmh.support.input.Tally;

/** Reads the motes and the radio medium of a Cooja simulation. Its scripts are only skipped. */
final class CoojaReader {
  private static final Pattern MOTE_NUMBER = Pattern.compile("(?:.{0,100}\\s)?(\\d{1,9})");

  private record Mote(int node, double x, double y, double z) {
    double distanceTo(Mote other) {
      return Math.sqrt(square(x - other.x) + square(y - other.y) + square(z - other.z));
    }
  }

  private final Survey survey;
  private final ImportSettings options;
  private final Map<Integer, Mote> motes = new LinkedHashMap<>();
  private final Map<Integer, String> edgeEnds = new TreeMap<>();
  private @Nullable Element medium;

  private CoojaReader(ImportSettings options) {
    this.options = options;
    survey = new Survey("Cooja simulation", options.channelChoice());
  }

  static Survey read(TextInput input, ImportSettings options, Consumer<String> warnings) {
    CoojaReader reader = new CoojaReader(options);
    XmlFile.read(input, reader::take);
    Element medium = reader.medium;
    String model =
        medium == null ? "" : medium.text().substring(medium.text().lastIndexOf('.') + 1);
    if (medium != null && model.matches("DirectedGraphMedium|DGRM")) {
      reader.finishGraph(warnings);
    } else if (medium != null && model.startsWith("UDGM")) {
      reader.linkByDistance(medium, model, warnings);
    } else if (medium != null && model.equals("LogisticLoss")) {
      reader.linkByPathLoss(medium, warnings);
    } else {
      throw new InputException(
          medium == null ? input.name() : medium.place,
          medium == null
              ? "The simulation has no radio medium."
              : "The radio medium " + Spelling.quote(model) + " is not supported.",
          "Save the simulation with UDGM, DGRM or LogisticLoss, or export its links as a table.");
    }
    return reader.survey;
  }

  private boolean take(Element element) {
    if (element.name.equals("mote") && (element.isIn("simulation") || element.isIn("motetype"))) {
      addMote(element);
    } else if (element.name.equals("edge") && element.isIn("radiomedium")) {
      addEdge(element);
    } else if (element.name.equals("radiomedium") && element.isIn("simulation")) {
      medium = element;
    } else {
      return element.name.equals("plugin") || element.isIn("plugin_config");
    }
    return true;
  }

  private void addMote(Element mote) {
    int node = mote.required("id").read(this::node);
    Mote placed =
        new Mote(node, coordinate(mote, "x"), coordinate(mote, "y"), coordinate(mote, "z"));
    if (motes.put(node, placed) != null) {
      throw new InputException(
          mote.place,
          "Two motes have the id " + survey.nodes.get(node) + ".",
          "Give each mote an id of its own.");
    }
    if (mote.find("x").or(() -> mote.find("pos")).isPresent()) {
      survey.place(node, new Position(placed.x(), placed.y()));
    }
  }

  /** Since 2022 a position is the attributes of one element; before, each axis had its own. */
  private static double coordinate(Element mote, String axis) {
    Optional<Element> position = mote.find("pos");
    return position
        .map(pos -> pos.read(unused -> number(pos.attribute(axis).orElse("0"))))
        .or(() -> mote.find(axis).map(element -> element.read(CoojaReader::number)))
        .orElse(0.0);
  }

  private void addEdge(Element edge) {
    int src = edge.find("src").orElseGet(() -> edge.required("source")).read(this::node);
    int dst = edge.find("radio").orElseGet(() -> edge.required("dest")).read(this::node);
    edgeEnds.putIfAbsent(src, edge.place);
    edgeEnds.putIfAbsent(dst, edge.place);
    double channel = edge.find("channel").map(cell -> cell.read(CoojaReader::number)).orElse(-1.0);
    survey.channels.expected |= channel >= 0;
    // In Cooja an edge disturbs its receiver even when the frame is lost.
    Measurement measurement = new Measurement(ratio(edge, "ratio"), true);
    survey.measure(
        src, dst, measurement, channel < 0 ? "all" : Numbers.plain(channel), () -> edge.place);
  }

  private void finishGraph(Consumer<String> warnings) {
    survey.describe("DGRM");
    survey.channels.describe(survey, warnings);
    survey.directions = Directions.DIRECTED;
    Tally strangers = new Tally("Added %s that edges name but that no mote has", "node");
    edgeEnds.forEach(
        (node, place) -> {
          if (!motes.containsKey(node)) {
            strangers.add(place);
          }
        });
    strangers.report(warnings);
    survey.reportLoops(warnings);
  }

  /**
   * In UDGM the chance of reception falls with the square of the distance, to its ratio at the
   * range.
   */
  private void linkByDistance(Element disk, String model, Consumer<String> warnings) {
    requirePositions(disk, model);
    double range = disk.required("transmitting_range").read(CoojaReader::number);
    double reach = Math.max(range, disk.required("interference_range").read(CoojaReader::number));
    double sent = ratio(disk, "success_ratio_tx");
    double lossAtRange = 1 - ratio(disk, "success_ratio_rx");
    double weakest = 1;
    List<Mote> all = List.copyOf(motes.values());
    for (int i = 0; i < all.size(); i++) {
      for (Mote other : all.subList(i + 1, all.size())) {
        double distance = all.get(i).distanceTo(other);
        double reliability = 0;
        if (distance <= range && range > 0) {
          double loss =
              model.endsWith("ConstantLoss") ? lossAtRange : lossAtRange * square(distance / range);
          reliability = Mean.rounded(sent * (1 - loss));
          weakest = reliability > 0 ? Math.min(weakest, reliability) : weakest;
        }
        if (distance <= reach) {
          survey.measure(all.get(i).node(), other.node(), reliability, () -> disk.place);
        }
      }
    }
    if (weakest < Topology.DEFAULT_MIN_RELIABILITY && options.minReliability.isEmpty()) {
      survey.minReliability = OptionalDouble.of(weakest);
      warnings.accept(
          "%s: Its success ratios take links in range down to %s, so minReliability was lowered to keep them usable."
              .formatted(disk.place, Numbers.plain(weakest)));
    }
  }

  private void linkByPathLoss(Element element, Consumer<String> warnings) {
    requirePositions(element, "LogisticLoss");
    LogisticLoss model = LogisticLoss.of(element, options.rangeMetres, warnings);
    survey.rangeIsModelled = element.find(LogisticLoss.RANGE).isEmpty();
    List<Mote> all = List.copyOf(motes.values());
    for (int i = 0; i < all.size(); i++) {
      for (Mote other : all.subList(i + 1, all.size())) {
        double distance = all.get(i).distanceTo(other);
        if (distance < model.rangeMetres()) {
          survey.measure(
              all.get(i).node(), other.node(), model.reliability(distance), () -> element.place);
        }
      }
    }
  }

  private void requirePositions(Element element, String model) {
    survey.describe(model);
    if (survey.positions.size() < motes.size()) {
      throw new InputException(
          element.place,
          model + " needs positions, and a mote has none.",
          "Give each mote its x and y.");
    }
  }

  /** Old files name a mote as "Sky 1". */
  private int node(String text) {
    Matcher number = MOTE_NUMBER.matcher(text);
    if (!number.matches()) {
      throw new InputException(
          Spelling.quote(text) + " is not a mote's id.", "Use a whole number.");
    }
    return survey.node(Integer.toString(Integer.parseInt(number.group(1))));
  }

  static double ratio(Element owner, String name) {
    return owner
        .find(name)
        .map(cell -> cell.read(text -> Require.probability(name, Numbers.fraction(text, false))))
        .orElse(1.0);
  }

  static double number(String text) {
    return Numbers.decimal(text).doubleValue();
  }

  private static double square(double value) {
    return value * value;
  }
}
