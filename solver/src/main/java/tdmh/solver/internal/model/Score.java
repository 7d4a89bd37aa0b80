package tdmh.solver.internal.model;

import java.util.Comparator;

/**
 * How good a plan is; the greater is the better. The fields rank in the order given.
 *
 * @param objectiveMs {@link Plan#latencySumMs} or {@link Plan#energyMs}; 0 under admit
 */
public record Score(long establishedWeight, long weight, int movedHops, long objectiveMs)
    implements Comparable<Score> {
  private static final Comparator<Score> RANKING =
      Comparator.comparingLong(Score::establishedWeight)
          .thenComparingLong(Score::weight)
          .thenComparingInt(score -> -score.movedHops)
          .thenComparingLong(score -> -score.objectiveMs);

  @Override
  public int compareTo(Score other) {
    return RANKING.compare(this, other);
  }

  public boolean beats(Score other) {
    return compareTo(other) > 0;
  }

  /** Whether this admits at least as much as the other, established streams first. */
  public boolean admitsAsMuchAs(Score other) {
    return establishedWeight != other.establishedWeight
        ? establishedWeight > other.establishedWeight
        : weight >= other.weight;
  }
}
