package tdmh.models.internal.tsch;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import tdmh.models.Hop;
import tdmh.models.NodeId;
import tdmh.models.internal.tsch.TschStream.Transmission;

/** One node's part of a schedule: its cells in order of stream and slot, and what it forwards. */
record NodeCells(NodeId node, List<Cell> cells, List<Forward> forwards) {
  /**
   * One end of a transmission.
   *
   * @param stream an index into the plan's streams
   */
  record Cell(int stream, Transmission transmission, boolean sends) {
    NodeId peer() {
      return sends ? transmission.hop().rx() : transmission.hop().tx();
    }
  }

  /** What arrives in one cell leaves in another. Both are indices into the node's cells. */
  record Forward(int fromCell, int toCell) {}

  /** In the order of the plan's nodes. */
  static List<NodeCells> of(TschPlan plan) {
    List<NodeCells> nodes =
        plan.nodes().stream()
            .map(node -> new NodeCells(node, new ArrayList<>(), new ArrayList<>()))
            .toList();
    for (int stream = 0; stream < plan.streams().size(); stream++) {
      List<Integer> receivingCells = new ArrayList<>();
      for (Transmission transmission : plan.streams().get(stream).transmissions()) {
        Hop hop = transmission.hop();
        NodeCells sender = nodes.get(plan.indexOf(hop.tx()));
        for (int earlier : transmission.after()) {
          sender.forwards.add(new Forward(receivingCells.get(earlier), sender.cells.size()));
        }
        sender.cells.add(new Cell(stream, transmission, true));
        NodeCells receiver = nodes.get(plan.indexOf(hop.rx()));
        receivingCells.add(receiver.cells.size());
        receiver.cells.add(new Cell(stream, transmission, false));
      }
    }
    return nodes;
  }

  /** The number of different values that the cells have. */
  int countDistinct(Function<Cell, Object> property) {
    return (int) cells.stream().map(property).distinct().count();
  }
}
