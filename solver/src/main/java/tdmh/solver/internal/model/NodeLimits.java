package tdmh.solver.internal.model;

import java.math.BigDecimal;
import java.util.stream.IntStream;
import tdmh.models.NodeSettings;
import tdmh.models.Problem;

/** Each node's {@code maxDutyCycle} and {@code maxCells} as whole numbers. */
public final class NodeLimits {
  /** The limit of a node that has none. */
  public static final long NONE = Long.MAX_VALUE / 4;

  private final long[] radioSlots;
  private final long[] cells;
  private final int[] limitedNodes;

  NodeLimits(Problem problem, Mesh mesh) {
    radioSlots = new long[mesh.nodeCount()];
    cells = new long[mesh.nodeCount()];
    BigDecimal allSlots = BigDecimal.valueOf(problem.dataSuperframeSlots());
    for (int node = 0; node < cells.length; node++) {
      NodeSettings settings = problem.topology().settings(mesh.name(node));
      radioSlots[node] =
          settings.maxDutyCycle().isPresent()
              ? BigDecimal.valueOf(settings.maxDutyCycle().getAsDouble())
                  .multiply(allSlots)
                  .longValue()
              : NONE;
      cells[node] = settings.maxCells().isPresent() ? settings.maxCells().getAsInt() : NONE;
    }
    limitedNodes = IntStream.range(0, cells.length).filter(this::isLimited).toArray();
  }

  /**
   * The most slots of a data superframe in which the node may send or receive, or {@link #NONE}.
   */
  public long maxRadioSlots(int node) {
    return radioSlots[node];
  }

  /** The most pairs of stream and slot in which the node may send or receive, or {@link #NONE}. */
  public long maxCells(int node) {
    return cells[node];
  }

  public boolean isLimited(int node) {
    return radioSlots[node] != NONE || cells[node] != NONE;
  }

  /** The nodes that have a limit. The array must not be changed. */
  public int[] limitedNodes() {
    return limitedNodes;
  }

  public boolean isEmpty() {
    return limitedNodes.length == 0;
  }
}
