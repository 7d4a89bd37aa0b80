package tdmh.models.internal.tsch;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tdmh.models.InputException;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.internal.tsch.NodeCells.Cell;
import tdmh.support.Spelling;

/** Refuses a schedule that the TSCH of Contiki-NG 5.0 cannot run. */
final class ContikiLimits {
  /** A join priority is one byte, 255 means none, and a node's must be below the setting. */
  static final int MAX_JOIN_PRIORITY = 254;

  /** Slotframe sizes, link handles and a slot's microseconds are 16-bit numbers. */
  private static final int MAX_UINT16 = 65_535;

  /** The standard's timeslot template needs 9,776 µs for a full frame and its acknowledgement. */
  private static final int MIN_SLOT_MS = 10;

  /** A neighbour's sending cells are counted in one byte. */
  private static final int MAX_CELLS_TO_NEIGHBOUR = 255;

  private ContikiLimits() {}

  static void require(TschPlan plan, List<NodeCells> nodes) {
    NetworkConfig network = plan.problem().network();
    requireSlots(network);
    plan.streams().forEach(stream -> requirePeriod(stream, network));
    Map<NodeId, Integer> depths = plan.problem().topology().hopsFromMaster();
    for (NodeCells node : nodes) {
      requireCells(node, network);
      if (!node.cells().isEmpty()
          && depths.getOrDefault(node.node(), MAX_JOIN_PRIORITY) >= MAX_JOIN_PRIORITY) {
        throw new InputException(
            "Node %s has no route of fewer than %s usable links to the master, so it cannot join."
                .formatted(node.node(), MAX_JOIN_PRIORITY),
            "Add a relay or move the master. Beacons do not cross the gateways' wire.");
      }
    }
  }

  private static void requireSlots(NetworkConfig network) {
    int maxSlotMs = MAX_UINT16 / 1_000;
    if (network.slotMs() < MIN_SLOT_MS || network.slotMs() > maxSlotMs) {
      throw new InputException(
          "slotMs is %s, but Contiki-NG needs slots of %s to %s ms."
              .formatted(network.slotMs(), MIN_SLOT_MS, maxSlotMs),
          "Set slotMs within that range, and schedule again.");
    }
    if (network.sharedSlots() == 0) {
      throw new InputException(
          "sharedSlots is 0, so Contiki-NG could send no beacon and no node could join.",
          "Set sharedSlots to 1 or more, and schedule again.");
    }
  }

  private static void requirePeriod(TschStream stream, NetworkConfig network) {
    if (stream.periodSlots() > MAX_UINT16) {
      throw new InputException(
          "The period of stream %s is %s slots, but a slotframe of Contiki-NG holds at most %s."
              .formatted(Spelling.quote(stream.spec().id()), stream.periodSlots(), MAX_UINT16),
          "Lower its periodMs to %s or less, and schedule again. It need not send in every period."
              .formatted(MAX_UINT16 / network.slotsPerTile() * network.tileMs()));
    }
  }

  private static void requireCells(NodeCells node, NetworkConfig network) {
    Map<NodeId, Integer> sendingCells = new HashMap<>();
    for (Cell cell : node.cells()) {
      if (cell.sends()
          && sendingCells.merge(cell.peer(), 1, Integer::sum) > MAX_CELLS_TO_NEIGHBOUR) {
        throw new InputException(
            "Node %s sends to node %s in more than %s cells, which Contiki-NG cannot count."
                .formatted(node.node(), cell.peer(), MAX_CELLS_TO_NEIGHBOUR),
            cellsRemedy(MAX_CELLS_TO_NEIGHBOUR));
      }
    }
    int maxCells = MAX_UINT16 - network.sharedSlots();
    if (Math.max(node.cells().size(), node.forwards().size()) > maxCells) {
      throw new InputException(
          "Node " + node.node() + " has more cells than Contiki-NG can number.",
          cellsRemedy(maxCells));
    }
  }

  private static String cellsRemedy(int maxCells) {
    return "Give the node a maxCells of " + maxCells + " or less, and schedule again.";
  }
}
