package tdmh.solver.internal.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.NodeLimits;
import tdmh.solver.internal.model.Plan;

/**
 * How much each node's radio is used, which the rules duty-cycle and cells limit and the objective
 * energy minimises. A multicast frame counts once.
 */
final class NodeLoads {
  private final CpModel model;
  private final List<StreamVariables> streams;
  private final Plan fixed;
  private final Mesh mesh;
  private final Map<Integer, List<LinearExpr>> cellsByNode = new HashMap<>();

  /** {@code fixed} holds the streams that have no variables. */
  NodeLoads(CpModel model, List<StreamVariables> streams, Plan fixed) {
    this.model = model;
    this.streams = streams;
    this.fixed = fixed;
    mesh = fixed.task().mesh();
  }

  void postLimits() {
    NodeLimits limits = fixed.task().instance().limits();
    for (int node : limits.limitedNodes()) {
      if (limits.maxRadioSlots(node) != NodeLimits.NONE) {
        model.addLessOrEqual(radioSlots(node), limits.maxRadioSlots(node));
      }
      if (limits.maxCells(node) != NodeLimits.NONE) {
        LinearExprBuilder cells = LinearExpr.newBuilder().add(fixed.cells(node));
        cellsByStream(node).forEach(cells::add);
        model.addLessOrEqual(cells, limits.maxCells(node));
      }
    }
  }

  /** At least the slots of a data superframe in which the node sends or receives. */
  LinearExpr radioSlots(int node) {
    LinearExprBuilder slots = LinearExpr.newBuilder().add(fixed.radioSlots(node));
    for (int index = 0; index < streams.size(); index++) {
      slots.addTerm(cellsByStream(node).get(index), streams.get(index).demand().repetitions());
    }
    return slots.build();
  }

  private List<LinearExpr> cellsByStream(int node) {
    return cellsByNode.computeIfAbsent(
        node, unused -> streams.stream().map(stream -> cells(node, stream)).toList());
  }

  private LinearExpr cells(int node, StreamVariables stream) {
    LinearExprBuilder cells = LinearExpr.newBuilder();
    if (stream.copies().size() == 1) {
      usesAt(node, stream.paths()).forEach(use -> cells.add(use.used()));
      return cells.build();
    }
    Map<Integer, BoolVar> busyBySlot = new HashMap<>();
    for (List<PathVariables> paths : stream.copies()) {
      Map<Integer, LinearExprBuilder> hopsBySlot = new HashMap<>();
      for (PathVariables.ArcUse use : usesAt(node, paths)) {
        for (int i = 0; i < use.cells().size(); i++) {
          hopsBySlot
              .computeIfAbsent(use.cells().get(i).slot(), unused -> LinearExpr.newBuilder())
              .add(use.inCell().get(i));
        }
      }
      hopsBySlot.forEach(
          (slot, hops) ->
              model.addLessOrEqual(
                  hops, busyBySlot.computeIfAbsent(slot, unused -> model.newBoolVar(""))));
    }
    busyBySlot.values().forEach(cells::add);
    return cells.build();
  }

  private List<PathVariables.ArcUse> usesAt(int node, List<PathVariables> paths) {
    return paths.stream()
        .flatMap(path -> path.arcs().stream())
        .filter(use -> mesh.tail(use.arc()) == node || mesh.head(use.arc()) == node)
        .toList();
  }
}
