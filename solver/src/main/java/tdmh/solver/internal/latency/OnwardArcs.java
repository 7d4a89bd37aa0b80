package tdmh.solver.internal.latency;

import java.util.Arrays;
import java.util.Comparator;
import tdmh.solver.internal.model.RoutingGraph;

/**
 * The arcs that leave a vertex, laid out for the inner loop of {@link TimedPathSearch}. They lie in
 * rings: first those that lead nearest to the sink, then those one hop further from it, and so on.
 */
final class OnwardArcs {
  static final int NO_ROW = -1;

  final int[] arcs;
  final int[] heads;
  final int[] receiverRows;

  /** {@link #NO_ROW} for a source that stands for several gateways, each with a row of its own. */
  final int senderRow;

  final int hopsFromSource;
  final int leastHopsAfter;

  /** For each ring, the index of the first arc beyond it. */
  final int[] ringEnds;

  OnwardArcs(RoutingGraph graph, int vertex, OverlapTable table) {
    short[] hopsToSink = graph.hopsToSink();
    arcs =
        Arrays.stream(graph.arcsOut(vertex))
            .filter(arc -> graph.head(arc) != graph.source())
            .filter(arc -> hopsToSink[graph.head(arc)] != RoutingGraph.UNREACHABLE)
            .boxed()
            .sorted(Comparator.comparingInt(arc -> hopsToSink[graph.head(arc)]))
            .mapToInt(Integer::intValue)
            .toArray();
    heads = Arrays.stream(arcs).map(graph::head).toArray();
    receiverRows = Arrays.stream(arcs).map(table::receiverRow).toArray();
    int[] senderRows = Arrays.stream(arcs).map(table::senderRow).distinct().toArray();
    senderRow = senderRows.length == 1 ? senderRows[0] : NO_ROW;
    hopsFromSource = graph.hopsFromSource()[vertex];
    leastHopsAfter = arcs.length == 0 ? 0 : hopsToSink[heads[0]];
    ringEnds =
        new int[arcs.length == 0 ? 0 : hopsToSink[heads[arcs.length - 1]] - leastHopsAfter + 1];
    for (int index = 0; index < arcs.length; index++) {
      Arrays.fill(ringEnds, hopsToSink[heads[index]] - leastHopsAfter, ringEnds.length, index + 1);
    }
  }
}
