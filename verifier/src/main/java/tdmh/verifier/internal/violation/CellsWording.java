package tdmh.verifier.internal.violation;

import java.util.List;
import tdmh.models.NodeId;
import tdmh.models.Rule;
import tdmh.models.Violation;
import tdmh.support.Spelling;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.flat.Transmission;

/** Gives the number of cells at a node that has too many. */
public final class CellsWording {
  private CellsWording() {}

  public static Violation of(
      ScheduleUnderCheck schedule, NodeId node, List<Transmission> hops, long cells) {
    return Violations.ofNode(
        Rule.CELLS,
        node,
        hops,
        "Node %s sends or receives in %s, and its maxCells is %s."
            .formatted(
                node,
                Spelling.count(cells, "cell"),
                schedule.topology().settings(node).maxCells().orElseThrow()));
  }
}
