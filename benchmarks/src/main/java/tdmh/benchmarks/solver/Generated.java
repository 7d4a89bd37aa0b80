package tdmh.benchmarks.solver;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.generate.ProblemGenerator;
import tdmh.models.generate.Shape;
import tdmh.models.generate.Traffic;
import tdmh.support.Spelling;

/** The problems that the benchmarks make for themselves. */
final class Generated {
  private static final List<Redundancy> MIXED =
      List.of(
          Redundancy.NONE,
          Redundancy.NONE,
          Redundancy.NONE,
          Redundancy.NONE,
          Redundancy.DOUBLE,
          Redundancy.DOUBLE_SPATIAL,
          Redundancy.DOUBLE_SPATIAL,
          Redundancy.TRIPLE);

  private Generated() {}

  /** Overloaded networks of each shape, with periods that do not divide one another. */
  static Map<String, Problem> suite(long seed) {
    Map<String, Problem> problems = new LinkedHashMap<>();
    for (Map.Entry<Shape, Integer> size :
        List.of(
            Map.entry(Shape.LINE, 10),
            Map.entry(Shape.GRID, 25),
            Map.entry(Shape.HEX, 61),
            Map.entry(Shape.RANDOM, 80))) {
      for (Traffic traffic : Traffic.values()) {
        problems.put(
            Spelling.of(size.getKey()) + size.getValue() + "-" + Spelling.of(traffic),
            new ProblemGenerator(size.getKey(), size.getValue())
                .seed(seed)
                .traffic(traffic)
                .streams(60 + 2 * size.getValue())
                .periodsMs(List.of(300, 600, 1000, 1200, 3000))
                .redundancies(MIXED)
                .generate());
      }
    }
    return problems;
  }

  /** Two streams a node between random nodes, with periods long enough for 2,500 nodes to fit. */
  static Problem large(Shape shape, int nodes, long seed) {
    return new ProblemGenerator(shape, nodes)
        .seed(seed)
        .tileMs(250)
        .traffic(Traffic.P2P)
        .streams(2 * nodes)
        .periodsMs(List.of(30_000, 60_000, 120_000))
        .redundancies(MIXED)
        .generate();
  }
}
