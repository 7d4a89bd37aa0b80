package tdmh.models.generate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tdmh.models.NodeId;
import tdmh.models.Position;
import tdmh.models.Topology;

/** Nodes numbered from the master outwards, where they stand, and the links between them. */
record Layout(List<Position> positions, List<Edge> edges) {
  private static final double SPACING_METRES = 20;

  /** The six steps around a ring of the hexagonal lattice, in axial coordinates. */
  private static final int[][] HEX_STEPS = {{-1, 1}, {-1, 0}, {0, -1}, {1, -1}, {1, 0}, {0, 1}};

  /** A link between two nodes, by their numbers. */
  record Edge(int one, int other, double reliability) {}

  static Layout of(Shape shape, int nodes, long seed) {
    Layout layout = new Layout(new ArrayList<>(), new ArrayList<>());
    switch (shape) {
      case HEX -> layout.addHexagon(nodes);
      case LINE -> layout.addRows(nodes, nodes);
      case STAR -> layout.addStar(nodes);
      case GRID -> layout.addRows(nodes, (int) Math.ceil(Math.sqrt(nodes)));
      case RANDOM -> new Scatter(nodes, seed).addTo(layout);
    }
    return layout;
  }

  /** Adds a node at coordinates in units of the distance between neighbours. */
  int place(double x, double y) {
    positions.add(new Position(metres(x), metres(y)));
    return positions.size() - 1;
  }

  /** The topology in which node {@code i} of this layout has the number {@code numbers[i]}. */
  Topology toTopology(int[] numbers) {
    Topology.Builder topology = Topology.builder();
    for (int node = 0; node < numbers.length; node++) {
      topology.node(NodeId.of(numbers[node]), positions.get(node));
    }
    for (Edge edge : edges) {
      topology.link(numbers[edge.one], numbers[edge.other], edge.reliability);
    }
    return topology.build();
  }

  private void addHexagon(int nodes) {
    Map<List<Integer>, Integer> cells = new HashMap<>(Map.of(List.of(0, 0), place(0, 0)));
    for (int ring = 1; cells.size() < nodes; ring++) {
      int q = ring;
      int r = 0;
      for (int step = 0; step < HEX_STEPS.length * ring && cells.size() < nodes; step++) {
        q += HEX_STEPS[step / ring][0];
        r += HEX_STEPS[step / ring][1];
        int node = place(q + r / 2.0, r * Math.sqrt(3) / 2);
        cells.put(List.of(q, r), node);
        for (int[] side : HEX_STEPS) {
          Integer neighbour = cells.get(List.of(q + side[0], r + side[1]));
          if (neighbour != null) {
            edges.add(new Edge(neighbour, node, 1));
          }
        }
      }
    }
  }

  private void addRows(int nodes, int columns) {
    for (int node = 0; node < nodes; node++) {
      int row = node / columns;
      place(node % columns, row);
      if (node % columns > 0) {
        edges.add(new Edge(node - 1, node, 1));
      }
      if (row > 0) {
        edges.add(new Edge(node - columns, node, 1));
      }
    }
  }

  private void addStar(int nodes) {
    place(0, 0);
    for (int node = 1; node < nodes; node++) {
      double angle = 2 * Math.PI * (node - 1) / (nodes - 1);
      edges.add(new Edge(0, place(StrictMath.cos(angle), StrictMath.sin(angle)), 1));
    }
  }

  private static double metres(double spacings) {
    return Math.round(100 * SPACING_METRES * spacings) / 100.0;
  }
}
