package tdmh.solver.internal.bound;

import java.util.List;
import tdmh.solver.internal.model.DemandGroup;

/**
 * An inequality that holds in one branch of a {@link Split}: the groups' uses stay within a limit.
 */
sealed interface Assumption {
  long limit();

  /** What the group adds if it is admitted with these routes. */
  long use(DemandGroup group, List<int[]> routes);

  /** The transmissions of some periods on some arcs. */
  record HopLimit(Capacity capacity) implements Assumption {
    @Override
    public long limit() {
      return capacity.limit();
    }

    @Override
    public long use(DemandGroup group, List<int[]> routes) {
      return capacity.use(group.first(), routes);
    }
  }

  /** The number of these groups that are admitted; a {@code sign} of -1 makes it a lower limit. */
  record GroupLimit(List<DemandGroup> groups, int sign, long limit) implements Assumption {
    @Override
    public long use(DemandGroup group, List<int[]> routes) {
      return groups.contains(group) ? sign : 0;
    }
  }
}
