package tdmh.solver.internal.bound;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Stream;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;

/**
 * Tightens the bound of {@link FlowRelaxation} by best-first branch and price. It splits the case
 * with the weakest bound, as {@link SplitChooser} suggests, and solves the linear program again on
 * each side. Every case ends with a {@link LagrangianBound}, so the verifier can check the result.
 *
 * <p>The bound is valid whenever the budget ends. The number of splits is limited, to keep the
 * certificate small and quick to check.
 */
public final class BranchAndPrice {
  private static final int MAX_SPLITS = 100;

  /** Splits times destinations times arcs: about the work of checking the certificate. */
  private static final long MAX_CHECKED_ARCS = 1_500_000;

  private record OpenCase(BoundTree tree, List<Assumption> assumed, Optional<Split> split) {}

  private final FlowRelaxation flows;
  private final SplitChooser chooser;
  private final long reached;
  private final Budget budget;
  private final Queue<OpenCase> open =
      new PriorityQueue<>(Comparator.comparingDouble(each -> -each.tree.bound().value()));

  private BranchAndPrice(Instance instance, FlowRelaxation flows, long reached, Budget budget) {
    this.flows = flows;
    this.reached = reached;
    this.budget = budget;
    chooser = new SplitChooser(instance);
  }

  /** Whether a certificate for these streams has room for a split. */
  public static boolean suits(Instance instance, List<Demand> demands) {
    return maxSplits(instance, demands) > 0;
  }

  /**
   * Bounds the weight that these streams, all of which have routes, can have admitted. It stops
   * once the bound is down to {@code reached}.
   */
  public static BoundTree bound(
      Instance instance, List<Demand> demands, long reached, Budget budget) {
    try (FlowRelaxation flows = new FlowRelaxation(instance, demands)) {
      return new BranchAndPrice(instance, flows, reached, budget)
          .search(maxSplits(instance, demands));
    }
  }

  private static long maxSplits(Instance instance, List<Demand> demands) {
    long destinations = demands.stream().mapToLong(demand -> demand.graphs().size()).sum();
    return Math.min(
        MAX_SPLITS, MAX_CHECKED_ARCS / Math.max(1, destinations * instance.mesh().arcCount()));
  }

  private BoundTree search(long maxSplits) {
    BoundTree root = solve(List.of());
    for (int splits = 0; splits < maxSplits && !open.isEmpty() && !budget.isOver(); splits++) {
      OpenCase weakest = open.remove();
      if (weakest.split.isEmpty()) {
        break;
      }
      List<BoundTree> sides = new ArrayList<>();
      for (Assumption side : weakest.split.get().branches()) {
        sides.add(solve(Stream.concat(weakest.assumed.stream(), Stream.of(side)).toList()));
      }
      weakest.tree.divide(weakest.split.get(), sides);
    }
    return root;
  }

  private BoundTree solve(List<Assumption> assumed) {
    FlowRelaxation.Outcome outcome = flows.tighten(assumed, reached, budget);
    BoundTree tree = new BoundTree(outcome.bound());
    if (tree.weight() > reached) {
      open.add(new OpenCase(tree, assumed, chooser.choose(outcome, budget)));
    }
    return tree;
  }
}
