package tdmh.models.generate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** A connected random geometric graph. Distances are in units of the range of a usable link. */
final class Scatter {
  private static final double MEAN_USABLE_NEIGHBOURS = 9;
  private static final double INTERFERENCE_RANGE = 1.35;

  private final Random random;
  private final double radius;
  private final List<Point> points = new ArrayList<>(List.of(new Point(0, 0)));

  private record Point(double x, double y) {
    double distanceTo(Point other) {
      return Math.sqrt((x - other.x) * (x - other.x) + (y - other.y) * (y - other.y));
    }
  }

  /** Draws nodes uniformly in a disc, and draws again those that cannot reach the master. */
  Scatter(int nodes, long seed) {
    random = new Random(seed);
    radius = Math.sqrt(nodes / MEAN_USABLE_NEIGHBOURS);
    while (points.size() < nodes) {
      List<Point> loose = new ArrayList<>();
      while (points.size() + loose.size() < nodes) {
        loose.add(draw());
      }
      for (int reached = 0; reached < points.size(); reached++) {
        Point anchor = points.get(reached);
        loose.removeIf(point -> anchor.distanceTo(point) <= 1 && points.add(point));
      }
    }
    points.sort(Comparator.comparingDouble(points.get(0)::distanceTo));
  }

  void addTo(Layout layout) {
    for (Point point : points) {
      int node = layout.place(point.x, point.y);
      for (int earlier = 0; earlier < node; earlier++) {
        double distance = point.distanceTo(points.get(earlier));
        if (distance <= INTERFERENCE_RANGE) {
          layout.edges().add(new Layout.Edge(earlier, node, reliability(distance)));
        }
      }
    }
  }

  private Point draw() {
    double distance = radius * Math.sqrt(random.nextDouble());
    double angle = 2 * Math.PI * random.nextDouble();
    return new Point(distance * StrictMath.cos(angle), distance * StrictMath.sin(angle));
  }

  /** From 100% down to 80% within range, and from 75% down to 20% beyond it. */
  private static double reliability(double distance) {
    double percent =
        distance <= 1
            ? 100 - 20 * StrictMath.pow(distance, 6)
            : 75 - 55 * (distance - 1) / (INTERFERENCE_RANGE - 1);
    return Math.round(percent) / 100.0;
  }
}
