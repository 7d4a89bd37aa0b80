package tdmh.solver.internal.bound;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A bound for the schedules of one branch, and perhaps a split with a tighter bound on each side.
 */
public final class BoundTree {
  private final LagrangianBound bound;
  private Optional<Split> split = Optional.empty();
  private List<BoundTree> branches = List.of();

  public BoundTree(LagrangianBound bound) {
    this.bound = bound;
  }

  /** No schedule of this branch admits more weight. */
  public long weight() {
    return Math.min(
        bound.weight(),
        branches.stream().mapToLong(BoundTree::weight).max().orElse(Long.MAX_VALUE));
  }

  LagrangianBound bound() {
    return bound;
  }

  Optional<Split> split() {
    return split;
  }

  List<BoundTree> branches() {
    return branches;
  }

  void divide(Split chosen, List<BoundTree> sides) {
    split = Optional.of(chosen);
    branches = sides;
  }

  /** Only the splits that it takes to prove this weight, with each bound replaced. */
  BoundTree pruned(long weight, UnaryOperator<LagrangianBound> replacement) {
    BoundTree copy = new BoundTree(replacement.apply(bound));
    if (bound.weight() > weight && split.isPresent()) {
      copy.divide(
          split.get(), branches.stream().map(side -> side.pruned(weight, replacement)).toList());
    }
    return copy;
  }
}
