package tdmh.models.internal.importing;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import tdmh.models.InputException;
import tdmh.models.NodeId;
import tdmh.models.Position;
import tdmh.support.Spelling;
import tdmh.support.input.Numbers;

/**
 * Makes links from positions: usable within the range, and interfering within the interference
 * range.
 */
final class DistanceLinks {
  /** Nodes that stand exactly at a range are within it, whatever the rounding. */
  private static final double TOLERANCE_METRES = 1e-9;

  private DistanceLinks() {}

  static void apply(Survey survey, ImportSettings options, Consumer<String> warnings) {
    boolean hasLinks = !survey.listedDirections().isEmpty();
    OptionalDouble stated = survey.rangeIsModelled ? OptionalDouble.empty() : options.rangeMetres;
    if (stated.isEmpty() && options.interferenceRangeMetres.isEmpty()) {
      if (!hasLinks && survey.positions.size() > 1) {
        warnings.accept("It has positions but no links. To link nodes by distance, use --range.");
      }
      return;
    }
    double range = stated.orElse(-1);
    double reach = options.interferenceRangeMetres.orElse(range);
    requireSense(survey, hasLinks, range, reach);
    link(survey, range, reach);
    if (range > 0) {
      survey.directions = Directions.UNDIRECTED;
      survey.describe("usable within " + Numbers.plain(range) + " m");
      warnings.accept(
          "Reliabilities of 1 and 0 were made up from distances, so delivery figures mean nothing."
              + (options.interferenceRangeMetres.isPresent()
                  ? ""
                  : " Radios disturb each other beyond their range: give --interference-range too."));
    }
    survey.describe("interfering within " + Numbers.plain(reach) + " m");
  }

  private static void requireSense(Survey survey, boolean hasLinks, double range, double reach) {
    for (NodeId node : survey.nodes) {
      if (!survey.positions.containsKey(node)) {
        throw new InputException(
            "A range needs positions, and node " + Spelling.quote(node.name()) + " has none.",
            "Give each node an x and a y, or leave out --range and --interference-range.");
      }
    }
    if (hasLinks && range > 0) {
      throw new InputException(
          "The file has links of its own, which --range would overrule.",
          "Leave it out. --interference-range alone adds links that only interfere.");
    }
    if (reach < range) {
      throw new InputException(
          "The interference range is shorter than the range.",
          "Make --interference-range at least --range.");
    }
  }

  private static void link(Survey survey, double range, double reach) {
    List<double[]> points = survey.nodes.stream().map(node -> point(survey, node)).toList();
    for (int one = 0; one < points.size(); one++) {
      for (int other = one + 1; other < points.size(); other++) {
        double distance = distance(points.get(one), points.get(other)) - TOLERANCE_METRES;
        if (distance <= range) {
          survey.measure(one, other, 1, () -> "");
        }
        if (distance <= reach) {
          survey.hear(one, other);
        }
      }
    }
  }

  private static double[] point(Survey survey, NodeId node) {
    Position position = Objects.requireNonNull(survey.positions.get(node));
    return new double[] {
      position.xMetres(), position.yMetres(), survey.heightsMetres.getOrDefault(node, 0.0)
    };
  }

  private static double distance(double[] one, double[] other) {
    double squares = 0;
    for (int axis = 0; axis < one.length; axis++) {
      squares += (one[axis] - other[axis]) * (one[axis] - other[axis]);
    }
    return Math.sqrt(squares);
  }
}
