package tdmh.solver.internal.localsearch;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.ScheduledPath;

/**
 * What the local search minimises, which costs it inserts streams by, and where each ejection chain
 * starts.
 */
interface SearchObjective {
  /** The start of one chain: a stream, paths to try first, and how many insertions it may take. */
  record ChainStart(Demand seed, List<ScheduledPath> paths, int maxInsertions) {}

  InsertionCosts pricing();

  /** Called on each change, so that {@link #energy} need not look at every stream. */
  default void changed(Demand demand, @Nullable Placement before, @Nullable Placement after) {}

  /** The value that annealing minimises; only differences matter. It is not radio energy. */
  double energy(Plan plan);

  /** How much worse a state may typically be and still be accepted. */
  double temperature();

  /** The length of an epoch: the units of work after which the prices are out of date. */
  int epochUnits();

  /** Groups with the greater priority go back in first. */
  double priority(DemandGroup group);

  /** The next chain to try, unless nothing is left to improve. */
  Optional<ChainStart> nextChain(Plan plan, SplittableRandom random);
}
