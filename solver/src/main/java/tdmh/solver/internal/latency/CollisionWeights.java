package tdmh.solver.internal.latency;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tdmh.solver.internal.model.DemandGroup;

/**
 * Weights that grow where collisions last, as in guided local search. A pair's weight grows fast
 * and fades fast, which parts the two. A group's weight follows slowly how often it collides, so
 * that the groups that are easy to place give way to those that are hard.
 */
final class CollisionWeights {
  /** The weight of a group that has not collided. */
  static final int BASE = 8;

  private static final double GREATEST = 200;
  private static final double PAIR_GROWTH = 0.3;
  private static final double PAIR_DECAY = 0.15;
  private static final double NEGLIGIBLE = 0.1;

  private final OverlappingPlan state;
  private final double[] ofGroups;
  private final List<Map<DemandGroup, Double>> ofPairs = new ArrayList<>();

  CollisionWeights(OverlappingPlan state, int groupCount) {
    this.state = state;
    ofGroups = new double[groupCount];
    Arrays.fill(ofGroups, 1);
    IntStream.range(0, groupCount).forEach(group -> ofPairs.add(new LinkedHashMap<>()));
  }

  /**
   * The group's own weight is steady if it collides in the {@code tolerated} share of the calls.
   */
  void update(DemandGroup group, double rate, double tolerated) {
    double growth = 1 + rate * ((state.collides(group) ? 1 : 0) - tolerated);
    setWeight(group, Math.max(1, Math.min(GREATEST, ofGroups[group.index()] * growth)));
    List<DemandGroup> rivals = state.rivals(group);
    Map<DemandGroup, Double> pairs = ofPairs.get(group.index());
    if (!rivals.isEmpty() || !pairs.isEmpty()) {
      rivals.forEach(rival -> pairs.putIfAbsent(rival, 0.0));
      pairs.replaceAll(
          (other, weight) ->
              rivals.contains(other)
                  ? Math.min(GREATEST, weight + PAIR_GROWTH * (1 + weight))
                  : weight * (1 - PAIR_DECAY));
      pairs.values().removeIf(weight -> weight < NEGLIGIBLE);
    }
  }

  /** Takes the group's own weight from another search. */
  void copy(DemandGroup group, CollisionWeights other) {
    setWeight(group, other.ofGroups[group.index()]);
    ofPairs.get(group.index()).clear();
  }

  private void setWeight(DemandGroup group, double weight) {
    ofGroups[group.index()] = weight;
    state.setWeight(group, (int) (BASE * weight));
  }

  /** Adds the weights of the group's pairs to what it sees, or with sign -1 takes them away. */
  void addPairs(DemandGroup group, int sign) {
    ofPairs
        .get(group.index())
        .forEach(
            (other, weight) ->
                state
                    .table()
                    .add(
                        state.placements(other),
                        other.first().period(),
                        sign * (int) (BASE * weight),
                        group.first().period()));
  }
}
