package tdmh.report.drawing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jgrapht.alg.drawing.model.Point2D;
import tdmh.models.NodeId;
import tdmh.models.Position;
import tdmh.models.Topology;

/**
 * Where each node is drawn, in pixels: as recorded where that is known, and never on top of
 * another.
 */
final class NodeLayout {
  private static final double LEAST_WIDTH = 380;
  private static final double LEAST_HEIGHT = 270;
  private static final int MARGIN = 48;
  private static final int AVERAGING_ROUNDS = 50;
  private static final int NUDGING_ROUNDS = 60;
  private static final double GOLDEN_ANGLE = 2.399963;

  private final Topology topology;
  private final double[] x;
  private final double[] y;
  private final int recorded;
  private final int left;
  private double pixelsPerUnit;
  private boolean nudged;

  /** No two nodes end up much nearer than {@code gap}. */
  NodeLayout(Topology topology, double gap) {
    this.topology = topology;
    x = new double[topology.nodes().size()];
    y = new double[x.length];
    int known =
        (int) topology.nodes().stream().filter(node -> topology.position(node).isPresent()).count();
    recorded =
        topology.nodes().stream()
                    .flatMap(node -> topology.position(node).stream())
                    .distinct()
                    .count()
                < 2
            ? 0
            : known;
    if (recorded == 0) {
      placeByLinks();
    } else {
      placeAsRecorded();
    }
    scale(1.5 * gap);
    for (int round = 0; round < NUDGING_ROUNDS && nudge(gap); round++) {
      nudged = true;
    }
    moveToCorner(x);
    moveToCorner(y);
    left = MARGIN + (int) Math.max(0, LEAST_WIDTH - extent(x)) / 2;
  }

  int x(NodeId node) {
    return left + (int) Math.round(x[topology.indexOf(node)]);
  }

  int y(NodeId node) {
    return MARGIN + (int) Math.round(y[topology.indexOf(node)]);
  }

  int width() {
    return 2 * MARGIN + (int) Math.max(LEAST_WIDTH, extent(x));
  }

  int height() {
    return 2 * MARGIN + (int) extent(y);
  }

  /** Empty if the places say nothing about distance. */
  OptionalDouble pixelsPerMetre() {
    return recorded == 0 ? OptionalDouble.empty() : OptionalDouble.of(pixelsPerUnit / 2);
  }

  /** Tells the reader whether the positions are recorded or computed. */
  String origin() {
    if (recorded == 0) {
      return "Nodes are placed by their links, not to scale.";
    }
    return (recorded == x.length
            ? "Nodes stand at their recorded positions"
            : recorded
                + " nodes stand at their recorded positions, and the others among their neighbours")
        + (nudged ? "; those that would overlap are moved apart." : ".");
  }

  /** Turns the layout so that its long axis lies across the page. */
  private void placeByLinks() {
    List<Point2D> points = ForceLayout.of(topology);
    double meanX = points.stream().mapToDouble(Point2D::getX).average().orElse(0);
    double meanY = points.stream().mapToDouble(Point2D::getY).average().orElse(0);
    double skew = 0;
    double stretch = 0;
    for (Point2D point : points) {
      skew += 2 * (point.getX() - meanX) * (point.getY() - meanY);
      stretch += Math.pow(point.getX() - meanX, 2) - Math.pow(point.getY() - meanY, 2);
    }
    double angle = Math.atan2(skew, stretch) / 2;
    for (int node = 0; node < x.length; node++) {
      x[node] =
          points.get(node).getX() * Math.cos(angle) + points.get(node).getY() * Math.sin(angle);
      y[node] =
          points.get(node).getY() * Math.cos(angle) - points.get(node).getX() * Math.sin(angle);
    }
  }

  /** The recorded positions with north up, halved so that no difference overflows. */
  private void placeAsRecorded() {
    List<NodeId> free =
        topology.nodes().stream().filter(node -> topology.position(node).isEmpty()).toList();
    double meanX = 0;
    double meanY = 0;
    for (int node = 0; node < x.length; node++) {
      Position position = topology.position(topology.nodes().get(node)).orElse(new Position(0, 0));
      x[node] = position.xMetres() / 2;
      y[node] = -position.yMetres() / 2;
      meanX += x[node] / recorded;
      meanY += y[node] / recorded;
    }
    placeAmongNeighbours(free, x, meanX);
    placeAmongNeighbours(free, y, meanY);
  }

  private void placeAmongNeighbours(List<NodeId> free, double[] axis, double start) {
    Map<Integer, int[]> neighbours = new LinkedHashMap<>();
    for (NodeId node : free) {
      axis[topology.indexOf(node)] = start;
      neighbours.put(
          topology.indexOf(node),
          topology.linksOf(node).stream()
              .mapToInt(link -> topology.indexOf(link.other(node)))
              .toArray());
    }
    for (int round = 0; round < AVERAGING_ROUNDS; round++) {
      neighbours.forEach(
          (node, around) ->
              axis[node] =
                  around.length == 0
                      ? start
                      : Arrays.stream(around)
                          .mapToDouble(other -> axis[other] / around.length)
                          .sum());
    }
  }

  /**
   * Gives each node a square of the spacing, or its share of a line, and fills the least canvas.
   */
  private void scale(double spacing) {
    moveToCorner(x);
    moveToCorner(y);
    double longest = Math.max(Double.MIN_NORMAL, Math.max(extent(x), extent(y)));
    double width = extent(x) / longest;
    double height = extent(y) / longest;
    double roomy = spacing * Math.min(Math.sqrt(x.length / (width * height)), x.length - 1);
    double pixels =
        Math.min(
            spacing * x.length + LEAST_WIDTH,
            Math.max(roomy, Math.min(LEAST_WIDTH / width, LEAST_HEIGHT / height)));
    pixelsPerUnit = pixels / longest;
    for (int node = 0; node < x.length; node++) {
      x[node] = x[node] / longest * pixels;
      y[node] = y[node] / longest * pixels;
    }
  }

  /** Pushes apart the pairs that are too near, and says whether there were any. */
  private boolean nudge(double gap) {
    int[] order =
        IntStream.range(0, x.length)
            .boxed()
            .sorted(Comparator.comparingDouble(node -> x[node]))
            .mapToInt(node -> node)
            .toArray();
    boolean moved = false;
    for (int i = 0; i < order.length; i++) {
      int one = order[i];
      for (int j = i + 1; j < order.length && x[order[j]] - x[one] < gap; j++) {
        int other = order[j];
        double across = x[other] - x[one];
        double down = y[other] - y[one];
        double distance = Math.sqrt(across * across + down * down);
        if (distance < gap - 1) {
          double angle = distance < 1 ? GOLDEN_ANGLE * other : Math.atan2(down, across);
          double push = (gap - distance) / 2;
          x[one] -= push * Math.cos(angle);
          y[one] -= push * Math.sin(angle);
          x[other] += push * Math.cos(angle);
          y[other] += push * Math.sin(angle);
          moved = true;
        }
      }
    }
    return moved;
  }

  private static void moveToCorner(double[] axis) {
    double least = Arrays.stream(axis).min().orElse(0);
    Arrays.setAll(axis, node -> axis[node] - least);
  }

  private static double extent(double[] axis) {
    return Arrays.stream(axis).max().orElse(0);
  }
}
